"""The subtyping order on Pony's capabilities, under both rule sets side by side."""

import math

from markupsafe import Markup

from covary.pony.capabilities import is_subtype
from mkdocs_covary.livecheck.markup import element, join, rich, say

Point = tuple[float, float]

WIDTH, HEIGHT = 260, 330
_RULE_SETS = ("classic", "current")
# Only the layout is given here, the same for both pictures so that they compare. The arrows are the engine's.
_PLACES: dict[str, Point] = {
    "tag": (150, 20),
    "box": (150, 78),
    "ref": (82, 136),
    "val": (218, 136),
    "trn": (150, 178),
    "iso": (40, 252),
    "trn^": (150, 252),
    "iso^": (95, 310),
}
_NODE_RADII = (31, 19)


def covers(rules: str) -> list[tuple[str, str]]:
    """The pairs with no form strictly between them."""
    below = [(sub, sup) for sub in _PLACES for sup in _PLACES if sub != sup and is_subtype(sub, sup, rules)]
    return [(sub, sup) for sub, sup in below if not any((sub, m) in below and (m, sup) in below for m in _PLACES)]


def lattice(lang: str) -> Markup:
    readings = [
        element(
            "div.cv-reading", (element("div", _supertypes(form, rules, lang)) for rules in _RULE_SETS), data_when=form
        )
        for form in _PLACES
    ]
    return element(
        "div.cv-picture",
        element("div.cv-lattices", (_diagram(rules, lang) for rules in _RULE_SETS)),
        element("div.cv-caption", say("latticeKey", lang)),
        element("div.cv-readings", element("div.cv-hint", say("latticeHint", lang)), readings, role="status"),
        data_picture="lattice",
        lang=lang,
    )


def _diagram(rules: str, lang: str) -> Markup:
    def below(form: str) -> str:
        return " ".join(sub for sub in _PLACES if is_subtype(sub, form, rules))

    edges = covers(rules)
    arrows = (
        element(
            "g.cv-edge" if is_subtype(sub, sup, "current") else "g.cv-edge.cv-gone",
            _arrow(sub, sup),
            data_edge=f"{sub} <: {sup}",
            data_when=below(sub),
        )
        for sub, sup in edges
    )
    nodes = (
        element(
            "button.cv-node",
            form,
            type="button",
            aria_pressed=False,
            data_pick=form,
            data_when=below(form),
            style=f"left:{100 * x / WIDTH:.1f}%;top:{100 * y / HEIGHT:.1f}%",
        )
        for form, (x, y) in _PLACES.items()
    )
    description = say("separator", lang).join(f"{sub} <: {sup}" for sub, sup in edges)
    drawing = element("svg", arrows, viewBox=f"0 0 {WIDTH} {HEIGHT}", role="img", aria_label=description)
    title = element("div.cv-legend", element("strong", rules), " ", say(rules, lang))
    return element("div.cv-lattice", title, element("div.cv-canvas", drawing, nodes), data_rules=rules)


def _arrow(sub: str, sup: str) -> Markup:
    start, end = _PLACES[sub], _PLACES[sup]
    bend = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    if any(_is_on(place, start, end) for form, place in _PLACES.items() if form not in (sub, sup)):
        bend = (0, end[1] + 20)
    tail, tip = _rim(start, bend), _rim(end, bend)
    angle = math.degrees(math.atan2(tip[1] - bend[1], tip[0] - bend[0]))
    line = "M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}".format(*tail, *bend, *tip)
    head = element(
        "path.cv-head", d="M1 0l-8 3.5v-7z", transform=f"translate({tip[0]:.1f} {tip[1]:.1f})rotate({angle:.0f})"
    )
    return join(element("path", d=line), head)


def _is_on(place: Point, start: Point, end: Point) -> bool:
    samples = (tuple(a + (b - a) * step / 20 for a, b in zip(start, end, strict=True)) for step in range(21))
    return any(abs(x - place[0]) < _NODE_RADII[0] - 5 and abs(y - place[1]) < _NODE_RADII[1] - 5 for x, y in samples)


def _rim(centre: Point, towards: Point) -> Point:
    dx, dy = towards[0] - centre[0], towards[1] - centre[1]
    scale = 1 / math.hypot(dx / _NODE_RADII[0], dy / _NODE_RADII[1])
    return centre[0] + dx * scale, centre[1] + dy * scale


def _supertypes(form: str, rules: str, lang: str) -> Markup:
    forms = say("separator", lang).join(f"`{sup}`" for sup in reversed(_PLACES) if is_subtype(form, sup, rules))
    return rich(say("supertypes", lang, rules=rules, form=form, forms=forms))
