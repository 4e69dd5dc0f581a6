//--- an_unsized_hidden_type
// The type behind an `impl Trait` is sized unless it says `?Sized`.
fn name() -> &'static (impl std::fmt::Debug + ?Sized) { "covary" }
fn sized() -> &'static impl std::fmt::Debug { "covary" } //~ E0277
//--- a_private_supertrait
// The methods of a private supertrait stay private.
mod shapes {
    trait Sealed { fn secret(&self) {} }
    pub trait Shape: Sealed {}
    fn inside(shape: impl Shape) { shape.secret() }
}
fn generic(shape: impl shapes::Shape) { shape.secret() } //~ E0624
fn object(shape: &dyn shapes::Shape) { shape.secret() } //~ E0624
//--- the_object_default_passes_through_a_function_pointer
// A reference's lifetime is the object default inside a function pointer, but not inside an `Fn` object.
trait Shape {}
fn pointer<'a>(f: &'a fn(*const dyn Shape), shape: *const (dyn Shape + 'a)) { f(shape) }
fn closure<'a>(f: &'a dyn Fn(*const dyn Shape), shape: *const (dyn Shape + 'a)) { f(shape) } //~ E0521
//--- an_impl_may_capture_more_than_its_trait
// Whether an impl captures more than its trait's `use<..>` allows is left undecided.
trait Count { fn count(&self, text: &str) -> impl Sized + use<Self>; }
impl Count for u8 { fn count(&self, text: &str) -> impl Sized + use<> { text.len() } }
impl Count for u16 { fn count(&self, text: &str) -> impl Sized { text } } //~ unsupported
