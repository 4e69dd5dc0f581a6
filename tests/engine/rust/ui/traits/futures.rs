//--- send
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
fn spawn<T: Send>(_: T) {}
async fn pause() {}
async fn moved() { let count = std::rc::Rc::new(1); drop(count); pause().await; }
fn main() { spawn(moved()) }
//--- moved-on-one-path
fn spawn<T: Send>(_: T) {}
async fn pause() {}
async fn moved(early: bool) { let count = std::rc::Rc::new(1); if early { drop(count); } pause().await; }
fn main() { spawn(moved(true)) } //~ unsupported
//--- borrowed-then-moved
use std::sync::Mutex;
fn spawn<T: Send>(_: T) {}
async fn pause() {}
async fn add(lock: &Mutex<u8>) { let mut guard = lock.lock().unwrap(); *guard += 1; drop(guard); pause().await }
async fn outer(lock: &Mutex<u8>) { add(lock).await }
fn main() { spawn(outer(&Mutex::new(1))) } //~ error
//--- bound-by-a-pattern
use std::sync::Mutex;
fn spawn<T: Send>(_: T) {}
async fn pause() {}
fn tested(lock: &Mutex<u8>) { spawn(async { if *lock.lock().unwrap() > 0 { pause().await } }) }
fn bound(lock: &Mutex<u8>) { spawn(async { if let Ok(guard) = lock.lock() { pause().await } }) } //~ error
//--- never-suspended
fn spawn<T: Send>(_: T) {}
fn main() { spawn(async { let count = std::rc::Rc::new(1); return; async {}.await }) }
//--- trait-methods
trait Load { async fn load(&self); }
impl Load for u8 { async fn load(&self) {} }
fn spawn<T: Send>(_: T) {}
fn known() { spawn(1u8.load()) }
//--- never-unpin
fn unpinned<T: Unpin>(_: T) {}
fn main() { unpinned(async {}) } //~ E0277
