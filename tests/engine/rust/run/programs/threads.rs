// Threads whose output does not depend on their order.
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Barrier, Condvar, LazyLock, Mutex, RwLock, mpsc};
use std::{cell::Cell, thread, time::Duration};

static HITS: AtomicUsize = AtomicUsize::new(0);
static TABLE: LazyLock<RwLock<Vec<u8>>> = LazyLock::new(|| RwLock::new(vec![1]));
thread_local!(static OWN: Cell<u8> = Cell::new(1));

fn main() {
    let total = Arc::new(Mutex::new(0));
    let workers: Vec<_> = (1..=4).map(|n| {
        let total = Arc::clone(&total);
        thread::spawn(move || { for _ in 0..100 { *total.lock().unwrap() += n } OWN.replace(n as u8) })
    }).collect();
    println!("{:?} {total:?} {}", workers.into_iter().map(|worker| worker.join().unwrap()).collect::<Vec<_>>(), OWN.get());

    let ((ping, pinged), (pong, ponged)) = (mpsc::channel(), mpsc::sync_channel(0));
    thread::spawn(move || for n in pinged { println!("ping {n}"); pong.send(n + 1).unwrap() });
    for n in [1, 10] { ping.send(n).unwrap(); println!("pong {}", ponged.recv().unwrap()) }
    println!("{:?}", ponged.recv_timeout(Duration::from_millis(5)));
    drop(ping);
    println!("{:?}", ponged.recv());

    let (ready, signal, barrier, flag) = (Mutex::new(false), Condvar::new(), Barrier::new(2), AtomicBool::new(false));
    thread::scope(|scope| {
        scope.spawn(|| { thread::sleep(Duration::from_millis(5)); *ready.lock().unwrap() = true; signal.notify_all(); flag.store(true, SeqCst) });
        for _ in 0..2 {
            scope.spawn(|| {
                drop(signal.wait_while(ready.lock().unwrap(), |ready| !*ready));
                HITS.fetch_add(barrier.wait().is_leader() as usize, SeqCst);
                TABLE.write().unwrap().push(2);
            });
        }
        while !flag.load(SeqCst) {}
    });
    println!("{HITS:?} {:?}", TABLE.read().unwrap());

    let held = total.clone();
    let failed = thread::Builder::new().name("worker".into()).spawn(move || { let _guard = held.lock(); panic!("failed") });
    println!("{:?} {:?}", failed.unwrap().join().map(|()| ()), total.lock().map(|_| ()));
}
