//--- literals-take-the-type-of-their-context
primitive P
  fun f(a: U8, c: Bool): (I8, F32, (U16 | None)) =>
    let b = 1 + a
    let d = if c then 1 else a end
    (-128, 1 + (2 * 3), if c then 1 end)
//--- literal-without-a-context
primitive P
  fun f() => let a = 1 //~ error
  fun g(): Bool => 1 < 2 //~ error
  fun h(): String => 1.string() //~ error
//--- literal-that-does-not-fit
primitive P
  fun f(): U8 => 256 //~ error
  fun g(): I8 => -(128) //~ error
  fun h(): U8 => 1.5 //~ error
  fun i(): (U8 | U16) => 1 //~ error
  fun j(): Stringable => 1 //~ error
//--- literal-of-a-type-parameter
primitive P
  fun f[A: (Real[A] val & Number)](a: A): A => a + 1
  fun g[A: Real[A] val](a: A): A => a + 1 //~ error
//--- numbers-do-not-mix
primitive P
  fun f(a: U8, b: U16): U16 => a.u16() + b
  fun g(a: U8, b: U16): U16 => b + a //~ error
//--- arrays
primitive P
  fun f(): Array[U8] val => [1; 2]
  fun g(): ReadSeq[String] => ["a"]
  fun h(): Iterator[U8] => [1; 2].values()
  fun i(): Array[(U8 | String)] => let a = [U8(1); "a"]; a
  fun j() => let a = [] //~ error
  fun k() => let a = [U8(1); 2] //~ error
  fun l() => [as U8: "a"] //~ error
//--- array-is-recovered-only-from-sendables
primitive P
  fun f(s: String ref): Array[String ref] iso^ => [s] //~ error
//--- arguments
primitive P
  fun f(a: U8, b: U8 = 2, c: String = "c") => None
  fun g() =>
    f(1 where c = "d")
    f() //~ error
    f(1, 2, "c", 4) //~ error
    f(1 where a = 1) //~ error
    f(1 where d = 1) //~ error
//--- create-apply-and-update
class Grid
  fun apply(i: USize): U8 => 0
  fun ref update(i: USize, value: U8) => None
  fun add(a: U8, b: U8): Grid => Grid
primitive P
  fun f(): U8 =>
    let g: Grid = Grid
    g(0) = Grid(1)
    (g + (1, 2))(0)
//--- method-must-be-called
primitive P
  fun f(s: String) => s.size //~ error
//--- tuples
primitive P
  fun f(t: (U8, String)): String =>
    (var a, _) = t
    (a, let b) = (t._1, t._2)
    b
  fun g(t: (U8, U8)): U8 => t._3 //~ error
  fun h(t: ((U8, U8) | None)) => (let a, let b) = t //~ error
//--- union-needs-the-method-on-every-member
primitive P
  fun f(x: (U8 | String)): String => x.string()
  fun g(x: (String | None)): USize => x.size() //~ error
//--- structural-and-nominal
interface HasSize
  fun size(): USize
trait Sized
  fun size(): USize
primitive P
  fun f(s: String): HasSize val => s
  fun g(s: String): Sized val => s //~ error
//--- interface-that-keeps-growing
interface Chain[A]
  fun next(): Chain[(A, A)]
class Link[A]
  fun next(): Link[(A, A)] => Link[(A, A)]
primitive P
  fun f(l: Link[U8]): Chain[U8] => l //~ error
//--- condition-is-a-bool
primitive P
  fun f(n: U8) => if n then None end //~ error
//--- loops-have-values
primitive P
  fun f(a: Array[U8]): U8 =>
    for x in a.values() do if x > 1 then break x end; 0 else 1 end
  fun g(a: Array[U8]): U8 =>
    for x in a.values() do x end //~ error
  fun h(a: Array[U8]) =>
    for x in a do None end //~ error
//--- with-disposes
class R
  new create() => None
  fun dispose() => None
primitive P
  fun f(): U8 => with a = R, b = R do 1 end
  fun g() => with s = String do None end //~ error
//--- question-marks
primitive P
  fun f(a: Array[U8]): U8 ? => a(0)? +? 1
  fun g(a: Array[U8]): U8 ? => a(0) //~ error
  fun h(a: Array[U8]): USize => a.size()? //~ error
  fun i(a: Array[U8]): U8 => a(0)? //~ error
  fun j(): U8 ? => 1 //~ error
  fun k() => try None end //~ error
//--- behaviour-handles-its-errors
actor A
  be b() => error //~ error
//--- identity
class C
  fun f(a: C, b: (C | None)): Bool => (a is b) or (b is None)
  fun g(a: C): Bool => a is C //~ error
  fun h(a: C): Bool => a is None //~ error
//--- match-is-exhaustive
primitive Red
primitive Green
primitive P
  fun f(c: (Red | Green), b: Bool): U8 =>
    match (c, b)
    | (Red, _) => 1
    | (Green, true) => 2
    | (Green, false) => 3
    end
  fun g(c: (Red | Green)): U8 =>
    match c | Red => 1 end //~ error
  fun h(c: (Red | Green)): U8 =>
    match c | Red => 1 | Green => 2 else 3 end //~ error
  fun i(c: (Red | Green)) =>
    match \exhaustive\ c | Red => None end //~ error
//--- patterns
primitive P
  fun f(x: (String iso | None)) =>
    match consume x | let s: String iso => None end
  fun g(x: (String iso | None)) =>
    match x | let s: String iso => None end //~ error
  fun h(x: (String | None)) =>
    match x | let n: U8 => None end //~ error
  fun i(x: (Env | None), e: Env) =>
    match x | e => None end //~ error
