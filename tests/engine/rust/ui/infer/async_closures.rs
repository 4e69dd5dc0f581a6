//--- bounds_and_calls
// Async closures, `async fn`s and closures that give futures meet the `AsyncFn` bounds.
async fn measure(text: &str) -> usize { text.len() }
async fn each(visit: impl AsyncFn(&str) -> usize) -> usize { visit(&String::new()).await + visit("").await }
async fn count(mut step: impl AsyncFnMut()) { step().await; step().await }
async fn run() {
    each(measure).await;
    each(async |text| measure(text).await).await;
    each(|_: &str| async { 1 }).await;
    let mut total = 0;
    count(async || total += 1).await;
    let add = async |n: u8| total + n;
    for sum in [1, 2].into_iter().map(add) { sum.await; }
}
//--- not_async_callable
// An `AsyncFn` bound needs a future and the right kind, and an async closure is no function pointer.
fn each(_: impl AsyncFn(u8)) {}
fn plain() { each(|_: u8| ()); } //~ E0277
fn weaker(step: impl AsyncFnMut(u8)) { each(step); } //~ E0277
fn pointer() { let _: fn() -> _ = async || 1; } //~ E0308
//--- a_call_borrows_the_callee
// The future of a call holds the borrow or the move of its callee.
async fn twice(mut step: impl AsyncFnMut()) {
    let first = step();
    let second = step(); //~ E0499
    first.await;
}
async fn once(finish: impl AsyncFnOnce()) {
    finish().await;
    finish().await; //~ E0382
}
//--- lending
// An async closure that lends its captures to its future must outlive it, and is no plain `Fn`.
async fn owned(text: String) {
    let length = async move || text.len();
    let future = length();
    drop(length); //~ E0505
    future.await;
}
async fn copied_out(text: &str) {
    let future = { let length = async move || text.len(); length() };
    future.await;
}
fn plain<R>(_: impl Fn() -> R) {}
fn shares(text: String) { plain(async || text.len()); }
fn lends(text: String) { plain(async move || text.len()); } //~ error
//--- kinds
// An async closure's kind limits what it may do with its captures.
fn shared(_: impl AsyncFn()) {}
fn inferred(text: String) {
    let finish = async || drop(text); //~ E0525
    shared(finish);
}
fn moves(text: String) {
    shared(async || { //~ E0507
        drop(text);
    });
}
fn changes(mut count: u8) {
    shared(async || { //~ E0596
        count += 1;
    });
}
//--- lifetimes
// An async closure can neither outlive what it borrows nor return a borrow of what it owns.
fn escapes(count: u8) -> impl AsyncFn() -> u8 { async || count } //~ E0597
fn returns_capture(text: String) {
    let get = async move || { //~ error
        &text
    };
}
//--- the_result_is_not_coerced
// The body of an async closure is not coerced to its written result.
fn run(text: &String) { let get = async || -> &str { text }; } //~ E0308
//--- futures_cannot_be_named
// Stable Rust cannot name the future of an `AsyncFnOnce`.
fn spawn<F: AsyncFnOnce()>(_: F) where F::CallOnceFuture: Send {} //~ E0658
//--- whole_mutable_reference
// An async closure that both writes through a `&mut` and borrows it whole is left undecided.
fn run(text: &mut String) { let add = async || { text.push('a'); println!("{text}") }; } //~ unsupported
//--- send_through_a_bound
// The future of a call through an `AsyncFn` bound is `Send` if the closure's is.
fn spawn(_: impl Send) {}
async fn call(step: impl AsyncFn(&str)) { step("").await }
fn run(name: String) { spawn(call(async move |_| { name.len(); })); }
//--- send_through_a_bound_that_borrows
// Whether that future is `Send` is left undecided when the closure borrows.
fn spawn(_: impl Send) {}
async fn call(step: impl AsyncFn(&str)) { step("").await }
fn run(name: String) { spawn(call(async |_| { name.len(); })); } //~ unsupported
//--- called_through_references
// An `AsyncFn` can be called through references.
async fn run(step: &&impl AsyncFn(u8) -> u8) -> u8 { step(1).await }
//--- no_trait_objects
// The `AsyncFn` traits make no trait objects.
fn shared(_: &dyn AsyncFn()) {} //~ E0038
fn once(_: Box<dyn AsyncFnOnce()>) {} //~ E0191
//--- futures_cannot_be_bounded
// Stable Rust cannot bound the future of an `AsyncFnOnce` through a subtrait.
trait Task: AsyncFnOnce() {}
fn spawn(_: impl Task<CallOnceFuture: Send>) {} //~ E0658
//--- awaits_itself
// An async closure that awaits the result of its own function is left undecided.
fn again() -> impl AsyncFn() { async || again()().await } //~ unsupported
