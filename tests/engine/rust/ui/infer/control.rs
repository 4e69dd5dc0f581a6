//--- accepted
// Loops, labelled blocks and diverging expressions have the types of what leaves them.
fn search(grid: &[Vec<u8>]) -> Option<(usize, usize)> {
    let found = 'rows: {
        for (y, row) in grid.iter().enumerate() {
            let Some(x) = row.iter().position(|&cell| cell == 0) else { continue };
            break 'rows Some((x, y));
        }
        None
    };
    Some(found?)
}
fn count() -> u64 {
    let mut n = 0;
    let last = loop {
        n += 1;
        if n > 9 { break n * 2; }
    };
    while let 1.. = n { n -= 1 }
    last
}
fn forever() -> ! { loop {} }
fn early() -> u8 { return 1; }
fn parse(text: &str) -> Result<i32, Box<dyn std::error::Error>> {
    if text.is_empty() { Err("empty")? }
    Ok(text.trim().parse::<i32>()? + 1)
}
async fn twice(n: u8) -> u8 { async { n }.await + n }
fn later() -> impl std::future::Future<Output = u8> { async { twice(1).await } }
fn swap(mut a: u8, mut b: u8) -> u8 {
    (a, b) = (b, a);
    [a, ..] = [b, a, 3];
    _ = b;
    a
}
//--- chains_accepted edition=2024
// In a `let` chain, each condition sees the bindings before it.
fn both(a: Option<u8>, b: Option<u8>) -> u8 {
    if let Some(a) = a && a > 1 && let Some(b) = b { a + b } else { 0 }
}
//--- refused
// Blocks, conditions, loops and returns must give the type that is expected of them.
fn semicolon(n: i32) -> i32 { //~ E0308
    n + 1;
}
fn no_else(flag: bool) -> i32 {
    if flag { 1 } //~ E0317
}
fn statement(flag: bool) {
    if flag { 1 } else { 2 } //~ E0308
    let _ = flag;
}
fn number_as_condition(n: i32) { if n {} } //~ E0308
fn assignment_as_condition(mut n: i32) { if n = 1 {} } //~ E0308
fn bare_return() -> i32 { return; } //~ E0069
fn while_has_no_value() -> i32 { while true { return 1; } } //~ E0308
fn for_has_no_value() -> i32 { for n in 0..1 { return n; } } //~ E0308
fn bare_break() -> i32 { loop { break; } } //~ E0308
fn finishing_else(n: Option<u8>) { let Some(_) = n else { 0 }; } //~ E0308
fn not_iterable() { for _ in 5 {} } //~ E0277
fn question_in_unit(n: Option<u8>) { n?; } //~ E0277
fn question_across(n: Option<u8>) -> Result<u8, ()> { Ok(n?) } //~ E0277
fn question_on_number(n: u8) -> Option<u8> { Some(n?) } //~ E0277
fn no_conversion(n: Result<u8, String>) -> Result<u8, u8> { Ok(n?) } //~ E0277
async fn not_a_future() { 1u8.await; } //~ E0277
const OUTSIDE: u8 = return 1; //~ E0572
fn two_hidden_types(flag: bool) -> impl std::fmt::Debug {
    if flag { return 1; }
    "one" //~ E0308
}
fn unmet_promise() -> impl Iterator<Item = u8> { 1u8 } //~ E0277
//--- recursion_accepted
// A function that returns `impl Trait` or a boxed future may call itself.
fn countdown(n: u8) -> impl std::fmt::Debug {
    if n > 0 { return countdown(n - 1); }
    "done"
}
fn endless() -> impl Sized { endless() }
async fn boxed(n: u8) { if n > 0 { Box::pin(boxed(n - 1)).await } }
//--- recursive_opaque
// The type behind an `impl Trait` cannot contain that `impl Trait`.
fn nest(n: u8) -> impl Sized { (nest(n),) } //~ E0720
//--- recursive_future
// An `async fn` cannot await itself without a box.
async fn again(n: u8) { if n > 0 { again(n - 1).await } } //~ E0733
//--- own_opaque_as_another_type
// Using a function's own `impl Trait` as the type behind it is left undecided.
fn peek(n: u8) -> impl Sized {
    if n > 0 { let _: u8 = peek(0); } //~ unsupported
    n
}
//--- question_mark_is_a_match
// `?` passes the expected type inward, as a `match` does, which can defeat a deref coercion.
fn total(_: &Vec<u8>) {}
fn text(_: &str) {}
fn run(boxed: Option<Box<Vec<u8>>>, owned: Option<String>) -> Option<()> {
    text(&owned?);
    total(&boxed?); //~ E0308
    None
}
//--- destructuring_accepted
// A destructuring assignment may use an alias, or a nested `..`.
enum Wrapped { One(u8) }
type Alias = Wrapped;
fn run(mut n: u8) {
    Alias::One(n) = Wrapped::One(1);
    (n, (..)) = (n, (1, 2));
}
//--- destructuring_keeps_references
// A destructuring assignment does not look through references.
fn run(mut a: &u8, mut b: &u8) { (a, b) = &(1, 2); } //~ E0308
//--- one_arm_gives_a_value
// The one arm that gives a value is blamed for its type.
fn run(n: Option<u8>) {
    match n {
        None => return,
        Some(n) => n, //~ E0308
    }
}
