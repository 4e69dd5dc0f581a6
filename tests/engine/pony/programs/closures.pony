//--- lambda-takes-its-shape-from-the-context
primitive P
  fun twice(f: {(U8): U8} val): U8 => f(f(1))
  fun g(n: U8): U8 => twice({(x) => x + n })
  fun h() => let f = {(x) => x } //~ error
//--- lambda-that-changes-a-capture
primitive P
  fun f() =>
    var n: U8 = 0
    let up = {ref() => n = n + 1 }
    up()
  fun g() =>
    var n: U8 = 0
    let up = {() => n = n + 1 } //~ error
//--- val-lambda-captures-only-sendables
primitive P
  fun f(s: String ref): {(): USize} val => {(): USize => s.size() } //~ error
//--- capture-by-consume
primitive P
  fun f(s: String iso): {ref(): USize} iso^ => {ref()(t = consume s): USize => t.size() } iso
//--- methods-are-not-captured
class C
  fun g() => None
  fun ref f() => {()(self = this) => self.g() }
  fun h() => {() => g() } //~ error
//--- inner-lambda-reaches-one-level
primitive P
  fun f(n: U8) => {()(n) => {(): U8 => n } }
  fun g(n: U8) => {() => {(): U8 => n } } //~ error
//--- capture-sees-a-later-consume
primitive P
  fun f(s: String) =>
    let g = {(): USize => s.size() } //~ error
    consume s
//--- field-captured-before-it-is-set
class C
  let n: U8
  new create() =>
    let f = {(): U8 => n } //~ error
    n = 1
//--- generic-lambda-and-generic-owner
class C[A: Stringable val]
  fun f(a: A): {(): String} val => {(): String => a.string() }
  fun g(): U8 => {[B: Any val](b: B): B => b }[U8](1)
//--- object-literals
trait Named
  fun name(): String
primitive P
  fun f(s: String): Named val => object val is Named fun name(): String => s end
  fun g(): Named val => object is Named fun name(): String => "" end
  fun h(): Named => object is Named end //~ error
//--- object-with-a-behaviour-is-an-actor
primitive P
  fun f(env: Env) => object be hi() => env.out.print("hi") end.hi()
  fun g(s: String ref) => object be hi() => s.size() end //~ error
//--- partial-application
class C
  fun sum(a: U8, b: U8): U8 => a + b
  fun ref bump(by: U8) => None
primitive P
  fun f(c: C): U8 =>
    let inc = c~sum(1)
    let go = c~bump()
    go(1)
    inc(2) + c~sum(where b = 1)(2)
  fun g(c: C val): {(U8): U8} val => c~sum(1)
  fun h(c: C): {(U8)} => c~bump() //~ error
//--- bare-lambdas
primitive P
  fun f(): @{(U8): U8} => @{(x: U8): U8 => x }
  fun g(n: U8): @{(): U8} => @{(): U8 => n } //~ error
//--- capture-is-a-field-that-nothing-may-shadow
primitive P
  fun f(x: U8) =>
    {() =>
      if true then let x: U8 = 1 end //~ error
      x
    }
