"""One page: recognises the form of its file or files by their content, and reads them into pairs."""

from collections.abc import Mapping
from dataclasses import dataclass

from mkdocs_covary.documents.alignment import align_files, align_units
from mkdocs_covary.documents.anchors import assign_anchors
from mkdocs_covary.documents.blocks import read_blocks
from mkdocs_covary.documents.comments import has_comment_pairs, read_comments
from mkdocs_covary.documents.front_matter import split_title
from mkdocs_covary.documents.markers import has_markers, read_markers
from mkdocs_covary.documents.model import LANGS, Document, Form, Lang, Line, Pair, Problem
from mkdocs_covary.documents.names import is_text
from mkdocs_covary.documents.plain import read_plain
from mkdocs_covary.documents.scripts import has_han
from mkdocs_covary.documents.syntax import Dialect
from mkdocs_covary.documents.units import Streams, language_of_lines


@dataclass(frozen=True, slots=True)
class Source:
    """A decoded file without its front matter, includes expanded. `lang` is what its path says, if anything."""

    file: str
    lang: Lang | None
    meta: Mapping[str, object]
    lines: list[Line]
    problems: tuple[Problem, ...] = ()


def language_of_source(source: Source) -> Lang:
    return source.lang or language_of_lines(source.lines)


def read_document(path: str, sources: Mapping[Lang, Source], dialect: Dialect) -> Document:
    problems = [problem for source in sources.values() for problem in source.problems]
    form: Form
    if any(is_text(source.file) for source in sources.values()):
        form = "text"
        streams = {lang: source.lines for lang, source in sources.items()}
        blocks = {lang: read_plain(lines, lang) for lang, lines in streams.items()}
    else:
        form, streams = _streams(sources, problems)
        blocks = read_blocks(streams, dialect, problems)
    align = align_units if form in ("markers", "comments") and len(sources) == 1 else align_files
    pairs = assign_anchors(align(blocks.get("en", []), blocks.get("zh", [])))
    only = next(iter(sources.values()))
    held = {lang: sources.get(lang, only) for lang in LANGS if lang in blocks}
    return Document(
        path,
        form,
        {lang: source.file for lang, source in held.items()},
        {lang: source.meta for lang, source in held.items()},
        _titles(held, pairs),
        pairs,
        tuple(sorted(dict.fromkeys(problems), key=lambda problem: (problem.file, problem.line))),
        {lang: tuple(lines) for lang, lines in streams.items()},
    )


def _streams(sources: Mapping[Lang, Source], problems: list[Problem]) -> tuple[Form, Streams]:
    if len(sources) == 2:
        # A translation kept beside its original may still quote it, in either interleaved form.
        streams: Streams = {}
        for lang, source in sources.items():
            quoting = has_markers(source.lines)
            streams[lang] = _in(lang, read_markers(source.lines, problems)[lang] if quoting else source.lines)
        return "files", streams
    ((lang, source),) = sources.items()
    if has_markers(source.lines):
        return "markers", read_markers(source.lines, problems)
    if source.lang != "en" and has_comment_pairs(source.lines):
        return "comments", read_comments(source.lines, problems)
    if lang == "zh" and source.lines and not any(has_han(line.text) for line in source.lines):
        lang = "en"
    return "single", {lang: _in(lang, source.lines)}


def _in(lang: Lang, lines: list[Line]) -> list[Line]:
    return [line if line.lang == lang else Line(line.text, line.file, line.number, lang) for line in lines]


def leading_heading(pairs: tuple[Pair, ...]) -> Pair | None:
    """The level-one heading that opens the page, perhaps after a logo or an anchor."""
    for pair in pairs:
        if (pair.en or pair.zh)[0].level == 1:
            return pair
        if any(prose.text.strip() and not prose.links for block in pair.en + pair.zh for prose in block.prose):
            break
    return None


def _sole_top_heading(pairs: tuple[Pair, ...]) -> Pair | None:
    """A section of a chapter may open at level two, and have nothing else at that level."""
    levels = [(pair.en or pair.zh)[0].level for pair in pairs]
    return pairs[0] if levels and levels[0] and not any(0 < level <= levels[0] for level in levels[1:]) else None


def _titles(sources: Mapping[Lang, Source], pairs: tuple[Pair, ...]) -> dict[Lang, str]:
    titles: dict[Lang, str] = {}
    stated_anywhere = any(source.meta.get("title") for source in sources.values())
    if heading := leading_heading(pairs) or (None if stated_anywhere else _sole_top_heading(pairs)):
        for lang in LANGS:
            if heading[lang] and heading[lang][0].prose and (text := heading[lang][0].prose[0].plain.strip()):
                titles[lang] = " ".join(text.split())
    separate = len({source.file for source in sources.values()}) == 2
    for lang, source in sources.items():
        stated = split_title(source.meta.get("title"))
        if separate and stated:
            titles[lang] = stated.get(lang) or next(iter(stated.values()))
        else:
            titles.update(stated)
    return titles
