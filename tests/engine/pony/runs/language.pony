// Order of evaluation, the values of control structures, patterns, generics, traits and closures.
use "debug"

class Log
  let _out: OutStream
  new create(out: OutStream) => _out = out
  fun apply(text: Stringable) => _out.print(text.string())
  fun n(value: I32): I32 => apply("n" + value.string()); value
  fun s(value: String): String => apply("s" + value); value
  fun b(value: Bool): Bool => apply(value); value
  fun three(a: I32, b': I32 = 7, c: I32 = 9): I32 => (a * 100) + (b' * 10) + c

class Resource
  let _log: Log box
  let _name: String
  new create(log: Log box, name: String) => _log = log; _name = name
  fun dispose() => _log("dispose " + _name)

trait Named
  fun name(): String => "nobody"
  fun greeting(word: String = "hello"): String => word + " " + name()
  fun twice(): String => greeting() + greeting()

trait Holder[A: Stringable val]
  fun held(): A
  fun shown(): String => [held(); held()].size().string() + held().string()
  fun pair[B: Stringable val](other: B): (A, B) => (held(), other)

class Bob is (Named & Holder[U8])
  fun name(): String => "bob"
  fun greeting(word: String = "hi"): String => word + "," + name()
  fun held(): U8 => 3

primitive Anon is Named

