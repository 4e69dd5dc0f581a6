//--- accepted
// A `let` extends a borrowed temporary through coercions, fields, constructors and branches.
struct Holder<'a>(&'a String);
fn make() -> String { String::new() }
fn extended(flag: bool) -> usize {
    let plain = &make();
    let coerced: &str = &make();
    let part = &(make(), 1).0;
    let wrapped = Holder(&make());
    let chosen = if flag { &make() } else { plain };
    let ref bound = make();
    let element = &vec![make()][0];
    coerced.len() + part.len() + wrapped.0.len() + chosen.len() + bound.len() + element.len()
}
//--- refused
// A temporary that is an argument or a receiver is not extended.
fn make() -> String { String::new() }
fn same(s: &String) -> &String { s }
fn argument() -> usize {
    let s = same(&make()); //~ E0716
    s.len()
}
fn receiver() -> usize {
    let s = make().as_str(); //~ E0716
    s.len()
}
//--- macros_and_const_blocks_accepted
// `pin!` and `format_args!` extend their temporaries, and a `const` block's last for ever.
struct Loud;
impl Drop for Loud { fn drop(&mut self) {} }
fn run() -> &'static Loud {
    let pinned = std::pin::pin!(String::new());
    let message = format_args!("{}", pinned.to_uppercase());
    println!("{message}");
    const { &Loud }
}
//--- format_arguments_stay_in_their_block
// The temporaries of `format_args!` end with the block of their `let`.
fn run() {
    let outer = {
        let inner = format_args!("{:?}", 0); //~ E0716
        inner
    };
    println!("{outer}");
}
