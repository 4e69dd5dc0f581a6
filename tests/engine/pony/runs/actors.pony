// Each step here is caused by the one before it, so there is only one order.
use "promises"
use "time"
use "constrained_types"

actor Account
  var _balance: U32
  new create(opening: U32) => _balance = opening
  be deposit(amount: U32) => _balance = _balance + amount
  be balance(promise: Promise[U32]) => promise(_balance)

class Ticks is TimerNotify
  let _main: Main
  var _left: U8 = 3
  new iso create(main: Main) => _main = main
  fun ref apply(timer: Timer, count: U64): Bool => _main.say("tick"); (_left = _left - 1) > 1
  fun ref cancel(timer: Timer) => _main.say("cancelled"); _main.read()

primitive Short is Validator[String]
  fun apply(text: String): ValidationResult =>
    if text.size() < 4 then ValidationSuccess else recover val ValidationFailure("too long") end end

actor Main
  let _env: Env
  new create(env: Env) =>
    _env = env
    for text in ["abc"; "abcd"].values() do
      match MakeConstrained[String, Short](text)
      | let good: Constrained[String, Short] => env.out.print(good())
      | let bad: ValidationFailure => for why in bad.errors().values() do env.out.print(why) end
      end
    end
    count(3)
    env.out.writev(["constructed"; "\n"])

  be say(text: String) => _env.out.print(text)

  be count(n: U8) =>
    _env.out.print(n.string())
    if n > 0 then count(n - 1) else ask() end

  be ask() =>
    let main: Main = this
    let balance = Promise[U32]
    Account(1).>deposit(2).>deposit(3).balance(balance)
    let other = Promise[String].>apply("first").>apply("second")
    balance.next[U32]({(n) => n * 2}).add[String](other)
      .next[U8]({(both) ? => main.say(both._1.string() + both._2); error})
      .next[U8]({(n) => n}, {() => main.say("rejected"); 7})
      .flatten_next[U8]({(n) => Promise[U8].>apply(n + 1)})
      .next[None]({(n) => main.say(n.string()); main.gather()})

  be gather() =>
    let main: Main = this
    Promises[U8].join([Promise[U8].>apply(1); Promise[U8].>apply(1)].values())
      .select(Promise[Array[U8] val])
      .next[None]({(first) => main.say("+".join(first._1.values())); main.wait()})

  be wait() =>
    let main: Main = this
    let helper = object be apply(ticks: Ticks iso) => Timers.apply(Timer(consume ticks, 20_000_000, 20_000_000)) end
    helper(Ticks(main))

  be read() =>
    let main: Main = this
    _env.input(object iso is InputNotify
      fun ref apply(data: Array[U8] iso) => main.say("read " + String.from_iso_array(consume data))
      fun ref dispose() => main.say("end of input")
    end, 4)
