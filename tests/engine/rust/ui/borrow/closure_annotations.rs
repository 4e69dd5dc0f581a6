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
//--- a-signature-does-not-make-a-lifetime-static
struct Forever<T: 'static>(T);
fn named<'a>() {
    let make = || -> Box<dyn std::any::Any + 'a> { loop {} }; //~ error
}
fn nested<'a>() {
    let take = |kept: Option<Forever<&'a u8>>| {}; //~ error
}
fn assumed<'a, 'b, T>() {
    let take = |own: Forever<&u8>, param: Forever<T>, both: &'a &'b u8| {};
}
