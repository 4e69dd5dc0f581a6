"""One page: recognises the form of its file or files by their content, and reads them into pairs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from mkdocs_covary.documents.alignment import align_files, align_units
from mkdocs_covary.documents.anchors import assign_anchors
from mkdocs_covary.documents.blocks import read_blocks
from mkdocs_covary.documents.captions import expand_listings
from mkdocs_covary.documents.catalogues import Catalogue
from mkdocs_covary.documents.comments import has_comment_pairs, read_comments
from mkdocs_covary.documents.front_matter import split_title
from mkdocs_covary.documents.markers import has_markers, read_markers
from mkdocs_covary.documents.model import LANGS, Document, Form, Lang, Line, Pair, Passage, Problem, in_order
from mkdocs_covary.documents.names import is_text
from mkdocs_covary.documents.plain import read_plain
from mkdocs_covary.documents.scripts import count_han, count_words, has_han, quotes_chinese
from mkdocs_covary.documents.syntax import Dialect
from mkdocs_covary.documents.translating import read_gettext
from mkdocs_covary.documents.units import Streams, fenced, language_of_lines


@dataclass(frozen=True)
class Source:
    """A decoded file without its front matter, includes expanded.

    `lang` is what its path or its project says, if anything. `place` is where it lies as the book sees it.
    """

    file: str
    place: str
    lang: Lang | None
    meta: Mapping[str, object]
    lines: list[Line]
    problems: tuple[Problem, ...] = ()

    @cached_property
    def written_in(self) -> Lang:
        return language_of_lines(
            [line for line in self.lines if not (has_han(line.text) and quotes_chinese(line.text))]
        )

    @cached_property
    def has_comment_pairs(self) -> bool:
        return self.lang != "en" and has_comment_pairs(self.lines, is_translation=False)


@dataclass(frozen=True, slots=True)
class Draft:
    """All that a page is made from. `among_comments` says that other pages of its book are comment pairs."""

    path: str
    sources: Mapping[Lang, Source]
    dialect: Dialect = field(default_factory=Dialect)
    catalogue: Catalogue | None = None
    among_comments: bool = False
    is_contents: bool = False
    root: str = ""
    addresses: tuple[str, ...] = ()


def language_of_source(source: Source, twin: Lang | None = None) -> Lang:
    """`twin` is the language that another file for the same page is marked with."""
    if source.lang:
        return source.lang
    if twin == "zh":
        text = "\n".join(line.text for line, code in zip(source.lines, fenced(source.lines), strict=True) if not code)
        if count_han(text) < count_words(text) and not keeps_english(source):
            return "en"
    return source.written_in


def keeps_english(source: Source) -> bool:
    return has_markers(source.lines) or has_comment_pairs(source.lines, source.lang == "zh")


def read_document(draft: Draft) -> Document:
    sources = draft.sources
    problems = [problem for source in sources.values() for problem in source.problems]
    only = next(iter(sources.values()))
    places = {source.file: source.place for source in sources.values() if source.file != source.place}
    passages: tuple[Passage, ...] = ()
    form: Form
    if is_text(only.file):
        form = "text"
        streams = {lang: source.lines for lang, source in sources.items()}
        blocks = {lang: read_plain(lines, lang) for lang, lines in streams.items()}
    else:
        form, streams = _streams(draft, problems)
        if draft.catalogue and list(streams) == ["en"]:
            both, passages = read_gettext(streams["en"], draft.catalogue, draft.dialect, draft.is_contents)
            if any(line.lang == "zh" for line in both["zh"]):
                form, streams = "catalogue", both
                places[draft.catalogue.file] = only.place
        streams = {lang: expand_listings(lines) for lang, lines in streams.items()}
        blocks = read_blocks(streams, draft.dialect, problems)
    align = align_units if form in ("markers", "comments", "catalogue") else align_files
    pairs = assign_anchors(align(blocks.get("en", []), blocks.get("zh", [])))
    held = {lang: sources.get(lang, only) for lang in LANGS if lang in blocks}
    files = {lang: source.file for lang, source in held.items()}
    return Document(
        draft.path,
        form,
        files | {"zh": draft.catalogue.file} if draft.catalogue and form == "catalogue" else files,
        {lang: source.meta for lang, source in held.items()},
        _titles(held, pairs),
        pairs,
        in_order(problems),
        {lang: tuple(lines) for lang, lines in streams.items()},
        places,
        draft.root,
        draft.addresses,
        passages,
        draft.dialect,
    )


def _streams(draft: Draft, problems: list[Problem]) -> tuple[Form, Streams]:
    if len(draft.sources) == 2:
        # A translation kept beside its original may still quote it between markers.
        streams: Streams = {}
        for lang, source in draft.sources.items():
            quoting = has_markers(source.lines)
            streams[lang] = _in(lang, read_markers(source.lines, problems)[lang] if quoting else source.lines)
        return "files", streams
    ((lang, source),) = draft.sources.items()
    if has_markers(source.lines):
        return "markers", read_markers(source.lines, problems)
    is_translation = source.lang == "zh" or draft.among_comments or "zh" in split_title(source.meta.get("title"))
    if source.lang != "en" and has_comment_pairs(source.lines, is_translation):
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
