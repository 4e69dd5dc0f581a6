"""Running what the compiler rejects or cannot vouch for, until it touches what is gone."""

import pytest

import covary

EVIL_FEEDER = """\
fn evil_feeder<T>(input: &mut T, val: T) {
    *input = val;
}
fn main() {
    let mut mr_snuggles: &'static str = "meow! :3";
    {
        let spike = String::from("bark! >:V");
        let spike_str: &str = &spike;
        evil_feeder(&mut mr_snuggles, spike_str);
    }
    println!("{}", mr_snuggles);
}
"""
MEOWING_DOG = """\
trait Animal { fn snuggle(&self); }
trait Cat: Animal { fn meow(&self); }
trait Dog: Animal { fn bark(&self); }
fn evil_feeder(pet: &mut Animal) { let spike: Dog = ...; *pet = spike; }
fn main() {
    let mut mr_snuggles: Cat = ...;
    mr_snuggles.meow();
    evil_feeder(&mut mr_snuggles);
    mr_snuggles.snuggle();
    mr_snuggles.meow();
}
"""


def forced(source):
    return covary.run(source, force=True, snippet=True)


def story(run):
    stop = run.diagnostics[0]
    return [*((label.span.line, label.message.en.split()[0]) for label in stop.labels), stop.line]


def test_a_rejected_program_runs_only_when_forced():
    run = covary.run(EVIL_FEEDER)
    assert (run.status, run.forcible, run.diagnostics[0].code) == ("rejected", True, "E0597")


def test_the_evil_feeder_reads_the_freed_spike():
    run = forced(EVIL_FEEDER)
    assert (run.status, run.exit_code, run.diagnostics[1].code) == ("undefined", None, "E0597")
    assert "`spike`" in run.diagnostics[0].message.en
    assert story(run) == [(7, "made"), (8, "borrowed"), (10, "freed"), 11]
    (frame,), (block,) = run.picture.frames, run.picture.heap
    pointer, spike = frame.variables
    assert (pointer.name, pointer.points_to, spike.name, spike.state) == ("mr_snuggles", (block.id,), "spike", "freed")
    assert (block.value, block.state) == ('"bark! >:V"', "freed")
    assert (run.picture.pointer, run.picture.target) == (pointer.id, block.id)


def test_a_dog_is_asked_to_meow_only_under_the_naive_rules():
    run = covary.run(MEOWING_DOG, "objective-rust", rules="naive")
    assert (run.status, run.diagnostics[0].line) == ("undefined", 10)
    assert "`Dog` is asked to `meow`" in run.diagnostics[0].message.en
    assert covary.run(MEOWING_DOG, "objective-rust", force=True).status == "rejected"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            "let mut v = vec![1];|let first = &v[0];|v.push(2);|let _x = *first;",
            [(1, "made"), (2, "borrowed"), (3, "freed"), 4],
        ),
        ("let r;|{ let x = (1, 2);|r = &x.1;|}|let _y = *r;", [(2, "made"), (3, "borrowed"), (4, "freed"), 5]),
        ("fn f() -> &String { let s = String::new();|&s|}|f().len();", [(1, "made"), (2, "borrowed"), (3, "freed"), 4]),
        ('let a = String::new();|let _b = a;|println!("{a}");', [(1, "made"), (2, "moved"), 3]),
        (
            "let mut e = Ok::<u8, char>(1);|let Ok(r) = &e else { return };|e = Err('x');|let _n = *r;",
            [(1, "made"), (2, "borrowed"), (3, "overwritten"), 4],
        ),
        ("let x: u8;|let _y = x;", [(1, "made"), 2]),
        (
            "let p = Box::into_raw(Box::new(1));|unsafe { drop(Box::from_raw(p));|*p = 2 }",
            [(1, "made"), (1, "borrowed"), (2, "freed"), 3],
        ),
        ("let a = vec![1];|drop(unsafe { std::ptr::read(&a) });|drop(a);", [(1, "made"), (2, "freed"), 3]),
        ("let a = [1, 2];|let _x = unsafe { *a.as_ptr().add(2) };", [(1, "made"), 2]),
        ("let p = std::ptr::null::<u8>();|let _x = unsafe { *p };", [2]),
    ],
)
def test_a_fault_says_where_the_value_was_made_borrowed_and_lost(lines, expected):
    run = forced(lines.replace("|", "\n"))
    assert (run.status, story(run)) == ("undefined", expected)


def test_a_vector_with_room_does_not_move_and_the_run_is_lucky():
    run = forced('let mut v = Vec::with_capacity(2); v.push(1); let first = &v[0]; v.push(2); print!("{first}");')
    assert (run.status, run.stdout, run.lucky) == ("finished", "1", True)


def test_a_variable_of_a_call_that_has_returned_is_drawn():
    run = forced("fn f<'a>() -> &'a u8 { let n = 7; &n }\nlet r = f();\nlet _n = *r;")
    gone = run.picture.frames[-1]
    assert (gone.function, gone.returned, gone.variables[0].value) == ("f", True, "7")


def test_force_does_not_override_other_errors():
    run = forced('let a = String::new(); drop(a); drop(a);\nfn f() -> u8 { "" }')
    assert (run.status, run.forcible) == ("rejected", False)
