//--- one_lifetime_is_not_every_lifetime
trait Parse<'a> {}
fn owned<T: for<'a> Parse<'a>>() {}
fn visit(_: impl Fn(&u8)) {}
fn general<T: for<'b> Parse<'b>>(f: impl Fn(&u8)) { owned::<T>(); visit(f); }
fn borrowed<'a, T: Parse<'a>>() { owned::<T>() } //~ E0277
fn fixed<'a>(f: impl Fn(&'a u8)) { visit(f) } //~ E0277
//--- two_lifetimes_are_not_one
fn pair(_: impl Fn(&u8, &u8)) {}
fn tied(f: impl for<'a> Fn(&'a u8, &'a u8)) { pair(f) } //~ E0277
