import argparse
import tempfile
from pathlib import Path

from . import probes, rustdoc, tidy, toolchain, writer
from .selection import Selection

DATA = Path(__file__).resolve().parents[2] / "covary/rust/library/data"


def generate(output: Path) -> Selection:
    with tempfile.TemporaryDirectory() as folder:
        library = rustdoc.Reader(toolchain.document_library(Path(folder))).read()
    tidy.tidy(library)
    selection = Selection(library)
    selection.make()
    probes.probe(selection)
    writer.write(selection, output)
    return selection


def main() -> None:
    parser = argparse.ArgumentParser(description="Describe the installed toolchain's standard library as data.")
    parser.add_argument("--output", type=Path, default=DATA, help="the folder to write (default: the engine's)")
    output = parser.parse_args().output
    selection = generate(output)
    for text in selection.lost:
        print(f"left out, since it names something private: {text}")
    print(f"{len(selection.items)} items and {len(selection.impls)} impls of Rust {toolchain.version()} in {output}")


if __name__ == "__main__":
    main()
