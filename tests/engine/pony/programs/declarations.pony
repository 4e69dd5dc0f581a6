//--- unknown-type
class C
  fun f(x: Missing) => None //~ error
//--- no-shadowing
class C
  let size: U8 = 0
  fun f(size: U8) => None //~ error
//--- names-differ-in-more-than-case
class C
  fun f() =>
    let ab: U8 = 0
    let aB: U8 = 0 //~ error
//--- inner-name-may-come-first
class C
  fun f(c: Bool): U8 =>
    let x = if c then let x: U8 = 1; x else U8(2) end
    x
//--- clash-with-builtin
class Env //~ error
//--- packages
use "collections"
use clock = "time"
use "promises"
actor Main
  new create(env: Env) =>
    let ages = Map[String, U32]
    ages("a") = 1
    for i in Range(0, 3) do env.out.print(i.string()) end
    let now: U64 = clock.Time.nanos()
    Promise[U32].next[String]({(n) => n.string() })
//--- package-outside-the-library
use "left_pad" //~ unsupported
//--- imported-twice
use "collections"
use "collections/persistent" //~ error
//--- private-to-the-library
class C
  fun f(a: Array[U8]): USize => a._size //~ error
//--- private-field
class C
  let _x: U8 = 0
  fun _y(): U8 => _x
class D
  fun f(c: C): U8 => c._y()
  fun g(c: C): U8 => c._x //~ error
//--- type-argument-count
class C[A, B = U8]
  fun f(x: C[None], y: C[None, None]) => None
  fun g(x: C) => None //~ error
//--- recursive-alias
type Tree is (U8 | Array[Tree])
primitive P
  fun size(t: Tree): USize =>
    match t
    | let n: U8 => 1
    | let a: Array[Tree] => try size(a(0)?) else 0 end
    end
//--- alias-that-contains-itself
type Maybe[A] is (A | None)
type Loop is Maybe[Loop] //~ error
//--- alias-without-a-way-out
type Nest is Array[Nest] //~ error
//--- alias-under-a-viewpoint
type Nest is (None | Array[box->Nest])
//--- behaviour-parameters-are-sendable
actor A
  be good(a: String, b: Array[U8] iso, c: A) => None
  be bad(a: Array[U8]) => None //~ error
//--- val-constructor-parameters-are-sendable
class val C
  new val create(a: String ref) => None //~ error
//--- missing-method
trait Named
  fun name(): String
class C is Named //~ error
//--- wrong-signature
trait Named
  fun name(): String
class C is Named //~ error
  fun ref name(): String => "c"
//--- two-bodies
trait A
  fun f() => None
trait B
  fun f() => None
class C is (A & B) //~ error
//--- one-body-by-two-paths
trait A
  fun f(): U8 => 1
trait B is A
trait C is A
primitive D is (B & C)
  fun g(): U8 => f()
//--- trait-cycle
trait A is B //~ error
trait B is A
//--- class-cannot-be-provided
class A
class B is A //~ error
//--- default-body-is-checked-again-where-inherited
trait T
  fun f(): U8 ?
  fun g(): U8 => try f()? else 0 end //~ error
class C is T
  fun f(): U8 => 1
//--- primitive-with-a-trait-keeps-its-equality
trait val T
primitive P is T
  fun same(): Bool => P == P
//--- embedding
class Inner
class Outer
  embed a: Inner = Inner
  embed b: Inner
  new create(i: Inner) => b = i //~ error
//--- embedding-itself
class C //~ error
  embed c: C = C
