"""The playground: one example a language, behind tabs."""

from collections.abc import Mapping

from markupsafe import Markup

from mkdocs_covary.livecheck.markup import element, say
from mkdocs_covary.livecheck.panels import LANGUAGE_NAMES

STARTERS = {
    "rust": """\
fn longer<'a>(left: &'a str, right: &'a str) -> &'a str {
    if left.len() > right.len() { left } else { right }
}

fn main() {
    let town = String::from("Samarkand");
    let winner;
    {
        let river = String::from("Nile");
        winner = longer(&town, &river);
        println!("{winner}");
    }
    // println!("{winner}");
}""",
    "objective-rust": """\
trait Vehicle { fn park(&self); }
trait Bicycle: Vehicle { fn ring_bell(&self); }
trait Lorry: Vehicle { fn unload(&self); }

fn inspect(vehicle: &Vehicle) { vehicle.park(); }
fn swap_in(slot: &mut Vehicle, lorry: Lorry) { *slot = lorry; }

fn main() {
    let mut bicycle: Bicycle = ...;
    inspect(&bicycle);
    // swap_in(&mut bicycle, ...);
    bicycle.ring_bell();
}""",
    "pony": """\
class Parcel
  var weight: U32 = 0

actor Depot
  be store(parcel: Parcel iso) =>
    parcel.weight = parcel.weight + 1

actor Main
  new create(env: Env) =>
    let parcel: Parcel iso = recover Parcel end
    Depot.store(consume parcel)
    // parcel.weight = 2""",
}


def playground(examples: Mapping[str, Markup], chosen: str, lang: str) -> Markup:
    tabs = (
        element("button", LANGUAGE_NAMES[language], type="button", data_tab=language, aria_pressed=language == chosen)
        for language in examples
    )
    panes = (
        element("div", example, data_pane=language, hidden=None if language == chosen else "")
        for language, example in examples.items()
    )
    switch = element("div.cv-switch.cv-tabs", tabs, role="group", aria_label=say("language", lang))
    return element("div.cv-playground", switch, panes)
