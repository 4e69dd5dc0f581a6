//--- precedence-needs-parentheses
primitive P
  fun f(a: U32): U32 => (a + 1) * 2
  fun g(a: U32): U32 => a + 1 * 2 //~ error
//--- one-operator-may-repeat
primitive P
  fun f(a: Bool): Bool => a and a and not a
//--- trailing-semicolon
primitive P
  fun f() =>
    None; //~ error
    None
//--- missing-semicolon
primitive P
  fun f() => None None //~ error
//--- leading-parenthesis-starts-an-expression
primitive P
  fun f(a: I32): I32 =>
    let b = a
    (let c, let d) = (a, b)
    -c
//--- unclosed-block-is-reported-where-it-opens
primitive P
  fun f(a: Bool) =>
    if a then //~ error
      None
  fun g() => None
//--- recovery-at-the-next-definition
primitive P
  fun f( => None //~ error
primitive Q
  fun g(): => None //~ error
//--- field-after-method
class C
  fun f() => None
  new create() => None
  embed x: C //~ error
//--- full-width-punctuation
primitive P
  fun f（) => None //~ error
//--- chinese-in-strings-and-comments
primitive P
  // 注释，没问题。
  fun f(): String => "你好，世界" /* 嵌套 /* 注释 */ */
//--- number-forms
primitive P
  fun f(): (U8, U32, F64, U16) => (0b1010_1010, 0xDEAD_beef, 1_0.5e-3, 'ab')
//--- bad-number
primitive P
  fun f(): U32 => 1__0 //~ error
//--- bad-escape
primitive P
  fun f(): String => "\d" //~ error
//--- docstring-starts-on-its-own-line
primitive P
  """ text //~ error
  """
//--- spelling
class lower //~ error
class C
  let Big: U8 = 0 //~ error
  fun f'() => None //~ error
  fun g() => let a__b: U8 = 0 //~ error
//--- parameter-spelling
class C
  fun f(_a: U8) => None //~ error
//--- what-each-kind-may-hold
primitive P
  let x: U8 = 0 //~ error
class C
  be b() => None //~ error
actor A
  new create() ? => error //~ error
trait T
  new create() => None //~ error
class Main //~ error
//--- code-after-a-jump
primitive P
  fun f() ? =>
    error
    None //~ error
//--- return-with-a-value-in-a-behaviour
actor A
  be b(c: Bool) =>
    if c then return None end //~ error
//--- capability-set-outside-a-constraint
class C
  fun f(x: C #read) => None //~ error
//--- this-viewpoint-needs-a-box-method
class C
  fun ref f(): this->C => this //~ error
//--- index-with-square-brackets
primitive P
  fun f(a: Array[U8]): U8 => a[0] //~ error
//--- consume-of-a-call
class C
  fun f() => consume C.create() //~ error
//--- annotations
struct \packed\ S
class \packed\ C //~ error
//--- build-conditions
primitive P
  fun f(): U8 => ifdef linux or "mine" then 1 elseif windows then 2 else compile_error "no" end
//--- impossible-build
primitive P
  fun f() => ifdef linux and windows then None end //~ error
//--- capture-needs-a-type
primitive P
  fun f(x: (U8 | None)) =>
    match x
    | let y => None //~ error
    end
