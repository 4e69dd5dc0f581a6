// Strings, arrays and iterators.
use "itertools"
use "collections"

actor Main
  let _out: OutStream
  new create(env: Env) =>
    _out = env.out
    strings(); arrays(); iterators()

  fun show(values: Array[Stringable]) => _out.print("|".join(values.values()))
  fun all(values: Iterator[Stringable]) => _out.print(",".join(values))

  fun strings() =>
    let s = "banana 中文"
    show([s.size(); s.codepoints(); s.upper(); s.substring(1, 4); s.substring(-6); s.substring(4, 2); s.trim(2, 5); s.cut(1, 3)])
    show([s.count("ana"); s.count(""); s.contains("ana", 0, 1); s.contains(""); s.at("nan", 2); s.at("", 40); s.hash(); "".hash()])
    try show([s.find("a", 2)?; s.find("ana", 0, 1)?; s.rfind("an")?; s.rfind("an", 3)?; s.utf32(7)?._1; s.utf32(8)?._1; s(0)?; s.at_offset(-1)?]) end
    show([s.insert(-6, "!"); "ab" * 3; "ab".repeat_str(2, "-"); "ab" * 0; "abc".reverse(); "a" < "ab"; "b" >= "ab"; "a".compare("B")])
    show(["Hello".compare_sub("hELp", 3 where ignore_case = true); "Hello".compare_sub("hELp", 4 where ignore_case = true)
      "abc".compare_sub("xbc", 5, 1, 1); "12345678".hash(); "123456789abcdefgh".hash64()])
    all(" a  b\tc".split().values()); all("a,b;c,d".split(",;", 3).values()); all("".split().values())
    all("a--b--".split_by("--").values()); all("a.b.c".split_by(".", 2).values()); all(s.runes()); all("hi".values())
    for text in ["12"; "-12"; "0x7f"; "0b1_1"; "128"; "+1"; "1 "; ""; "1.5e1"; " .5"; "1e999"; "TRUE"; "0x"; "ff"; "-"].values() do
      show([text; try text.i8()? else "-" end; try text.u64(16)? else "-" end; try text.bool()? else "-" end
        try text.read_int[U32]()?._2 else "-" end; if text.contains("x") then "" else try text.f64()? else "-" end end])
    end
    let t = String
    t.>append("  hello  ").>strip().>push('!').>unshift('<').>append([as U8: 65; 66; 67], 1).>push_utf32(0xE9)
    show([t.clone(); t.replace("l", "LL", 1); t.clone(); t.remove("L"); t.clone()])
    t.>delete(0).>insert_byte(1, '_').>truncate(5).>upper_in_place().>concat("xyz".values(), 1, 1).>rstrip("y").>lstrip("H")
    try show([t.clone(); t.pop()?; t.shift()?; t(0)? = 'e'; t.clone(); String.from_array([104; 105]); "hi".array().size()]) end
    (let left, let right) = "hello".clone().chop(2)
    show([consume left; consume right; String.from_utf32(0xD800).size()])

  fun arrays() =>
    let a = Array[U32].init(7, 3)
    try
      a.>push(1).>unshift(2).>insert(1, 9)?.>append([4; 5; 6], 1).>concat(Range[U32](20, 30), 2, 2)
      all(a.values())
      show([a.pop()?; a.shift()?; a.delete(1)?; a(0)? = 3; a.find(7, 0, 1)?; a.rfind(7)?; a.contains(8); a.size(); a.space()])
      show([a.contains(2, {(x, y) => x > y}); try a(99)? else "out" end; try a.insert(99, 0)? else "out" end])
      all(a.slice(1, 6, 2).values()); all(a.reverse().values()); all(a.permute([as USize: 2; 0].values())?.values())
      a.>remove(1, 2).>swap_elements(0, 1)?.>reverse_in_place().>trim_in_place(1); all(a.values()); all(a.keys())
      let b = [as U32: 0; 0]; a.copy_to(b, 0, 1, 3); all(b.values())
      let bytes = Array[U8].>push_u32(0x01020304).>push_u16(5)
      show([bytes.read_u16(1)?; bytes.update_u16(4, 258)?; bytes.read_u32(2)?; try bytes.read_u32(3)? else "out" end; bytes.space()])
      show([["a"].contains("a"); ["a"].contains("a".clone()); Array[U64](9).space(); Array[U16].space(); [as U16: 1].space()])
    end
    let growing = [as U8: 1]
    for n in growing.values() do if n < 4 then growing.push(n + 1) end end
    all(growing.values()); all(Sort[Array[String], String](["b"; "a"; "c"; "a"]).values())
    all(Range(0, 10, 3)); all(Range[I8](3, -3, -2)); all(Range(3, 0)); all(Range[F32](0, 1, 0.4)); all(Reverse(4, 0, 2))

  fun digits(): Iter[U8] => Iter[U8]([as U8: 1; 2; 2; 3; 4; 1].values())

  fun iterators() =>
    let out = _out
    all(digits().map[String]({(n) => out.print("map"); n.string()}).take(2))
    all(digits().filter({(n) => out.print("test"); n > 1}).take(2))
    all(digits().map[U8]({(n) ? => if n == 3 then error end; n}))
    all(digits().filter({(n) ? => if n == 2 then error end; true}))
    all(digits().filter_map[U8]({(n) => if n > 2 then n * 2 end}))
    all(digits().flat_map[USize]({(n) => Range(1, n.usize())}))
    all(digits().skip(2)); all(digits().skip_while({(n) => n < 3})); all(digits().take_while({(n) => n < 3}))
    all(digits().step_by(2)); all(digits().dedup()); all(digits().unique()); all(digits().cycle().take(8))
    all(digits().intersperse(0, 2)); all(digits().interleave(Range[U8](7, 9))); all(Iter[U8].repeat_value(5).take(2))
    all(Iter[U8].chain([as Iterator[U8]: digits(); Range[U8](8, 10)].values())); all(Iter[U8].maybe(3)); all(Iter[U8].maybe(None))
    all(digits().interleave_shortest(Range[U8](7, 9)))
    for (i, (n, c)) in digits().zip[U8]("ab".values()).enum() do show([i; n; c]) end
    for (a, b, c) in digits().zip2[U8, U8](digits().skip(4), digits()) do show([a; b; c]) end
    try
      show([digits().count(); digits().fold[U32](0, {(sum, n) => sum + n.u32()}); digits().last()?; digits().nth(4)?
        digits().find({(n) => n > 1}, 3)?; digits().all({(n) => n > 1}); digits().any({(n) => n > 3})
        digits().collect(Array[U8]).size(); digits().skip(9).next_or(0); digits().nth(0)?])
    end
    digits().map[None]({(n) ? => if n > 2 then error end}).run({() => out.print("stopped")})
