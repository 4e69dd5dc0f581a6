// Maps and sets keep the real order, which is the same in every run.
use "collections"
use p = "collections/persistent"

primitive Bold fun value(): U8 => 1
primitive Wide fun value(): U8 => 4

class val Point is (Hashable & Equatable[Point])
  let x: USize
  new val create(x': USize) => x = x'
  fun hash(): USize => x % 3
  fun eq(that: Point box): Bool => x == that.x

actor Main
  let _out: OutStream
  new create(env: Env) =>
    _out = env.out
    try maps()?; sets(); lists()?; others()?; persistent()? else _out.print("failed") end

  fun show(values: Array[Stringable]) => _out.print("|".join(values.values()))
  fun all(values: Iterator[Stringable]) => _out.print(",".join(values))

  fun maps() ? =>
    let counts = Map[String, U32]
    for word in "the quick brown fox jumps over the lazy dog and the cat sat on a mat".split().values() do
      counts.upsert(word, 1, {(old, more) => old + more})
    end
    all(counts.keys()); all(counts.values())
    show([counts("the")?; counts.remove("fox")?._2; counts("dog") = 5; counts("new") = 6; counts.get_or_else("fox", 0)
      counts.insert_if_absent("cat", 9); counts.contains("fox"); counts.size(); counts.space()])
    all(counts.clone().keys()); all((counts - "a").add("z", 1).keys()); all(counts.>compact().keys())
    let squares = MapIs[I32, I32](2)
    for n in Range[I32](-20, 20) do squares(n) = n * n; if (n % 3) == 0 then try squares.remove(n - 2)? end end end
    all(squares.keys())
    let points = Map[Point, USize]
    for n in Range(0, 12) do points(Point(n % 10)) = n end
    points.remove(Point(3))?; points(Point(30)) = 30
    all(points.values()); show([points.>clear().size()])

  fun sets() =>
    let a = Set[U32].>union(Range[U32](0, 12))
    let b = Set[U32].>union(Range[U32](6, 30, 3))
    all(a.values()); all((a or b).values()); all((a and b).values()); all((a xor b).values()); all(a.without(b).values())
    show([a == b; (a and b) < a; a >= (a - 1); a > a; (a + 99).size()])
    all(b.>difference(Range[U32](5, 10)).>unset(12).values())

  fun lists() ? =>
    let list = List[U32].from([1; 2; 3])
    list.>push(4).>unshift(0).>append([7; 8]).>append_list(List[U32].unit(9))
    all(list.values()); all(list.rvalues())
    show([list.pop()?; list.shift()?; list(1)?; list(1)? = 20; list.remove(0)?()?; list.size(); list.contains(20)
      list.fold[U32]({(sum, n) => sum + n}, 0); list.every({(n) => n > 2}); list.exists({(n) => n > 20})])
    all(list.map[String]({(n) => "#" + n.string()}).values()); all(list.filter({(n) => n < 8}).reverse().values())
    all(list.drop(2).values()); all(list.take(2).values()); all(list.partition({(n) => n > 5})._2.values())
    let node = list.index(2)?
    show([node.prepend(ListNode[U32](50)); node.append(list.head()?); node.has_next(); list.tail()?.has_next()])
    for each in list.nodes() do if each()? == 7 then each.remove() end end
    all(list.values())

  fun others() ? =>
    let heap = MaxHeap[I32](4)
    for n in [as I32: 3; 9; -1; 4; 9; 7; 0].values() do heap.push(n) end
    all(heap.values()); show([heap.pop()?; heap.pop()?; heap.peek()?]); all(heap.>append([5; 8; 1]).values())
    let ring = RingBuffer[U8](3)
    for n in Range[U8](0, 6) do _out.write(ring.push(n).string()) end
    show([ring.head()?; ring.size(); ring.space(); ring(3)?; try ring(1)? else "gone" end])
    let flags = Flags[(Bold | Wide), U8].>set(Wide)
    show([flags(Bold); (flags + Bold).value(); flags < (flags + Bold); flags.>flip(Wide).value(); flags.>all().value()])

  fun persistent() ? =>
    var map = p.Map[U32, U32]
    for n in Range[U32](0, 80) do map = map(n * 7) = n end
    all(map.keys()); show([map(14)?; map.size(); map.remove(14)?.contains(14); map.get_or_else(1, 0)])
    for n in Range[U32](0, 70) do map = map - (n * 7) end
    all(map.values())
    let set = p.Set[String] + "x" + "y" + "z"
    all(set.values()); all((set xor (p.Set[String] + "y" + "w")).values()); show([set > (set - "x")])
    let list = p.Lists[U8]([1; 2; 3; 4])
    all(list.map[U8]({(n) => n * 2}).concat(list.drop(3)).prepend(0).values())
    show([list.head()?; list.tail()?.size(); list(2)?; list.fold[U8]({(a, n) => a + n}, 0); list.take(0) is p.Nil[U8]
      p.Lists[U8].eq(list, list.reverse().reverse())?])
    match list.filter({(n) => n > 3}) | let cons: p.Cons[U8] => show([cons.head()]) | let _: p.Nil[U8] => show(["nil"]) end
    let vector = p.Vec[U8].concat(Range[U8](0, 5))
    all(vector.update(1, 9)?.insert(0, 7)?.delete(3)?.push(8).values()); all(vector.pop()?.reverse().values())
