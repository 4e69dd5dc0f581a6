// Wrapping, checked and partial arithmetic, conversions, floats and their formats.
use "format"
use "math"
use "random"

actor Main
  let _out: OutStream
  new create(env: Env) =>
    _out = env.out
    signed[I8, U8]([-128; -7; -1; 0; 2; 127])
    signed[I128, U128]([I128.min_value(); -1; 3])
    unsigned[U8]([0; 3; 200])
    unsigned[U64]([0; 65; U64.max_value()])
    floats[F64]([0; -0.5; 2.5; 1e300])
    floats[F32]([0.1; -3; 3e38])
    show([0.3 == (F64(3) / 10); F64(0.1).bits(); F64(1.1e-7).bits(); F32(16777217); F64(1234567); F64(1e-5); F64(100000)])
    show([F64(1) / 0; F64(-1) / 0; (F64(0) / 0).nan(); F64(-1).sqrt().nan(); F64(0).log(); F64(2).pow(0.5); F64(2).powi(-3)])
    show([F64.max_value(); F32.min_value(); F64.epsilon(); F32.pi(); F64(300).u8(); F64(-3.9).i8(); F64(-3).u32()])
    show([I8(-1).u32(); U32(511).i8(); I64(-5).f32(); U8.from[I32](257); U8(5).next_pow2(); U8(0).next_pow2()])
    show([U8(1) + 255; I32(2) - 5; (U16(300) * 300) / 7; U32(17) % 5; -U8(1); not U8(1); U32(1) << 31; I8(-8) >> 1])
    show([U32(7).hash(); I8(-7).hash(); U128.max_value().hash(); F32(1.5).hash(); F64(1.5).hash64(); U8(3) +~ 4])
    show([Format.int[I32](-255, FormatHex where width = 8); Format.int[U8](5, FormatBinary, PrefixSign, 6)
      Format.int[I8](-128, FormatOctalBare where width = 7, align = AlignCenter, fill = '*')
      Format.int[U32](0x4E2D, FormatUTF32); Format.int[U64](48879, FormatHexSmall, PrefixSpace)])
    show([Format.float[F64](1234.5678); Format.float[F64](1234.5678, FormatFix where prec = 2, width = 10)
      Format.float[F32](0.001, FormatExpLarge); Format.float[F64](1e40, FormatFix)
      Format("ab" where width = 5, align = AlignCenter, fill = '.'); Format("ab" where width = 4); Format("abc" where prec = 1)])
    let fibonacci: Fibonacci[U8] ref = Fibonacci[U8]
    for n in fibonacci do _out.write(n.string() + " ") end
    try show([Fibonacci(50); GreatestCommonDivisor[U8](12, 18)?; LeastCommonMultiple[U32](4, 6)?; IsPrime[U32](7919)]) end
    let random = Rand
    let deck = [as U8: 1; 2; 3; 4; 5]
    random.shuffle[U8](deck)
    show([random.next(); random.u8(); random.i32(); random.int(10); random.real(); Dice(Rand(1, 2))(3, 6); "".join(deck.values())])

  fun show(values: Array[Stringable]) => _out.print(" ".join(values.values()))

  fun signed[A: (SignedInteger[A, B] val & Signed), B: (UnsignedInteger[B] val & Unsigned)](values: Array[A]) =>
    for a in values.values() do
      show([a; a.abs(); -a; a.popcount(); a.clz(); a.ctz(); a.bswap(); a.bit_reverse(); a.f64(); a.u16()])
      for b in values.values() do
        show([a + b; a - b; a * b; a / b; a % b; a %% b; a.fld(b); a.addc(b)._2; a.mulc(b)._2; a.divc(b)._2; a < b
          a << b.abs(); a >> b.abs(); try a -? b else "error" end; try a %? b else "error" end; a.compare(b)])
      end
    end

  fun unsigned[A: (UnsignedInteger[A] val & Unsigned)](values: Array[A]) =>
    for a in values.values() do
      for b in values.values() do
        show([a + b; a - b; a * b; a / b; a % b; a.subc(b)._2; a.rotl(b); a.rotr(b); a << b; a >> b; a xor b; a.min(b)
          try a *? b else "error" end; a.divrem(b)._2])
      end
    end

  fun floats[A: (FloatingPoint[A] val & Float)](values: Array[A]) =>
    for a in values.values() do
      show([a; a.round(); a.floor(); a.ceil(); a.trunc(); a.abs().sqrt(); a.exp(); a.atan(); a.i32(); a.f32(); a.finite()])
      for b in values.values() do
        if b != 0 then show([a + b; a - b; a * b; a / b; a % b; a %% b; a.fld(b); a.min(b); a.max(b); a <= b]) end
      end
    end
