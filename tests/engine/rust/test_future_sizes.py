"""Looking for a future that contains itself is bounded work."""

import covary


def test_futures_that_double_at_each_level_reach_a_limit():
    levels = [f"async fn f{n + 1}<T: Copy>(t: T) {{ f{n}(Some(t)).await; f{n}((t,)).await }}" for n in range(30)]
    source = "\n".join(["async fn f0<T>(_: T) {}", *levels, "async fn run() { f30(&async {}).await }"])
    assert covary.check(source).verdict == "unsupported"
