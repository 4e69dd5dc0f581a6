// The start of a program, its streams, paths as text, and time.

#[derived] struct process::ExitCode { code: u8 }
#[also(Stdout => StdoutLock; Stdout => Stderr; Stdout => StderrLock; Stdout => Stdin; Stdout => StdinLock; Stdout => Sink)]
type io::Stdout = ();
struct io::Lines<B> { reader: B }
struct io::BufReader<R> { inner: R }
struct io::BufWriter<W: io::Write> { inner: W, waiting: Vec<u8> }
type env::Args = vec::IntoIter<String>;
type path::Path = str;
type path::PathBuf = String;
type path::Display<'a> = &'a str;
#[derived] struct time::Duration { nanos: u128 }
#[derived] struct time::Instant { since_start: Duration }

fn write_stream(data: &[u8], is_error: bool);
fn input_line() -> Vec<u8>;
fn input_bytes(most: usize) -> Vec<u8>;
fn clock() -> u128;
fn show_duration(nanos: u128, f: &mut Formatter) -> fmt::Result;

fn run_main<F: FnOnce() -> T, T: process::Termination>(main: F) -> u8 { main().report().code }
fn option_env() -> Option<&'static str> { None }
impl process::ExitCode {
    const SUCCESS: Self = ExitCode(0);
    const FAILURE: Self = ExitCode(1);
}
impl From<u8> for process::ExitCode {
    fn from(code: u8) -> Self { ExitCode(code) }
}
impl Debug for process::ExitCode {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result { write!(f, "ExitCode(unix_exit_status({}))", self.code) }
}
impl process::Termination for () {
    fn report(self) -> process::ExitCode { ExitCode(0) }
}
impl process::Termination for process::ExitCode {
    fn report(self) -> Self { self }
}
impl<T: process::Termination, E: Debug> process::Termination for Result<T, E> {
    fn report(self) -> process::ExitCode {
        match self { Ok(value) => value.report(), Err(error) => { eprintln!("Error: {error:?}"); ExitCode(1) } }
    }
}
mod env {
    fn args() -> vec::IntoIter<String> { vec![String::from("./main")].into_iter() }
}

