// Sound `unsafe` code runs as it does natively.
use std::{alloc::*, mem::*, ptr::{self, NonNull}};

#[derive(Debug, Clone, Copy)]
struct Point { x: i32, inner: (u8, u8) }
struct Node { value: String, next: Option<NonNull<Node>> }
union Bits { number: u32, float: f32 }
static mut COUNT: u32 = 0;

fn main() {
    unsafe {
        let mut point = Point { x: 1, inner: (2, 3) };
        let whole = &raw mut point;
        let field = &raw mut (*whole).inner.1;
        *whole = Point { x: 4, inner: (5, 6) };
        *field += 1;
        println!("{point:?} {}", point.x);

        let mut row = [1u16, 2, 3, 4];
        let start = row.as_mut_ptr();
        ptr::copy(start, start.add(1), 2);
        ptr::swap(start, start.add(3));
        println!("{row:?} {}", start.add(3) as usize - start as usize);

        let mut head = None;
        for value in ["a", "b"] { head = NonNull::new(Box::into_raw(Box::new(Node { value: value.into(), next: head }))) }
        while let Some(node) = head { let node = Box::from_raw(node.as_ptr()); println!("{}", node.value); head = node.next }

        let layout = Layout::array::<String>(2).unwrap();
        let block = alloc(layout) as *mut String;
        block.add(1).write("kept".into());
        let block = realloc(block.cast(), layout, 2 * layout.size()) as *mut String;
        println!("{}", block.add(1).read());
        dealloc(block.cast(), Layout::array::<String>(4).unwrap());

        let mut later = MaybeUninit::<Point>::uninit();
        (&raw mut (*later.as_mut_ptr()).x).write(8);
        (&raw mut (*later.as_mut_ptr()).inner).write((9, 9));
        COUNT += 2;
        println!("{:?} {} {:?} {}", later.assume_init(), Bits { float: 1.0 }.number, transmute::<u32, [u8; 4]>(258), { COUNT });
        println!("{}", NonNull::<()>::dangling().as_ptr().read() == ());
    }
}
