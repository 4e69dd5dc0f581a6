//--- use-after-consume
primitive P
  fun f(a: String iso): USize =>
    let b = consume a
    a.size() //~ error
//--- consume-in-one-branch
primitive P
  fun f(a: String iso, c: Bool): USize =>
    if c then consume a end
    a.size() //~ error
//--- consume-in-a-branch-that-leaves
primitive P
  fun f(a: String iso, c: Bool): String iso^ =>
    if c then return consume a end
    consume a
//--- consume-in-a-loop
primitive P
  fun f(a: String iso, c: Bool) =>
    while c do
      consume a //~ error
    end
//--- consume-and-refill-in-a-loop
primitive P
  fun f(c: Bool) =>
    var a: String iso = String
    while c do
      let b = consume a
      a = String
    end
//--- consume-before-break
primitive P
  fun f(a: String iso, c: Bool) =>
    while c do
      consume a //~ error
      break //~ error
    end
//--- consume-in-try-is-seen-by-else
primitive P
  fun risky(a: String iso) ? => error
  fun f(a: String iso) =>
    try risky(consume a)?
    else a.size() //~ error
    end
//--- refill-that-may-fail
primitive P
  fun risky(a: String iso): String iso^ ? => error
  fun f() =>
    var a: String iso = String
    try a = risky(consume a)? end //~ error
//--- arguments-come-before-the-receiver
class C
  fun tag take(c: C iso) => None
  fun f(c: C iso) => c.take(consume c) //~ error
//--- field-consumed-and-put-back
class C
  var s: String iso = String
  fun tag pass(x: String iso): String iso^ => consume x
  fun ref f() => s = pass(consume s)
//--- field-consumed-and-left-empty
class C
  var s: String iso = String
  fun ref f(): String iso^ => consume s //~ error
//--- field-read-while-empty
class C
  var s: String iso = String
  fun ref pass(x: String iso): String iso^ =>
    s //~ error
    consume x
  fun ref f() => s = pass(consume s)
//--- let-is-set-once
primitive P
  fun f(p: U8) =>
    let a: U8 = 1
    a = 2 //~ error
    p = 3 //~ error
//--- var-set-on-every-path
primitive P
  fun f(c: Bool): U8 =>
    var a: U8
    if c then a = 1 else a = 2 end
    a
//--- var-set-on-one-path
primitive P
  fun f(c: Bool): U8 =>
    var a: U8
    if c then a = 1 end
    a //~ error
//--- var-never-set
primitive P
  fun f() =>
    var a: U8 //~ error
    None
//--- assignment-gives-the-old-value
primitive P
  fun f(): U8 => let a: U8 = 1 //~ error
//--- field-left-unset
class C
  let a: U8 //~ error
  new create(c: Bool) => if c then a = 1 end
//--- exhaustive-match-sets-a-field
class C
  let a: U8
  new create(c: Bool) =>
    match c
    | true => a = 1
    | false => a = 2
    end
//--- let-field-in-a-loop
class C
  let a: U8
  new create(c: Bool) =>
    repeat a = 1 until c end //~ error
//--- this-is-tag-until-complete
class C
  let a: U8
  new create() =>
    f() //~ error
    a = 1
    f()
  fun f() => None
//--- constructor-through-the-variable
class C
  let items: Array[U8] = items.create()
  fun f() => let more: Array[U8] = more.init(0, 3)
//--- break-outside-a-loop
primitive P
  fun f(c: Bool) => if c then break end //~ error
//--- return-at-the-end
primitive P
  fun f(): U8 => return 1 //~ error
//--- every-branch-jumps
primitive P
  fun f(c: Bool): U8 ? =>
    if c then return 1 else error end
    2 //~ error
//--- cases-that-share-a-body
primitive P
  fun f(x: (U8 | String | None)): String =>
    match x
    | let v: U8 | let v: String => v.string()
    | None => ""
    end
//--- library-calls-while-a-field-is-empty
class C
  var a: Array[U8] iso = []
  var s: String iso = String
  fun ref array(x: Array[U8]) =>
    a = (x.>push(0).>clear().>truncate(0).>trim_in_place().>reserve(x.size()); Array[U8]; consume a)
    (let head, a) = (consume a).chop(1)
    a = ((consume a).unchop([]); [])
  fun ref string(x: String ref) =>
    s = (x.>push(0).>clear().>truncate(0).>trim_in_place().>reserve(x.size()); String; consume s)
    (let head, s) = (consume s).chop(1)
    s = ((consume s).unchop(String); String.from_array([]); recover String end)
    s = String.from_iso_array((consume s).iso_array())
//--- library-body-that-calls-through-an-interface
class C var s: String iso = String fun ref f() => s = (consume s) .> append("a") //~ error
//--- library-body-that-calls-through-no-interface
class C
  var s: String iso = String
  fun ref f(n: U8) => s = (consume s) + n.string()
//--- library-body-that-is-not-known
class C
  var s: String iso = String
  fun ref f() => s = (consume s) + None.string() //~ unsupported
//--- default-value-has-its-own-scope
primitive P
  fun f(a: U8 = (let b: U8 = 1; b)): U8 =>
    b //~ error
//--- owner-of-an-empty-field-stays-in-place
class Inner
  var text: String iso = String
class Outer
  var inner: Inner = Inner
  fun ref shuffle(text: String iso): String iso^ =>
    inner = consume inner //~ error
    consume text
  fun ref f() => inner.text = shuffle(consume inner.text)
//--- library-call-that-reaches-no-interface
class Line
  var text: String iso = String
  fun ref f() => text = (consume text) + "."
//--- constructor-returns-this
class Early
  new iso create(done: Bool) =>
    if done then
      consume this
      return //~ error
    end
//--- try-that-never-finishes
class Doomed
  var n: U8
  new create() ? =>
    try error else n = 1; error end
//--- elseif-sets-a-field-for-the-whole-conditional
class Chained
  var n: U8
  new create(a: Bool, b: Bool) =>
    if a then None elseif b then n = 1 else n = 2 end
class Nested
  var n: U8 //~ error
  new create(a: Bool, b: Bool) =>
    if a then None else if b then n = 1 else n = 2 end end
//--- elseif-does-not-undo-a-consume-in-the-first-branch
primitive P
  fun f(a: Bool, b: Bool): String =>
    var s: String = ""
    if a then consume s elseif b then s = "b" else s = "c" end
    s //~ error
//--- exhaustive-match-in-an-else-sets-a-field
class InElse
  var n: U8
  new create(a: U8, b: Bool) =>
    match a | 0 => n = 0 else match b | true => n = 1 | false => n = 2 end end
class InCase
  var n: U8 //~ error
  new create(a: U8, b: Bool) =>
    match a | 0 => match b | true => n = 1 | false => n = 2 end else n = 0 end
