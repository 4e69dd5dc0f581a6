//--- iso-has-one-name
primitive P
  fun f(a: String iso) =>
    let t: String tag = a
    let b: String iso = a //~ error
//--- result-is-consumed-without-a-word
primitive P
  fun f(a: String iso, c: Bool): (String val, U8) => if c then (a, 1) else ("", 2) end
//--- destructive-read
class C
  var s: String iso = String
  fun ref take(): String val => s = String
//--- box-method-cannot-write
class C
  var n: U8 = 0
  let items: Array[U8] = []
  fun f() => n = 1 //~ error
  fun g() => items.push(1) //~ error
//--- viewpoints
class C
  let s: String ref = String
  fun get(): this->String ref => s
primitive P
  fun f(v: C val, r: C ref): (String val, String ref) => (v.get(), r.get())
  fun g(b: C box): String ref => b.get() //~ error
  fun h(t: C tag) => t.s //~ error
//--- safe-to-write
class C
  var s: String ref = String
primitive P
  fun f(c: C iso, s: String ref) =>
    c.s = recover String end
    c.s = s //~ error
//--- recover-lifts
primitive P
  fun f(): (Array[U8] iso^, String val) =>
    (recover Array[U8] .> push(1) end, recover val String .> append("a") end)
//--- recover-sees-outside-as-tag
primitive P
  fun f(s: String ref): Array[String ref] iso^ =>
    recover
      let a = Array[String ref]
      a.push(s) //~ error
      a
    end
//--- recover-may-ask-outside-for-sendables
class C
  let n: USize = 1
  fun f(s: String ref): Array[U8] iso^ => recover Array[U8](s.size() + n) end
  fun g(a: Array[U8]) => recover a.values() end //~ error
//--- recover-cannot-make-val-mutable
primitive P
  fun f(s: String): String iso^ => recover iso s end //~ error
//--- recovered-tuple-may-alias-itself
primitive P
  fun f() =>
    recover iso //~ error
      let s = String
      (s, s)
    end
//--- automatic-receiver-recovery
primitive P
  fun f(a: Array[String box] iso, v: String val, b: String box) =>
    a.push(v)
    a.push(b) //~ error
//--- constructor-is-recovered-when-its-arguments-allow
class C
  new create(s: String box) => None
primitive P
  fun f(r: String ref) =>
    let a: C val = C("a")
    let b: C val = C(r) //~ error
//--- ponyc-lets-an-alias-of-iso-be-a-receiver
primitive P
  fun f(a: String iso) =>
    let b = a
    b.clear()
    b.push(0) //~ error
//--- chaining-keeps-iso
primitive P
  fun f(a: String iso): String iso^ => (consume a) .> push('a') .> append("b")
//--- consume-to-a-capability
primitive P
  fun f(a: String iso, b: String ref) =>
    let v = consume val a
    let w = consume val b //~ error
//--- generic-code-must-suit-iso
class Cell[A]
  var _a: A
  new create(a: A) => _a = consume a
  fun get(): this->A => _a
  fun ref swap(a: A): A^ => _a = consume a
  fun ref set(a: A) => _a = a //~ error
  fun peek(): A => _a //~ error
//--- readable-parameter
class Cell[A: Any #read]
  var _a: A
  new create(a: A) => _a = a
  fun look(): box->A => _a
//--- sendable-parameter
actor Box[A: Any #send, B: Any #share]
  be keep(a: A, b: B) =>
    keep(consume a, b)
  be again(a: A, b: B) =>
    keep(a, b) //~ error
//--- iftype-narrows
trait Loud
  fun shout(): String => "!"
primitive P
  fun f[A: Any #read](a: A): String => iftype A <: Loud #read then a.shout() else "" end
  fun g[A: Any #read](a: A): String => iftype A <: Loud #read then "" else a.shout() end //~ error
//--- constraint-union-is-simplified-once-reached
trait Shape
primitive Before
  fun f(holder: Holder[Shape ref]) => None
class Holder[A: (Shape #alias | Any tag)]
  fun test(a: A) => match a | let text: String ref => None end
primitive After
  fun f(holder: Holder[Shape ref]) => None //~ error
//--- simplified-constraint-changes-the-type-of-this
trait Shape
class Holder[A: (Shape #alias | Any tag)]
  fun itself(): Holder[A] box => this //~ error
//--- iftype-narrows-to-another-unknown
primitive P
  fun plain[A: Any #share](a: A): val->A => a
  fun narrowed[A: Any #share](a: A): val->A ? =>
    iftype A <: Stringable #share then a else error end //~ error
//--- union-member-that-no-name-can-have
primitive P
  fun f(x: (String iso^ | None)) =>
    let all: Array[(String iso^ | None)] = [consume x]
    let none: (String iso^ | None) = recover String end //~ error
//--- cast-through-a-viewpoint-may-not-gain-uniqueness
class Holder[A: Stringable]
  fun f(x: this->A) ? => x as val->A //~ error
//--- viewpoint-that-may-be-opaque-as-a-type-argument
primitive P
  fun readable[A: Any #read, B](all: Iterator[A->B]) => None
  fun unknown[A, B](all: Iterator[A->B]) => None //~ error
//--- viewpoint-works-out-an-aliased-capability
primitive P
  fun plain(x: String iso!) => consume box x
  fun viewed(x: ref->String iso!) => consume box x //~ error
//--- ephemeral-field-stays-ephemeral-through-trn
trait T
class K[A: (T #any | Any #send)]
  var f: A^
  new create(a: A^) => f = consume a
  fun trn take(): (A | None) ? =>
    match f
    | let y: (A | None) => consume y
    else error
    end
//--- array-of-an-opaque-viewpoint-fits-nothing
primitive P
  fun unused[A, B](x: Array[A->B]) => None
  fun readable[A: Any #read, B](x: Array[A->B]): Array[A->B] => x
  fun opaque[A, B](x: Array[A->B]): Array[A->B] => x //~ error
//--- array-of-an-opaque-viewpoint-in-a-lambda
primitive P
  fun f[B]() => {(x: Array[tag->B]): USize => x.size() } //~ error
//--- recover-does-not-own-a-field-behind-a-tuple
class Note
  var text: String ref = String
primitive P
  fun unpacked(): String iso^ => recover let t: (Note, U8) = (Note, 1); let n = t._1; n.text end
  fun direct(): String iso^ => recover let t: (Note, U8) = (Note, 1); t._1.text end //~ error
//--- tuple-written-for-a-union-is-widened
primitive P
  fun take(t: (((String iso | None), U8) | None)) => None
  fun named(s: String iso) => let t = (consume s, U8(1)); take(consume t)
  fun written(s: String iso) => take((consume s, 1)) //~ error
//--- tuple-under-an-alias-is-not-widened
type Entry is ((String iso | None), U8)
primitive P
  fun take(t: (Entry | None)) => None
  fun written(s: String iso) => take((consume s, 1))
//--- tuple-both-aliased-and-spelt-out
type Entry is ((String iso | None), U8)
primitive P
  fun take(t: (Entry | None), u: (((String iso | None), U8) | None) = None) => None
  fun written(s: String iso) => take((consume s, 1)) //~ unsupported
//--- widened-tuple-keeps-a-receiver-from-being-recovered
class Log
  fun ref add(t: (((String box | None), U8) | None)) => None
primitive P
  fun f(log: Log iso, s: String) => log.add((s, 1)) //~ error
