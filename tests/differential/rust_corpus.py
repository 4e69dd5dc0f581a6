"""The examples in the books, error index and library reference that come with the Rust toolchain, and folders."""

import html
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import parse_qs

from tests.differential.cases import Program

BOOKS = ("book", "reference", "nomicon", "rust-by-example", "edition-guide", "error_codes")
BOOK_EXAMPLE = re.compile(r'<pre[^>]*><code class="language-rust([^"]*)">(.*?)</code>', re.S)
# Only the link to the playground has an example's hidden lines.
LIBRARY_EXAMPLE = re.compile(r'href="https://play\.rust-lang\.org/\?([^"]*)"')
# Other platforms and compilers, and near copies of the pages for `i32`, `u8` and `f64`.
LEFT_OUT = re.compile(
    r"print\.html|(first|second|2018)-edition|std/(arch|os|simd|intrinsics)/|NonZero|Wrapping|Saturating"
    r"|Atomic[IU](?!size)|(primitive\.|std/)(i8|[iu]16|u32|[iu]64|[iu]128|[iu]size|f16|f32|f128)\b"
)
NOT_STABLE_OR_NOT_WHOLE = re.compile(r"#!\[feature|\bextern crate (?!std|core|alloc)|\binclude(_str|_bytes)?!|\basm!")
OTHER_FILE = re.compile(r"\bmod \w+;")


def folder_programs(folder: Path) -> Iterator[Program]:
    """Each file that is a program by itself in stable Rust."""
    for path in sorted(folder.rglob("*.rs")):
        source = path.read_text("utf-8")
        if not NOT_STABLE_OR_NOT_WHOLE.search(source) and not OTHER_FILE.search(source):
            yield Program(path.relative_to(folder).as_posix(), folder.name, "rust", source, "2021")


def toolchain_examples(docs: Path, families: tuple[str, ...] = (*BOOKS, "std")) -> Iterator[Program]:
    seen = set()
    for family in families:
        for page in sorted((docs / family).rglob("*.html")):
            name = page.relative_to(docs).as_posix()
            if LEFT_OUT.search(name):
                continue
            examples = (library_examples if family == "std" else book_examples)(page.read_text("utf-8"))
            for number, (source, edition) in enumerate(examples, 1):
                if source not in seen and not NOT_STABLE_OR_NOT_WHOLE.search(source):
                    seen.add(source)
                    yield Program(f"{name.removesuffix('.html')}:{number}", family, "rust", source, edition)


def book_examples(page: str) -> Iterator[tuple[str, str]]:
    for flags, markup in BOOK_EXAMPLE.findall(page):
        source = html.unescape(re.sub(r"<[^>]*>", "", markup))
        if "ignore" not in flags or "does_not_compile" in flags:
            edition = re.search(r"edition(\d{4})", flags)
            yield source.removeprefix("#![allow(unused)]\n") + "\n", edition[1] if edition else "2021"


def library_examples(page: str) -> Iterator[tuple[str, str]]:
    for query in LIBRARY_EXAMPLE.findall(page):
        fields = parse_qs(html.unescape(query))
        if "code" in fields:
            yield fields["code"][0].removeprefix("#![allow(unused)]\n") + "\n", fields.get("edition", ["2021"])[0]
