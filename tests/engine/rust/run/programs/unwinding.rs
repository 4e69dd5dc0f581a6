// A panic drops what is alive on its way out, and can be caught.
use std::panic::{self, AssertUnwindSafe};

struct D(u8);
impl Drop for D {
    fn drop(&mut self) {
        println!("drop {} {}", self.0, std::thread::panicking());
        assert!(self.0 != 13, "unlucky");
    }
}
fn caught<T>(f: impl FnOnce() -> T) {
    if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(f)) {
        println!("{:?} {:?}", payload.downcast_ref::<&str>(), payload.downcast_ref::<String>());
    }
}
fn id<T>(value: T) -> T { value }

fn main() {
    caught(|| (D(1), D(2), id(None::<D>).unwrap(), D(3)));
    caught(|| { let _all = (D(12), D(13), D(14)); });
    caught(|| { let _all = vec![D(13), D(15)]; let _inner = D(16); });
    caught(|| (1..4).map(|n| if n < 3 { D(n) } else { panic!("at {n}") }).collect::<Vec<_>>());
    caught(|| id(255u8) + 1);
    caught(|| id(0usize) - 1);
    caught(|| id(i32::MIN) / id(-1));
    caught(|| 1 % id(0));
    caught(|| -id(i8::MIN));
    caught(|| 1u32 << id(32));
    caught(|| id(2i32).pow(31));
    caught(|| [100i8, 100].iter().sum::<i8>());
    caught(|| [1, 2][id(2)]);
    caught(|| vec![1, 2][1..id(3)].len());
    caught(|| vec![1, 2][id(3)..].len());
    caught(|| vec![1, 2][id(2)..1].len());
    caught(|| vec![1, 2][..=id(2)].len());
    caught(|| "héllo"[..id(2)].len());
    caught(|| "héllo"[id(2)..].len());
    caught(|| "abc"[..id(4)].len());
    caught(|| "abc"[id(4)..].len());
    caught(|| "abc"[id(2)..1].len());
    caught(|| vec![1].remove(1));
    caught(|| "x".parse::<u8>().expect("a number"));
    caught(|| assert_eq!(1 + 1, 3, "of {}", "course"));
    caught(|| assert_ne!("a", "a"));
    caught(|| assert!(id(1) > 2));
    caught(|| todo!());
    caught(|| unimplemented!("{}", id(1)));
    caught(|| unreachable!("here"));
    caught(|| panic::panic_any(7));
    caught(|| { let cell = std::cell::RefCell::new(1); let _held = cell.borrow(); cell.replace(2) });
    caught(|| { let cell = std::cell::RefCell::new(1); let _held = cell.borrow_mut(); cell.borrow(); });
    let _last = D(99);
    panic!("the end");
}
