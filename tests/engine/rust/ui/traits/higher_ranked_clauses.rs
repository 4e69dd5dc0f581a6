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
//--- an-alias-under-a-binder-in-an-impl-header
trait Family { type Of<'a>; }
impl Family for u8 { type Of<'a> = &'a u8; }
trait Handler {}
impl<F: Family> Handler for (F, for<'a> fn(F::Of<'a>)) {}
fn handle<H: Handler>() {}
fn generic<F: Family>() { handle::<(F, for<'a> fn(F::Of<'a>))>() }
fn concrete() { handle::<(u8, fn(&u8))>() } //~ E0277
