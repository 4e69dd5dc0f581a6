//--- send
// A future is `Send` only if all that it holds across an `await` is.
use std::rc::Rc;
fn spawn<T: Send>(_: T) {}
async fn pause() {}
async fn scoped() { { let count = Rc::new(1); println!("{count}"); } pause().await; }
async fn held() { let count = Rc::new(1); pause().await; drop(count); }
async fn outer() { held().await }
fn main() {
    spawn(scoped());
    spawn(async { for _ in vec![1] { pause().await } });
    spawn(held()); //~ error
}
fn guarded() {
    spawn(async { let lock = std::sync::Mutex::new(1); let _guard = lock.lock().unwrap(); pause().await; }); //~ error
}
//--- moved-before-the-await
// A value moved away before an `await` is not held.
fn spawn<T: Send>(_: T) {}
async fn pause() {}
async fn moved() { let count = std::rc::Rc::new(1); drop(count); pause().await; }
fn main() { spawn(moved()) }
//--- moved-on-one-path
// A value moved on only one path is still held.
fn spawn<T: Send>(_: T) {}
async fn pause() {}
async fn moved(early: bool) { let count = std::rc::Rc::new(1); if early { drop(count); } pause().await; }
fn main() { spawn(moved(true)) } //~ error
//--- borrowed-then-moved
// A variable that has been borrowed is held to the end of its scope, even after it is moved.
use std::sync::Mutex;
fn spawn<T: Send>(_: T) {}
async fn pause() {}
async fn add(lock: &Mutex<u8>) { let mut guard = lock.lock().unwrap(); *guard += 1; drop(guard); pause().await }
async fn outer(lock: &Mutex<u8>) { add(lock).await }
fn main() { spawn(outer(&Mutex::new(1))) } //~ error
//--- bound-by-a-pattern
// A condition's temporaries end before its block, but an `if let` holds what it binds.
use std::sync::Mutex;
fn spawn<T: Send>(_: T) {}
async fn pause() {}
fn tested(lock: &Mutex<u8>) { spawn(async { if *lock.lock().unwrap() > 0 { pause().await } }) }
fn bound(lock: &Mutex<u8>) { spawn(async { if let Ok(guard) = lock.lock() { pause().await } }) } //~ error
//--- never-suspended
// An `await` that cannot be reached holds nothing.
fn spawn<T: Send>(_: T) {}
fn main() { spawn(async { let count = std::rc::Rc::new(1); return; async {}.await }) }
//--- trait-methods
// The future of a trait's method has the auto traits of the impl's, where that is known.
trait Load { async fn load(&self); }
impl Load for u8 { async fn load(&self) {} }
fn spawn<T: Send>(_: T) {}
fn known() { spawn(1u8.load()) }
//--- never-unpin
// An async block is never `Unpin`.
fn unpinned<T: Unpin>(_: T) {}
fn main() { unpinned(async {}) } //~ E0277
//--- temporaries-across-an-await
// The temporaries of a statement are held across each `await` in it.
use std::{error::Error, rc::Rc, sync::Mutex};
fn spawn<T: Send>(_: T) {}
async fn take<T>(_: T) {}
async fn load() -> Result<u8, Box<dyn Error>> { Ok(1) }
fn parse() -> Result<u8, Box<dyn Error>> { Ok(1) }
async fn in_turn() -> Result<u8, Box<dyn Error>> { load().await?; take(parse().unwrap()).await; load().await }
async fn in_one_statement() -> Result<(), Box<dyn Error>> { Ok(take(parse()?).await) }
fn apart(queue: Mutex<Vec<u8>>, name: &str) {
    spawn(in_turn());
    spawn(async { let next = queue.lock().unwrap().pop(); take(next).await });
    spawn(async { take(format!("{name}")).await });
    spawn(async { Box::new(Rc::new(take(1).await)); });
}
fn residual() { spawn(in_one_statement()) } //~ error
fn guard(queue: Mutex<Vec<u8>>) {
    spawn(async { if let Some(next) = queue.lock().unwrap().pop() { take(next).await }; }) //~ error
}
fn arguments(name: &str) { spawn(async { take(format_args!("{name}").to_string()).await }) } //~ error
fn allocation() { spawn(async { vec![Rc::new(take(1).await)]; }) } //~ error
//--- a-block-keeps-the-type-arguments-of-its-function
// An async block's auto traits depend on the type arguments of its function.
fn spawn<T: Send>(_: T) {}
async fn pause() {}
fn keep<T: Default>() -> impl std::future::Future { async { let value = T::default(); pause().await } }
fn main() {
    spawn(keep::<u8>());
    spawn(keep::<std::rc::Rc<u8>>()); //~ E0277
}
//--- a-future-forgets-lifetimes
// A future's auto traits must hold for any lifetimes of what it holds.
fn spawn<T: Send>(_: T) {}
async fn pause() {}
async fn plain(rows: Vec<Vec<u8>>) { for cell in rows.iter().flatten() { pause().await } }
async fn mapped(rows: Vec<Vec<u8>>) { for cell in rows.iter().map(|row| row.iter()).flatten() { pause().await } }
fn main() {
    spawn(plain(vec![]));
    spawn(mapped(vec![])); //~ error
}
//--- asking-for-the-auto-traits-of-ones-own-future
// A function cannot ask for the auto traits of its own future, unless it declares them.
use std::future::Future;
fn spawn<T: Send>(_: T) {}
async fn direct() { spawn(direct()) } //~ E0283
async fn wrapped() { spawn(async { wrapped().await }) } //~ error
async fn by_helper() { helper() }
fn helper() { spawn(by_helper()) }
fn declared() -> impl Future<Output = ()> + Send { async { spawn(declared()) } }
//--- recursion-in-a-method-that-promises-send
// An `async fn` whose trait promises `Send` cannot await itself.
trait Walk { fn walk(&self) -> impl std::future::Future<Output = ()> + Send; }
impl Walk for u8 {
    async fn walk(&self) { Box::pin(self.walk()).await } //~ E0391
}
