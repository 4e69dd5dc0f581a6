//--- through_a_block
// A future cannot contain itself through an async block.
async fn again() { async { again().await }.await } //~ E0733
//--- through_an_async_closure
// A future cannot contain itself through an async closure.
async fn again() { let call = async || again().await; call().await } //~ E0733
//--- through_impl_future
// A future cannot contain itself through `impl Future`.
fn again() -> impl std::future::Future<Output = ()> { async { again().await } } //~ E0733
//--- through_an_argument
// A future cannot contain itself through another future's argument.
async fn wait(future: impl std::future::Future) { future.await; }
async fn again() { wait(again()).await } //~ E0733
//--- held_and_never_awaited
// A future cannot hold itself across an `await`, even if it is never awaited.
async fn again() { let later = again(); async {}.await } //~ E0733
//--- with_ever_larger_types
// A future that awaits itself at ever larger types is left undecided.
async fn again<T>() { again::<Vec<T>>().await } //~ unsupported
//--- finite
// A future may mention itself if that is boxed or not held, and futures may nest.
async fn wait(future: impl std::future::Future) { future.await; }
async fn boxed() { Box::pin(async { boxed().await }).await }
async fn dropped() { async {}.await; let later = dropped(); }
async fn nested() { wait(wait(wait(async {}))).await }
//--- the-result-of-an-await-takes-room
// A future keeps room for what each `await` gives, so that cannot be itself.
async fn again() { //~ E0733
    let next = async || again();
    next().await;
}
async fn boxed() {
    let next = async || Box::new(boxed());
    next().await;
}