//--- constraints
class Cell[A: Stringable #read]
primitive P
  fun f(a: Cell[U8], b: Cell[String ref]) => None
  fun g(a: Cell[String iso]) => None //~ error
  fun h(a: Cell[Env]) => None //~ error
//--- constraint-that-names-itself
class C[A: (A | None)] //~ error
//--- struct-as-argument
struct S
class C[A]
  fun f(a: Array[S], p: NullablePointer[S]) => None
  fun g(c: C[S]) => None //~ error
//--- main-takes-env
actor Main
  new create() => None //~ error
//--- finaliser-signature
class C
  fun ref _final() => None //~ error
//--- private-method-in-interface
interface I
  fun _f() //~ error
//--- iftype-in-an-inherited-body
trait T
  fun f[A: Any val](a: A): U8 => iftype A <: U8 then a else 2 end
class C is T
//--- default-argument-that-names-a-sibling
class C[A, B = A]
  fun f(c: C[U8]) => None //~ unsupported
//--- settings-for-c
use "cdefine:DEPTH=4" if osx
use "cdefine:DEPTH=8" if not osx
use "cdefine:TITLE=\"a b\""
use "cincludedir:my headers"
//--- faulty-settings-for-c
use "cdefine:WIDE"
use "cdefine:WIDE=1" //~ error
use "cdefine:half-width" //~ error
use "cincludedir:" //~ error
use "lib:m;c" //~ error
//--- setting-for-c-that-is-faulty-on-one-platform
use "cdefine:WIDE"
use "cdefine:WIDE" if windows //~ unsupported
//--- signature-from-a-later-trait
trait Doubles
  fun twice(n: U8): U8 => n * 2 //~ error
  fun zero(n: U8): U8 => 0
trait Promises
  fun twice(n: U8): U8
  fun zero(n: U8): U8
class Both is (Promises & Doubles)
//--- signatures-that-differ-by-an-alias
type Label is String
trait One
  fun name(): Label => ""
trait Other
  fun name(): String
class Both is (One & Other) //~ error
//--- defaults-that-are-one-number
trait One
  fun step(by: U8 = 0x10) => None
trait Other
  fun step(by: U8 = 16)
class Both is (One & Other)
//--- main-always-has-its-runtime-hook
actor Main
  new create(env: Env) => None
  fun again(options: RuntimeOptions) => runtime_override_defaults(options)
//--- interface-inherits-a-private-method
trait Guarded
  fun _secret(): U8 //~ error
interface Open is Guarded
//--- inherited-body-captures-the-inheritor
trait Greeter
  fun tag later() => {()(who = this) => None }
interface Polite is Greeter
//--- inherited-body-cannot-declare-a-wildcard
trait Counts
  fun count(all: Array[U8]) =>
    for _ in all.values() do None end //~ error
class Counter is Counts
//--- inherited-match-gets-no-else
trait Guards
  fun check(x: (U8 | None)): Bool =>
    match x | None => return false end
    true //~ error
class Guard is Guards
//--- inherited-method-parameter-hides-the-one-passed-in
trait Pairs[A]
  fun pair[B](a: A, b: B) => None
class Same[B] is Pairs[B] //~ error
//--- inherited-method-parameter-hides-one-of-the-heir
trait Pairs[A]
  fun pair[B](a: A, b: B) => None //~ unsupported
class Other[B] is Pairs[U8]
//--- inherited-iftype-whose-supertype-mentions-the-parameter
trait Ranks
  fun rank[A](a: A) => iftype A <: Comparable[A] #read then None end //~ unsupported
class Ranker is Ranks
//--- union-of-one-type-can-be-constructed
interface Fresh
  new create()
class Part
  new create() => None
class Pool[A: Fresh ref]
primitive P
  fun same() => Pool[(Part | Part)]
  fun either() => Pool[(Part | String ref)] //~ error
//--- type-argument-catches-a-parameter-of-the-same-name
class Cell[A]
  fun pair[B](a: A, b: B) => None
  fun shared[B: Any #share](a: A, b: B) => None
primitive P
  fun other[C: Any val](cell: Cell[C], c: C) => cell.pair[U8](c, 1)
  fun looser[B: Any ref](cell: Cell[B], b: B) => cell.shared[U8](b, 1)
  fun mistaken[B: Any val](cell: Cell[B]) => cell.pair[U8](1, 1)
  fun same[B: Any val](cell: Cell[B], b: B) => cell.pair[U8](b, 1) //~ error
//--- interface-whose-generic-method-gives-the-interface
interface Mappable[A: Any val]
  fun map[B: Any val](f: {(A): B} val): Mappable[B]
class One[A: Any val] is Mappable[A]
  let value: A
  new create(a: A) => value = a
  fun map[B: Any val](f: {(A): B} val): One[B] => One[B](f(value))
//--- generic-method-keeps-an-interface-from-fitting-itself
interface Pairs[A]
  fun pair[B](a: A, b: B)
primitive P
  fun other[C](p: Pairs[C]): Pairs[C] => p
  fun same[B](p: Pairs[B]): Pairs[B] => p //~ error
//--- parameter-of-a-class-catches-its-receiver
primitive P
  fun same[A: Array[String ref] box](all: A): String ref ? => all(0)?
  fun other[S: Array[String ref] box](all: S): String ref ? => all(0)? //~ error
//--- alias-within-a-constraint
trait Named
type Labelled is Named
primitive P
  fun number[A: (Real[A] val & Number)](a: A): A => a + 1
  fun unique[A: (Stringable iso | Labelled iso)](a: A): Any iso^ => consume a //~ unsupported
//--- alias-that-an-iftype-adds-to-a-constraint
type Owned is String iso
primitive P
  fun shared[A: Any #read](a: A): U8 => iftype A <: Number then a.u8() else 0 end
  fun unique[A: Any iso](a: A) => iftype A <: Owned then let s: String iso = consume a end //~ unsupported
//--- namesake-is-caught-in-a-constraint
class Cell[A]
  fun put[B: (A | None)](b: B) => None
primitive P
  fun same[B: None](cell: Cell[B]) => cell.put[U8](1)
  fun other[C: None](cell: Cell[C]) => cell.put[U8](1) //~ error
//--- inherited-generic-method-keeps-an-interface-from-fitting-itself
trait Pairs[A]
  fun pair[B](a: A, b: B) => None
interface Paired[A] is Pairs[A]
primitive P
  fun same[B](p: Paired[B]): Paired[B] => p //~ error
