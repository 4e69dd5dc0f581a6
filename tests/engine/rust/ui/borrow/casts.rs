//--- thin_pointers_change_lifetimes
// A cast between thin pointers may change lifetimes; a coercion may not.
fn mutable<'a>(p: *mut &'a u8) -> *mut &'static u8 { p as _ }
fn slice<'a>(p: *const [&'a u8]) -> *const [&'static u8] { p as *const [&u8] }
fn coerced<'a>(p: *const &'a u8) -> *const &'static u8 { p } //~ error
fn reference<'a>(p: &'a &'a u8) -> *const &'static u8 { p as _ } //~ error
//--- trait_objects_keep_theirs
// A cast between pointers to trait objects keeps the trait's lifetimes.
trait Reader<'a> {}
struct Wrapper<T: ?Sized>(T);
fn same<'a>(p: *const (dyn Reader<'a> + 'a)) -> *mut Wrapper<dyn Reader<'a> + 'a> { p as _ }
fn other<'a, 'b: 'a>(p: *const dyn Reader<'a>) -> *mut dyn Reader<'b> { p as _ } //~ error
fn longer<'a>(p: *const (dyn std::fmt::Debug + 'a)) -> *mut (dyn std::fmt::Debug + 'static) { p as _ } //~ error
//--- a_function_pointer_keeps_implied_bounds
// Coercing a function to a pointer proves the implied bounds of its signature.
fn shorten<'a, 'b>(_: &'a &'b (), n: &'b u8) -> &'a u8 { n }
fn run<'n>(n: &'n u8) { let _: fn(_, &'n u8) -> &'static u8 = shorten; } //~ error
fn fine<'n>(n: &'static u8) { let _: fn(_, &'static u8) -> &'n u8 = shorten; }
