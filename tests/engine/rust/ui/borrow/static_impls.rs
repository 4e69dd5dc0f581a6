//--- formatting
// Formatting a trait object needs an impl for its very lifetime.
use std::fmt;
trait Shape {}
impl fmt::Display for dyn Shape { fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { Ok(()) } }
impl fmt::Debug for dyn Shape + '_ { fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { Ok(()) } }
fn boxed(shape: Box<dyn Shape>) { println!("{shape}"); }
fn any(shape: &dyn Shape) { println!("{shape:?}"); }
fn borrowed(shape: &dyn Shape) { println!("{shape}"); } //~ error
//--- deriving
// A derive needs the field's impl for the field's very lifetime.
use std::fmt;
trait Shape {}
impl fmt::Debug for dyn Shape { fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { Ok(()) } }
#[derive(Debug)]
struct Owned<'a>(Box<dyn Shape>, &'a str);
#[derive(Debug)]
struct Borrowed<'a>(&'a dyn Shape); //~ error
//--- operators_and_constructors_take_no_arguments
// Data that escapes through an operator or a constructor is not E0521, which is for arguments.
trait Shape {}
impl PartialEq for dyn Shape { fn eq(&self, _: &Self) -> bool { true } }
fn same(a: &dyn Shape, b: &'static dyn Shape) -> bool { a == b } //~ error
fn wrap(n: &u8) { Some::<&'static u8>(n); } //~ error
//--- copying_inside_another_type
// Copying an `Option<T>` needs `T: Copy` for its very lifetimes.
struct Token<'a>(&'a u8);
impl Clone for Token<'static> { fn clone(&self) -> Self { *self } }
impl Copy for Token<'static> {}
fn copy(token: Option<Token>) { let _copy = token; } //~ error
