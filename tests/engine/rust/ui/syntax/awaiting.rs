//--- await_is_not_a_method
async fn run() { async {}.await(); } //~ error
//--- an_awaited_function_is_called
async fn run() { async { |n: u8| n }.await(1); }
