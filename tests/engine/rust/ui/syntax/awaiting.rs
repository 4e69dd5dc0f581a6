//--- await_is_not_a_method
// `.await` takes no parentheses.
async fn run() { async {}.await(); } //~ error
//--- an_awaited_function_is_called
// Parentheses with arguments after `.await` call its result.
async fn run() { async { |n: u8| n }.await(1); }