mod io {
    fn stdin() {}
    fn stdout() {}
    fn stderr() {}
    fn sink() {}
    fn read_to_string(mut reader: impl io::Read) -> io::Result<String> { let mut all = String::new(); reader.read_to_string(&mut all)?; Ok(all) }
}
#[also(Stdout => Stderr; Stdout => Stdin)]
impl io::Stdout {
    fn lock(&self) {}
}
#[also(Stdout => StdoutLock<'_>; io::Stdout => &io::Stdout; Stdout => Stderr, false => true; Stdout => StderrLock<'_>, false => true; Stdout => Sink, write_stream(data, false) => ())]
impl io::Write for io::Stdout {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> { write_stream(data, false); Ok(data.len()) }
    fn flush(&mut self) -> io::Result<()> { Ok(()) }
}
impl io::Write for Vec<u8> {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> { self.extend_from_slice(data); Ok(data.len()) }
    fn flush(&mut self) -> io::Result<()> { Ok(()) }
}
#[also(&mut W => Box<W>)]
impl<W: io::Write> io::Write for &mut W {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> { W::write(self, data) }
    fn flush(&mut self) -> io::Result<()> { W::flush(self) }
}
impl<W: io::Write> io::Write for W {
    fn by_ref(&mut self) -> &mut W { self }
    fn write_all(&mut self, mut data: &[u8]) -> io::Result<()> {
        while !data.is_empty() {
            match self.write(data) {
                Ok(0) => unmodelled("a writer that takes nothing", "不接受任何数据的写入器"),
                Ok(taken) => data = &data[taken..],
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
    fn write_fmt(&mut self, arguments: fmt::Arguments) -> io::Result<()> {
        let mut outcome = Ok(());
        let shown = replay(arguments, |text| { outcome = self.write_all(text.as_bytes()); outcome.as_ref().map_or(Err(fmt::Error), |_| Ok(())) });
        if shown.is_err() && outcome.is_ok() {
            panic!("a formatting trait implementation returned an error when the underlying stream did not")
        }
        outcome
    }
}
impl<W: io::Write> io::BufWriter<W> {
    fn new(inner: W) -> Self { BufWriter(inner, Vec::new()) }
}
fn pass_on<W: io::Write>(writer: &mut io::BufWriter<W>) -> io::Result<()> { writer.inner.write_all(&mem::take(&mut writer.waiting)) }
impl<W: io::Write> io::Write for io::BufWriter<W> {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> {
        if self.waiting.len() + data.len() > 8192 { pass_on(self)? }
        if data.len() >= 8192 { self.inner.write(data) } else { self.waiting.write(data) }
    }
    fn flush(&mut self) -> io::Result<()> { pass_on(self)?; self.inner.flush() }
}
impl<W: io::Write> Drop for io::BufWriter<W> {
    fn drop(&mut self) { let _ = pass_on(self); }
}

// Standard input, and the readers that need no buffer of their own.
trait Source {
    fn line(this: &mut Self) -> Vec<u8>;
    fn up_to(this: &mut Self, most: usize) -> Vec<u8>;
}
#[also(Stdin => StdinLock<'_>)]
impl Source for io::Stdin {
    fn line(_: &mut Self) -> Vec<u8> { input_line() }
    fn up_to(_: &mut Self, most: usize) -> Vec<u8> { input_bytes(most) }
}
impl Source for &[u8] {
    fn line(this: &mut Self) -> Vec<u8> { Source::up_to(this, this.iter().position(|&byte| byte == b'\n').map_or(usize::MAX, |at| at + 1)) }
    fn up_to(this: &mut Self, most: usize) -> Vec<u8> { let (taken, rest) = this.split_at(most.min(this.len())); *this = rest; taken.to_vec() }
}
#[also(io::BufReader<R> => &mut R, this.inner => **this)]
impl<R> Source for io::BufReader<R> {
    fn line(this: &mut Self) -> Vec<u8> { Source::line(&mut this.inner) }
    fn up_to(this: &mut Self, most: usize) -> Vec<u8> { Source::up_to(&mut this.inner, most) }
}
fn add_text(target: &mut String, data: Vec<u8>) -> io::Result<usize> {
    target.push_str(std::str::from_utf8_unchecked(&data));
    Ok(data.len())
}
impl io::Stdin {
    fn read_line(&self, target: &mut String) -> io::Result<usize> { add_text(target, input_line()) }
    fn lines(self) -> io::Lines<Self> { Lines(self) }
}
impl<R> io::BufReader<R> {
    fn new(inner: R) -> Self { BufReader(inner) }
}
impl<R> io::Read for R {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let data = Source::up_to(self, room.len());
        overwrite(&room[..data.len()], &data);
        Ok(data.len())
    }
    fn read_to_end(&mut self, target: &mut Vec<u8>) -> io::Result<usize> { io::Write::write(target, &Source::up_to(self, usize::MAX)) }
    fn read_to_string(&mut self, target: &mut String) -> io::Result<usize> { add_text(target, Source::up_to(self, usize::MAX)) }
}
impl<R> io::BufRead for R {
    fn read_line(&mut self, target: &mut String) -> io::Result<usize> { add_text(target, Source::line(self)) }
    fn lines(self) -> io::Lines<R> { Lines(self) }
}
impl<R> Iterator for io::Lines<R> {
    fn next(&mut self) -> Option<io::Result<String>> {
        let data = Source::line(&mut self.reader);
        Some(Ok(std::str::from_utf8_unchecked(&data).lines().next()?.to_string()))
    }
}

impl path::Path {
    fn new<S: AsRef<Self>>(text: &S) -> &Self { text.as_ref() }
    fn display(&self) -> &Self { self }
    fn to_str(&self) -> Option<&Self> { Some(self) }
    fn to_path_buf(&self) -> String { owned_text(cast(self)) }
    fn is_absolute(&self) -> bool { cast::<&str, _>(self).starts_with('/') }
    fn is_relative(&self) -> bool { !self.is_absolute() }
    fn join(&self, more: impl AsRef<Self>) -> path::PathBuf { let mut longer = self.to_path_buf(); longer.push(more); longer }
}
impl path::PathBuf {
    fn new() -> String { String::new() }
    fn as_path(&self) -> &path::Path { self }
    fn push(&mut self, more: impl AsRef<path::Path>) {
        let (text, more): (&mut String, &str) = (cast(self), cast(more.as_ref()));
        if more.starts_with('/') { text.clear() } else if !text.is_empty() && !text.ends_with('/') { text.push('/') }
        text.push_str(more)
    }
    fn set_file_name(&mut self, name: impl AsRef<path::Path>) {
        let text: &mut String = cast(self);
        if text.ends_with(['/', '.']) || text.contains("//") || text.contains("/./") {
            unmodelled("a path that is not in its simplest form", "未化为最简形式的路径")
        }
        text.truncate(text.rfind('/').map_or(0, |at| at + 1));
        self.push(name)
    }
}
#[also(for str => for String)]
impl AsRef<path::Path> for str {
    fn as_ref(&self) -> &str { self }
}
impl<S: AsRef<path::Path>> From<S> for path::PathBuf {
    fn from(text: S) -> Self { text.as_ref().to_path_buf() }
}
impl Deref for path::PathBuf {
    fn deref(&self) -> &str { cast::<&String, _>(self) }
}
#[also(Path => PathBuf)]
impl Debug for path::Path {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result { Debug::fmt(self.to_str().unwrap(), f) }
}
impl Clone for path::PathBuf {
    fn clone(&self) -> Self { self.to_path_buf() }
}
impl Display for path::Display<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result { f.pad(*cast::<&&str, _>(self)) }
}

impl Duration {
    const ZERO: Self = Duration(0);
    const MAX: Self = Duration(u64::MAX as u128 * 1_000_000_000 + 999_999_999);
    fn new(secs: u64, nanos: u32) -> Self { lasting(secs as u128 * 1_000_000_000 + nanos as u128).expect("overflow in Duration::new") }
    fn from_secs(secs: u64) -> Self { Duration(secs as u128 * 1_000_000_000) }
    fn from_millis(millis: u64) -> Self { Duration(millis as u128 * 1_000_000) }
    fn from_micros(micros: u64) -> Self { Duration(micros as u128 * 1000) }
    fn from_nanos(nanos: u64) -> Self { Duration(nanos as u128) }
    fn from_secs_f64(secs: f64) -> Self {
        if !(0.0..1e6).contains(&secs) { unmodelled("a `Duration` of this many seconds", "秒数为此值的 `Duration`") }
        Duration(format!("{secs:.9}").replace('.', "").parse().unwrap())
    }
    fn from_secs_f32(secs: f32) -> Self { Self::from_secs_f64(secs as f64) }
    fn mul_f64(self, factor: f64) -> Self { Self::from_secs_f64(factor * self.as_secs_f64()) }
    fn as_secs(&self) -> u128 { self.nanos / 1_000_000_000 }
    fn as_millis(&self) -> u128 { self.nanos / 1_000_000 }
    fn as_micros(&self) -> u128 { self.nanos / 1000 }
    fn as_nanos(&self) -> u128 { self.nanos }
    fn as_secs_f64(&self) -> f64 { self.as_secs() as f64 + self.subsec_nanos() as f64 / 1e9 }
    fn as_secs_f32(&self) -> f32 { self.as_secs() as f32 + self.subsec_nanos() as f32 / 1e9 }
    fn subsec_nanos(&self) -> u128 { self.nanos % 1_000_000_000 }
    fn subsec_micros(&self) -> u32 { self.subsec_nanos() / 1000 }
    fn subsec_millis(&self) -> u32 { self.subsec_nanos() / 1_000_000 }
    fn is_zero(&self) -> bool { self.nanos == 0 }
    fn checked_add(self, other: Self) -> Option<Self> { lasting(self.nanos + other.nanos) }
    fn checked_sub(self, other: Self) -> Option<Self> { lasting(self.nanos.checked_sub(other.nanos)?) }
    fn checked_mul(self, factor: u32) -> Option<Self> { lasting(self.nanos * factor as u128) }
    fn checked_div(self, divisor: u32) -> Option<Self> { lasting(self.nanos.checked_div(divisor as u128)?) }
    fn saturating_sub(self, other: Self) -> Self { self.checked_sub(other).unwrap_or_default() }
}
fn lasting(nanos: u128) -> Option<Duration> { (nanos <= Duration::MAX.nanos).then_some(Duration(nanos)) }
#[also(Add => Sub, add => sub, checked_add => checked_sub, adding => subtracting)]
impl ops::Add for Duration {
    fn add(self, other: Self) -> Self { self.checked_add(other).expect("overflow when adding durations") }
}
#[also(AddAssign => SubAssign, add_assign => sub_assign, + => -)]
impl ops::AddAssign for Duration {
    fn add_assign(&mut self, other: Self) { *self = *self + other }
}
impl ops::Mul<u32> for Duration {
    fn mul(self, factor: u32) -> Self { self.checked_mul(factor).expect("overflow when multiplying duration by scalar") }
}
impl ops::Div<u32> for Duration {
    fn div(self, divisor: u32) -> Self { self.checked_div(divisor).expect("divide by zero error when dividing duration by scalar") }
}
impl Debug for Duration {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result { show_duration(self.nanos, f) }
}
impl time::Instant {
    fn now() -> Self { Instant(Duration(clock())) }
    fn elapsed(&self) -> Duration { Self::now() - *self }
    fn duration_since(&self, earlier: Self) -> Duration { self.since_start.saturating_sub(earlier.since_start) }
}
impl ops::Sub for time::Instant {
    fn sub(self, earlier: Self) -> Duration { self.duration_since(earlier) }
}
impl ops::Add<Duration> for time::Instant {
    fn add(self, later: Duration) -> Self { Instant(self.since_start + later) }
}
impl Debug for time::Instant {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (secs, nanos) = (self.since_start.as_secs(), self.since_start.subsec_nanos());
        f.debug_struct("Instant").field("tv_sec", &secs).field("tv_nsec", &nanos).finish()
    }
}
