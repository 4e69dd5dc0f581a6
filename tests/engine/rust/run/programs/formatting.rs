// Derived and hand-written `Debug` and `Display`, flat and pretty.
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, VecDeque};
use std::fmt::{self, Write};
use std::{cell::*, marker::PhantomData, rc::Rc, sync::Mutex, time::Duration};

#[derive(Debug, Default, Clone, PartialEq, PartialOrd)]
struct Point<T> { x: T, r#type: Option<Box<T>> }
#[derive(Debug)]
struct Unit;
#[derive(Debug)]
struct Empty {}
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
enum Level { High = 5, #[default] Low = -1, Next }
#[derive(Debug)]
enum Shape { Dot, Line(f32, Unit), Named { name: &'static str, empty: Empty, list: Vec<(u8,)> } }

struct Custom;
impl fmt::Debug for Custom {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Custom").field("lines", &format_args!("a\nb")).finish_non_exhaustive()
    }
}
impl fmt::Display for Custom {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        print!("(inside) ");
        write!(f, "{:?} {:?} {:?} {}", f.width(), f.precision(), f.align(), f.fill())?;
        f.pad("!")
    }
}
struct Shout(String);
impl Write for Shout {
    fn write_str(&mut self, text: &str) -> fmt::Result { Ok(self.0 += &text.to_uppercase()) }
}

fn main() {
    let shapes = [Shape::Dot, Shape::Line(1.0, Unit), Shape::Named { name: "a\"'\n\u{7f}中", empty: Empty {}, list: vec![(1,)] }];
    println!("{shapes:?}\n{shapes:#?}");
    let map = BTreeMap::from([("b", vec![Custom]), ("a", vec![])]);
    println!("{map:?}\n{map:#?}\n{:5.1?}", Point { x: 1.25, r#type: Some(Box::new(2.0)) });
    println!("before {:->4.1} after", Custom);
    println!("{:?} {} {} {:?}", Level::default(), Level::High > Level::Next, Level::Next as i8, Point::<u8>::default());
    println!("{:?}", (Cell::new(1), RefCell::new('\''), Rc::new(2), Rc::downgrade(&Rc::new(2)), Mutex::new(3), PhantomData::<u8>));
    println!("{:?}", (1..2, ..=3, 'a'..='b', .., Duration::from_millis(1500), BTreeSet::from([2, 1]), VecDeque::from([1])));
    println!("{:?} {:.2?} {:?}", BinaryHeap::from([1, 5, 2, 4, 3]), Duration::from_nanos(1_999_999), Err::<(), _>(fmt::Error));
    let mut shout = Shout(String::new());
    writeln!(shout, "{:>4}|{:?}", "ab", Some('c')).unwrap();
    print!("{}{}", shout.0, format_args!("{} {{{}}}\n", 1, "two"));
    eprintln!("{}", dbg!(1 + 2, "x").0);
}