//--- this-viewpoint-in-a-lambda-type
class Cell[A: Any #read]
  let a: A
  new create(value: A) => a = value
  fun each(f: {(this->A)} val) => f(a)
primitive P
  fun f(c: Cell[String ref] val) => c.each({(s: String val) => None })
  fun g(c: Cell[String ref] box) => c.each({(s: String ref) => None }) //~ error
//--- this-viewpoint-in-a-lambda-type-of-an-actor
actor Cell[A]
  fun each(f: {(this->A)}) => None //~ error
//--- inferred-parameter-is-another-unknown-than-the-written-one
primitive P
  fun written[A: Any #share](): {(A)} => {(x: A) => let y: val->A = x }
  fun inferred[A: Any #share](): {(A)} => {(x) => let y: val->A = x } //~ error
//--- closure-passes-on-the-type-parameters-in-scope
primitive P
  fun plain[A: Any val, B: Any val]() => {() => None }
  fun chained[A: Any val, B: A]() => {() => None } //~ error
//--- lambda-type-passes-on-the-type-parameters-in-scope
primitive P
  fun chained[A: Any val, B: A](f: {(B)}) => None //~ error
//--- object-methods-are-checked-before-its-fields-are-given
primitive P
  fun f(s: String iso) =>
    object
      let held: String iso = s
      fun size(): U8 => "none" //~ error
    end
//--- partial-application-lends-a-receiver-when-nothing-comes-back
class Bell
  fun ring() => None
primitive P
  fun f(bell: Bell iso) => bell~ring()
//--- captured-alias-with-a-capability
type Text is String
primitive P
  fun whole(text: Text ref) => {() => text.size() }
  fun inside(texts: Array[Text ref]) => {() => texts.size() } //~ unsupported
//--- listed-capture-that-mixes-operators
trait Named
primitive P
  fun f(x: ((Named & Stringable) | None)) => {()(y = x) => None } //~ unsupported
//--- default-type-argument-does-not-guide-a-lambda
primitive P
  fun map[A: Any val = U8](step: {(A): A} box) => None
  fun named() => map[U8]({(x) => x })
  fun left_out() => map({(x) => x }) //~ error
//--- closure-drops-modifiers-from-constraints
primitive P
  fun f[A, B: Seq[A!] ref]() => {() => None } //~ error
//--- partial-application-of-a-generic-constructor
class Cell[A]
  new create(size: U8) => None
primitive P
  fun f() => Cell[String]~create() //~ error
//--- object-field-called-create
primitive P
  fun f() => object let create: U8 = 1 end //~ unsupported
//--- object-inherits-a-method-called-create
trait Maker
  fun create(): U8 => 1
primitive P
  fun f() => object is Maker end //~ unsupported
//--- inherited-closure-names-a-parameter-of-the-trait
trait Source[A: Any val]
  fun quiet(a: A): {(): A} => {() => a }
  fun named(a: A): Any => {(): A => a } //~ error
class Bytes is Source[U8]
//--- inherited-closure-finds-a-parameter-of-the-same-name
trait Source[A: Any val]
  fun named(a: A): Any => {(): A => a }
class Passing[A: Any val] is Source[A]
//--- inherited-closure-finds-another-parameter
trait Source[A: Any val]
  fun named(a: A): Any => {(): A => a } //~ unsupported
class Unrelated[A] is Source[U8]
//--- partial-application-of-a-bare-function-needs-a-concrete-type
trait Hooked
  fun @hook() => None
  fun ref f() => this~hook() //~ error
//--- stateless-literal-has-no-usable-equality
primitive P
  fun identical(): Bool => let f = {() => None }; f is f
  fun equal(): Bool => let f = {() => None }; f == f //~ error
//--- literal-has-a-constructor
primitive P
  fun again() => let f = {() => None }; f.create()
  fun without(n: U8) => let f = {() => n }; f.create() //~ error
//--- capture-seen-through-an-object
primitive P
  fun written[A: Any val](xs: Array[A] box) ? => let x: A = xs(0)?; {() => x }
  fun mutable[A: Any val](xs: Array[A]) ? => let x = xs(0)?; {() => x }
  fun inferred[A: Any val](xs: Array[A] box) ? => let x = xs(0)?; {() => x } //~ error
//--- lambda-parameter-seen-through-an-object
interface Visit[A]
  fun apply(a: A)
class Bag[A]
  fun each(f: Visit[this->A!] box) => None
primitive P
  fun written[A: Any val](bag: Bag[A] box) => bag.each({(x: box->A) => None })
  fun inferred[A: Any val](bag: Bag[A] box) => bag.each({(x) => None }) //~ error
//--- partial-application-seen-through-an-object
primitive P
  fun size[A](xs: Array[A] box) => xs~size()
  fun first[A: Any val](xs: Array[A] box) => xs~apply(0) //~ error
//--- lambda-reuses-the-name-of-an-unset-field
class Greeter
  let name: String
  let shout: {(String): String} val
  new after(text: String) =>
    name = text
    shout = {(name) => name.upper() }
  new before(text: String) =>
    shout = {(name) => name.upper() } //~ error
    name = text
//--- partial-application-hides-an-error-in-a-default
primitive P
  fun risky(): U8 ? => error
  fun take(n: U8 = P.risky()?) => None
  fun later() => this~take()()
  fun now() => take() //~ error
//--- capture-of-an-alias-from-a-named-package
use c = "collections"
primitive P
  fun plain(set: c.Set[U8]) => {() => set }
  fun nested(sets: Array[c.Set[U8]]) => {() => sets } //~ unsupported
//--- partial-application-with-an-alias-that-is-not-imported
use "cli"
primitive P
  fun inherited(n: U8) => n~add()
  fun f(spec: CommandSpec) => spec~options() //~ unsupported
//--- lambda-whose-result-is-an-alias-of-none
type Unit is None
primitive P
  fun inferred(n: U8): {(): Unit} val => {() => n }
  fun written(n: U8) => {(): Unit => n } //~ error
//--- inferred-receiver-allows-a-viewpoint-of-this
interface Step[A]
  fun ref apply(a: A)
class Bag[A: Any val]
  fun inferred() => let step: Step[this->A] = {(a) => None }
  fun written() => let step: Step[this->A] = {(a: this->A) => None }
//--- partial-application-with-a-viewpoint-of-this
interface Step[A]
  fun ref apply(a: A)
class Bag[A: Any val] fun f(step: Step[this->A]) => step~apply() //~ error
//--- partial-application-reads-its-receiver-afresh
class Bag[A]
  fun has(a: this->A!) => None fun ref later() => this~has() //~ error
//--- capture-that-is-thrown-away
primitive P
  fun fresh() => {()(_ = String) => None }
  fun viewed[A: Any val](xs: Array[A] box) ? => let x = xs(0)?; {()(_ = x) => None }
