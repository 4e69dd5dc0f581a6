"""Which files are the two languages of one page."""

import posixpath
from collections import defaultdict
from collections.abc import Iterator, Sequence

from covary.messages import Text
from mkdocs_covary.documents.document import Source, language_of_source
from mkdocs_covary.documents.model import Lang, Problem
from mkdocs_covary.documents.names import is_text, page_name

Pages = dict[str, dict[Lang, Source]]

_DUPLICATE = Text(
    "`{first}` is already this page in the same language, so this file became `{path}`.",
    "`{first}` 已经是该页面的同一语言版本，因此本文件成为 `{path}`。",
)
_CASE = Text(
    "This name differs from `{first}` only in case, so on Windows and macOS one page overwrites the other.",
    "此文件名与 `{first}` 仅大小写不同，在 Windows 和 macOS 上两个页面会互相覆盖。",
)


def pair_sources(sources: Sequence[Source], problems: list[Problem]) -> Pages:
    """Files that name the same page are its two languages. One too many gets a page of its own."""
    candidates: dict[str, list[Source]] = defaultdict(list)
    for source in sources:
        candidates[page_name(source.place).path].append(source)
    pages: Pages = {}
    for path, rivals in candidates.items():
        page = pages[path] = {}
        for source in sorted(rivals, key=lambda one: (is_text(one.file), one.lang is None, _is_readme(one))):
            first = next(iter(page.values()), None)
            lang = language_of_source(source, first.lang if first else None)
            if first is None or (lang not in page and is_text(first.file) == is_text(source.file)):
                page[lang] = source
                continue
            spare = next(one for one in _spare_names(path, source.file) if one not in candidates and one not in pages)
            pages[spare] = {lang: source}
            if is_text(first.file) == is_text(source.file) and not _is_readme(source):
                message = _DUPLICATE.format(first=page.get(lang, first).file, path=spare)
                problems.append(Problem(source.file, 1, "duplicate-page", message))
    return _fold_case(pages, problems)


def _fold_case(pages: Pages, problems: list[Problem]) -> Pages:
    """Names that differ only in case pair under the English one, if they can."""
    first_paths: dict[str, str] = {}
    for path in sorted(pages, key=lambda path: ("en" not in pages[path], path)):
        first = first_paths.setdefault(path.casefold(), path)
        if first == path:
            continue
        one, another = (next(iter(pages[name].values())) for name in (first, path))
        if pages[first].keys() & pages[path].keys() or is_text(one.file) != is_text(another.file):
            problems.append(Problem(another.file, 1, "duplicate-page", _CASE.format(first=one.file)))
        else:
            pages[first] |= pages.pop(path)
    return pages


def _is_readme(source: Source) -> bool:
    return "readme" in posixpath.basename(source.file).lower()


def _spare_names(path: str, file: str) -> Iterator[str]:
    stem = posixpath.join(posixpath.dirname(path), posixpath.basename(file).replace(".", "-").removesuffix("-md"))
    yield f"{stem}.md"
    yield from (f"{stem}-{number}.md" for number in range(2, 1000))
