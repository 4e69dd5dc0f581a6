"""Runs a checked Rust program as its debug build would.

Each function, with its generic arguments filled in, is compiled to a Python function when it is first called. The
source of that function holds only generated names and numbers: the program's text reaches it as data.

| Part                 | Job                                                                                    |
| -------------------- | -------------------------------------------------------------------------------------- |
| `program`            | Checks the source, and says whether `force` would run it.                              |
| `concrete`, `layout` | Types with nothing left generic: their fields, impls, sizes and need of dropping.      |
| `constants`          | The same machinery, for a constant that the checker hands over.                        |
| `linker`             | Finds what a call stands for, and gives it a name in the namespace of the running code.|
| `codegen`            | A typed body, a derived impl or a destructor, as Python.                               |
| `library`, `std`     | The standard library's bodies, in Rust, checked by the engine one function at a time.  |
| `natives`            | What `std` rests on, in Python. A native never calls Rust, so any call can be paused.  |
| `runtime`            | Values, panics, threads, and the watch that notices a touch of what is gone.           |
"""

from covary.rust.run.start import run

__all__ = ["run"]
