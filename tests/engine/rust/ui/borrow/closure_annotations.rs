//--- holes_bind_no_lifetime
fn pair(_: &u8, _: &u8) {}
fn takes(_: impl Fn(fn(&u8, &u8))) {}
fn gives(_: impl Fn() -> fn(&u8, &u8)) {}
fn parameter() { takes(|_: fn(_, _)| ()); } //~ E0308
fn result() { gives(|| -> fn(_, _) { pair }); } //~ E0308
//--- holes_behind_references
fn pair(_: &u8, _: &u8) {}
fn takes(_: impl Fn(fn(&u8, &u8))) {}
fn gives(_: impl Fn() -> fn(&u8, &u8)) {}
fn run() {
    takes(|_: fn(&_, &_)| ());
    takes(|_: _| ());
    gives(|| -> fn(&_, &_) { pair });
}