class Box[A: Any val]
  var value: A
  new create(value': A) => value = value'
  fun map[B: Any val](f: {(A): B} box): Box[B] => Box[B](f(value))
  fun kind(): String => iftype A <: Unsigned then "unsigned" elseif A <: String then "text" else "other" end

primitive Maths
  fun sum[A: (Real[A] val & Number)](values: Array[A] box, start: A = 1): A =>
    var total = start
    for value in values.values() do total = total + value end
    total
  fun @bare(x: U8): U8 => x + 1
  fun where_am_i(loc: SourceLoc = __loc): String => loc.method_name() + ":" + loc.line().string()

class Version is Comparable[Version box]
  let number: U32
  new create(number': U32) => number = number'
  fun eq(that: Version box): Bool => number == that.number
  fun lt(that: Version box): Bool => number < that.number

class Counter
  var count: U32 = 0
  embed inner: Array[U8] = Array[U8]
  fun ref apply(by: U32 = 1): U32 => count = count + by
  fun ref update(index: U32, value: U32) => count = index * value

actor Main
  let log: Log
  var field: I32 = 1

  new create(env: Env) =>
    log = Log(env.out)
    Debug(["debug"; U8(1); true], "-")
    order(); loops(); errors(); patterns(); generics(); closures(); texts()
    env.exitcode(259)

  fun ref order() =>
    log(log.n(1) - log.n(2))
    log(log.s("a") + log.s("b") + log.s("c"))
    log(log.n(3).max(log.n(4)))
    log(log.n(3) %% log.n(4))
    log(log.three(where c = log.n(5), a = log.n(6)))
    log((log.b(false) and log.b(true)) or log.b(true))
    log(log.b(true) xor log.b(true))
    var x: I32 = 1
    log(x + (x = 10) + x)
    log(field + (field = 5) + field)
    var y: I32 = 2
    (x, y) = (y, x)
    (let old_x, let old_y) = (x, y) = (7, 8)
    log(log.three(old_x, old_y, x = y = 3))
    let pair = (log.n(8), (log.n(9), "z"))
    log(pair._2._2)
    log([log.n(1); log.n(2)].size())
    let counter: Counter ref = Counter
    counter(); counter(5); log(counter.count)
    counter(3) = 4; log(counter.>apply().>apply(2).count)
    log(counter.inner.>push(1).size())

  fun loops() =>
    var i: U8 = 0
    log(while i < 3 do i = i + 1; i else 99 end)
    log(while i < 3 do i else 98 end)
    log(while i < 6 do i = i + 1; if i == 6 then continue end; i else 97 end)
    log(while true do if i > 0 then break end; i else 96 end)
    log(while true do if i > 0 then break 5 end; i else 95 end)
    log(repeat i = i + 1; i until i > 8 else 94 end)
    log(repeat i = i + 1; if i > 10 then continue end; i until i > 10 else 93 end)
    log(for (at, word) in ["a"; "b"].pairs() do at.string() + word else "empty" end)
    log(for word in Array[String].values() do word else "empty" end)
    log(if i == 0 then "zero" elseif i == 1 then "one" elseif i == 11 then "eleven" end)
    log(if i == 0 then "zero" end)
    log(ifdef debug and linux then "debug" else "release" end)

  fun fails(really: Bool): U8 ? => if really then error end; 1

  fun early(): String =>
    try if fails(false)? == 1 then return "returned" end else log("else") then log("then") end
    "end"

  fun errors() =>
    log(try fails(true)? else 2 then log("then") end)
    log(early())
    try try fails(true)? else fails(true)? then log("inner then") end else log("outer else") end
    for i in [as U8: 1; 2; 3].values() do
      try if i == 1 then continue elseif i == 2 then break end; fails(true)? then log("leaving " + i.string()) end
    end
    try with a = Resource(log, "a"), b = Resource(log, "b") do fails(true)? end else log("failed") end
    try try fails(true)? else if fails(false)? == 1 then error end then log("written error") end end
    let maybe: (U8 | None) = None
    try try fails(true)? else maybe as U8 then log("failed cast") end end
    try with d = Resource(log, "d") do if fails(false)? == 1 then error end end end
    try with e = Resource(log, "e") do with f = Resource(log, "f") do fails(true)? end end end
    try try fails(true)? else with g = Resource(log, "g") do fails(true)? end then log("after g") end end
    for n in [as U8: 1; 2].values() do with h = Resource(log, "h") do if n == 1 then continue elseif n == 2 then break end end end
    log(with c = Resource(log, "c") do "value" end)

  fun describe(value: Any val): String =>
    match value
    | None => "none"
    | true => "yes"
    | U8(1) | U16(1) => "one"
    | let n: U8 if n > 100 => "big"
    | let n: Unsigned => "unsigned " + n.string()
    | "word" => "the word"
    | (let a: U8, "x") => "pair " + a.string()
    | (_, _, let c: Stringable val) => "triple " + c.string()
    | let bytes: Array[U8] val => "bytes"
    | let named: Named val => named.name()
    | let other: Stringable val => "other " + other.string()
    else "unknown"
    end

  fun patterns() =>
    let bytes: Array[U8] val = [1]
    let words: Array[U16] val = [1]
    let values = [as Any val: None; true; false; U8(1); U16(1); U8(200); U64(7); I8(-7); F32(1.5); "word"; "else"
      (U8(2), "x"); (U16(2), "x"); (None, None, I8(3)); bytes; words; Anon; Maths; Less]
    for value in values.values() do log(describe(value)) end
    let either: ((U8, String) | None) = (4, "four")
    try log(either as (_, String)) end
    try log((values(3)? as U8) + 1); log(values(3)? as U16) else log("no U16") end
    log(U8(1) is U8(1)); log("a" is "a"); log((U8(1), "a") is (U8(1), "a")); log(Anon is Anon)
    try log(values(3)? is values(4)?) end
    let copy = "a".clone(); log(copy is "a")
    match Version(2) | Version(1) => log("first") | Version(2) => log("second") end
    log(Version(1) >= Version(2)); log(Version(1) <= Version(1)); log(Version(3).compare(Version(2)))
    log(Version(1) != Version(2)); let minus: I8 = -1; log(digestof minus)
    let found: (Array[Version box] | None) = None
    match found | let some: Array[Version box] => log("some") else log("nothing") end

  fun generics() =>
    log(Bob.twice()); log(Anon.twice()); log(Bob.shown()); log(Bob.pair[Bool](true)._2)
    let named: Named = Bob
    log(named.greeting())
    let number = Box[U8](255)
    log(number.kind() + number.map[String]({(n) => (n + 1).string()}).kind() + Box[None](None).kind())
    log(Box[Bool](true).map[Bool]({(b) => not b}).value)
    log(Maths.sum[U8]([200; 100])); log(Maths.sum[F64]([0.5; 0.25], 2)); log(Maths.where_am_i())
    let any: Any box = number
    match any | let _: Box[U16] box => log("16") | let _: Box[U8] box => log("8") end

  fun ref closures() =>
    var captured: U32 = 1
    let read = {(): U32 => captured}
    captured = 2
    let tick = {ref()(count = captured * 10): U32 => count = count + 1}
    tick(); log(tick() + read())
    let thing = object is Named
      var calls: U8 = 0
      fun name(): String => "object" + captured.string()
    end
    log(thing.twice())
    let partial = log~three(1 where c = 3)
    log(partial(2)); log(partial())
    let make = Array[U8].>push(12)~apply()
    try log(make(0)?) end
    log(Maths.bare(1)); log(@{(x: U8): U8 => x * 2}(4))
    let sum = Maths~sum[U8]([1; 2])
    log(sum(10))

  fun texts() =>
    log("tab\t\x41\u00e9\xe9\U01F40E\"" + "joined" + "!")
    log(log.s("x") + "y" + "z")
    log('a' + U32('\x41')); log(U32('ab'))
    log("""
      block
        indented

      "quoted"
      """)
    log("""one line\n""")
