//--- the_first_break_types_the_variable
// Without an expected type, the first `break` decides the type of a loop or block.
fn text(early: bool, owned: String) {
    let found = loop { if early { break &owned; } break "none"; }; //~ E0308
}
fn labelled(early: bool, owned: String) {
    let found = 'search: { if early { break 'search &owned; } "none" }; //~ E0308
}
fn functions(early: bool) {
    fn up() {}
    fn down() {}
    let step = loop { if early { break up; } break down; }; //~ E0308
}
//--- later_breaks_are_coerced
// Later `break`s are coerced to the first, or all to an expected type.
fn text(early: bool, owned: String) {
    let first = loop { if early { break "none"; } break &owned; };
    let declared: &str = loop { if early { break &owned; } break "none"; };
    let length = loop { if early { break &owned; } break "none"; }.len();
}
//--- a-block-that-widens-after-its-first-break
// A block whose last expression needs a wider type than its first `break` is blamed as a whole.
fn pick(early: bool, name: String) {
    let text = 'chosen: { //~ E0308
        if early { break 'chosen &name; }
        "none"
    };
}
