//--- through_a_block
async fn again() { async { again().await }.await } //~ E0733
//--- through_an_async_closure
async fn again() { let call = async || again().await; call().await } //~ E0733
//--- through_impl_future
fn again() -> impl std::future::Future<Output = ()> { async { again().await } } //~ E0733
//--- through_an_argument
async fn wait(future: impl std::future::Future) { future.await; }
async fn again() { wait(again()).await } //~ E0733
//--- held_and_never_awaited
async fn again() { let later = again(); async {}.await } //~ E0733
//--- with_ever_larger_types
async fn again<T>() { again::<Vec<T>>().await } //~ unsupported
//--- finite
async fn wait(future: impl std::future::Future) { future.await; }
async fn boxed() { Box::pin(async { boxed().await }).await }
async fn dropped() { async {}.await; let later = dropped(); }
async fn nested() { wait(wait(wait(async {}))).await }
//--- the-result-of-an-await-takes-room
async fn again() { //~ E0733
    let next = async || again();
    next().await;
}
async fn boxed() {
    let next = async || Box::new(boxed());
    next().await;
}
