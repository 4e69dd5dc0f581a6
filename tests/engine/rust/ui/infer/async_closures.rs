//--- bounds_and_calls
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
fn each(_: impl AsyncFn(u8)) {}
fn plain() { each(|_: u8| ()); } //~ E0277
fn weaker(step: impl AsyncFnMut(u8)) { each(step); } //~ E0277
fn pointer() { let _: fn() -> _ = async || 1; } //~ E0308
//--- a_call_borrows_the_callee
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
fn escapes(count: u8) -> impl AsyncFn() -> u8 { async || count } //~ E0597
fn returns_capture(text: String) {
    let get = async move || { //~ error
        &text
    };
}
//--- the_result_is_not_coerced
fn run(text: &String) { let get = async || -> &str { text }; } //~ E0308
//--- futures_cannot_be_named
fn spawn<F: AsyncFnOnce()>(_: F) where F::CallOnceFuture: Send {} //~ E0658
//--- whole_mutable_reference
fn run(text: &mut String) { let add = async || { text.push('a'); println!("{text}") }; } //~ unsupported
//--- send_through_a_bound
fn spawn(_: impl Send) {}
async fn call(step: impl AsyncFn(&str)) { step("").await }
fn run(name: String) { spawn(call(async move |_| { name.len(); })); }
//--- send_through_a_bound_that_borrows
fn spawn(_: impl Send) {}
async fn call(step: impl AsyncFn(&str)) { step("").await }
fn run(name: String) { spawn(call(async |_| { name.len(); })); } //~ unsupported
//--- called_through_references
async fn run(step: &&impl AsyncFn(u8) -> u8) -> u8 { step(1).await }
//--- no_trait_objects
fn shared(_: &dyn AsyncFn()) {} //~ E0038
fn once(_: Box<dyn AsyncFnOnce()>) {} //~ E0191
//--- futures_cannot_be_bounded
trait Task: AsyncFnOnce() {}
fn spawn(_: impl Task<CallOnceFuture: Send>) {} //~ E0658
//--- awaits_itself
fn again() -> impl AsyncFn() { async || again()().await } //~ unsupported
