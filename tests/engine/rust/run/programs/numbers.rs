// Integers and floats are exact, and so is how they are shown.
fn main() {
    for (a, b) in [(7, 2), (-7, 2), (7, -2), (-7, -2i32)] {
        println!("{} {} {} {} {} {}", a / b, a % b, a.div_euclid(b), a.rem_euclid(b), a >> 1, a << 30);
    }
    println!("{:?}", (300i32 as u8, -1i8 as u64, 200u8 as i8, u128::MAX as f32, 16_777_217i64 as f32, true as i8, 'é' as u8));
    println!("{:?}", (-1.9f64 as u8, 1e30 as i32, f32::NAN as i64, 0.1f32 as f64, 1e40f64 as f32, !5u8, !5i8));
    println!("{:?}", (250u8.wrapping_add(9), 5u8.checked_sub(6), i8::MIN.overflowing_abs(), 3i64.saturating_pow(200)));
    println!("{:?}", (7u32.wrapping_pow(1000), (-7i32).wrapping_pow(1001), 0x12u8.rotate_left(5), (-2i16).to_be_bytes()));
    for text in ["", "+", "-0", "+12", "128", "-129", "1_0", " 1"] { println!("{:?} {:?}", text.parse::<i8>(), text.parse::<u8>().ok()) }
    for text in ["", ".", "1.", ".5e1", "1e", "-Inf", "1_0"] { println!("{:?}", text.parse::<f32>()) }
    for x in [0.0, -0.0, 1.0, 0.1 + 0.2, 1e15, 1e16, 1e-4, 9.9e-5, 123456.789, 2.5, f64::MAX, 5e-324, f64::NAN, -f64::INFINITY] {
        let short = if x.abs() > 1e20 || x.abs() < 1e-20 { 0.0 } else { x };
        println!("{short} {x:?} {x:e} {short:.0} {short:+09.2} {x:>12.1E} {:?} {:?}", x as f32, (x.round(), x.sqrt(), x % 2.0));
    }
    let third = 1.0f32 / 3.0;
    println!("{third} {} {} {} {:?}", third * 3.3, 1.1f64.powi(30), 2f32.powf(0.5), [0.0f64; 0].iter().sum::<f64>());
    println!("{:?}", (1.0 / 0.0f64, (0.0f64).ln(), (-8f64).cbrt(), 0.1f64.mul_add(10.0, -1.0), 1f64.max(f64::NAN), 1f32.to_bits()));
    let (width, places) = (8, 2);
    println!("[{:5}] [{:<5}] [{:^5}] [{:*>+5}] [{:05}] [{:#06x}] [{:#b}] [{:o}] [{:X}]", 42, 42, 42, 42, -42, 255, 5, 8, -1i16);
    println!("[{0:width$.places$}] [{0:1$}] [{2:.*}] [{3:e}] [{3:.1e}] {{}}", 1, 6, 2.25, 1250);
    println!("[{:6}] [{:>6.2}] [{:é^7}] [{:6?}] [{:5}] [{:>5?}] [{:02x?}]", "ab", "héllo", 'x', "q", true, (), [10, 255]);
}