//--- guard-that-ponyc-lets-through
primitive P
  fun f(x: U8) => match x | 1 if "yes" => None end //~ unsupported
//--- as
primitive P
  fun f(x: (U8 | None), y: Any val): U8 ? => (x as U8) + (y as (U8, _))
  fun g(x: U8): U8 ? => x as U8 //~ error
//--- calling-c
use @frexp[F64](x: F64, exponent: Pointer[I32])
use @printf[I32](format: Pointer[U8] tag, ...)
primitive P
  fun f() =>
    var e: I32 = 0
    @printf("%f".cstring(), @frexp(1.5, addressof e))
  fun g() => @printf("%d".cstring(), 1) //~ error
  fun h() => @puts() //~ error
  fun i(e: I32) => @frexp(1, addressof e) //~ error
//--- ponyc-does-not-see-an-intersection-in-a-union
trait A
trait B
primitive P
  fun f(x: (A & B)): (A | None) => x
  fun g(x: (A & B)): ((A & B) | None) => x //~ error
//--- string-literals-are-joined
primitive P
  fun f(s: String): String iso^ => s + "a" + "b"
  fun g(): String iso^ => "a" + "b" //~ error
//--- match-without-a-case
primitive P
  fun f(n: U8) =>
    match n
    end //~ error
//--- intrinsic-is-not-the-result
primitive P
  fun f(): U8 ? => compile_intrinsic
  fun g() ? => compile_intrinsic //~ error
//--- match-subject-is-guided-by-the-result
primitive P
  fun f(): Array[U8] => match [3; 4] | let all: Array[U8] => all end
//--- alias-of-a-void-pointer-takes-only-itself
use @direct[None](p: Pointer[None])
use @aliased[None](p: Handle)
type Handle is Pointer[None]
primitive P
  fun f(p: Pointer[U8]) =>
    @direct(p)
    @aliased(p) //~ error
//--- constructor-that-opens-a-tuple-is-recovered
primitive P
  fun f() => let s: String iso = (String, None)._1
//--- array-of-a-constructed-parameter
interface Fresh
  new create()
primitive P
  fun exact[A: Fresh ref]() => [A]
  fun loose[A: Fresh]() => [A] //~ error
//--- each-location-has-its-own-type
primitive P
  fun line(at: SourceLoc = __loc): USize => at.line()
  fun here(at: SourceLoc): Bool => (line(__loc) == __loc.line()) or (at is __loc)
  fun twice(): Bool => __loc is __loc //~ error
//--- variable-holds-only-the-location-that-it-began-with
primitive P
  fun f() =>
    var any: SourceLoc = __loc
    any = __loc
    var one = __loc
    one = __loc //~ error
//--- value-known-by-an-alias-covers-nothing
type Nothing is None
primitive P
  fun aliased(x: None, y: Nothing): U8 => match x | y => 1 else 2 end
  fun constructed(x: (None | U8)): U8 => match x | Nothing => 1 | let n: U8 => n end
  fun created(x: (None | U8)): U8 => match x | None.create() => 1 | let n: U8 => n end
  fun direct(x: None, y: None): U8 => match x | y => 1 else 2 end //~ error
//--- computed-case-of-an-aliased-primitive
type Nothing is None
primitive P
  fun nothing(): Nothing => None
  fun f(x: None): U8 => match x | nothing() => 1 else 2 end //~ unsupported
//--- default-type-argument-does-not-guide-an-array
class Source[A]
  fun drain[B: Seq[A] ref = Array[A]](into: B) => None
  fun inside() => drain([])
primitive P
  fun told(s: Source[U8]) => s.drain[Array[U8]]([])
  fun typed(s: Source[U8]) => s.drain([as U8: 1])
  fun untold(s: Source[U8]) => s.drain([]) //~ error
//--- constructor-in-a-repeat
class Part
  new create() => None
class Whole
  embed part: Part
  new create(done: Bool) =>
    let frozen: Part val = repeat Part until done else Part end
    part = repeat Part until done else Part end //~ error
//--- element-seen-through-an-object
primitive P
  fun written[A: Any val](xs: Array[A] box) ? => [as A: xs(0)?]
  fun inferred[A: Any val](xs: Array[A] box) ? => [xs(0)?] //~ error
//--- expected-element-may-be-seen-through-an-object
class Bag[A]
  fun fill(from: Array[this->A!] box) => None
primitive P
  fun f[A: Any val](bag: Bag[A] box) => bag.fill([])
//--- later-of-two-equivalent-elements-decides
primitive P
  fun plain[A: Any val](xs: Array[A] box, a: A) ? => [xs(0)?; a]
  fun viewed[A: Any val](xs: Array[A] box, a: A) ? => [a; xs(0)?] //~ error
//--- element-is-a-parameter-with-another-capability
primitive P
  fun f[A: Any ref](a: A) => recover [a] end //~ unsupported
//--- struct-among-other-elements
struct Point
primitive P
  fun alone(p: Point) => [p; p]
  fun mixed(p: Point) => [p; None] //~ error
//--- type-argument-that-mixes-in-a-struct
struct Point
class Cell[A]
primitive P
  fun array(all: Array[(Point | None)]): USize => all.size() //~ error
  fun cell(one: Cell[(Point | None)]) => None //~ error
//--- location-within-a-default-has-its-own-type
primitive P
  fun f(same: Bool = (__loc is __loc)) => None //~ error
