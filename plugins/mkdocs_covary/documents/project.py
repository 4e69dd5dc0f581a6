"""What a folder is: whose project, where its pages are, and where each of its files stands in the book.

The project's own configuration decides. File names are a guess for a folder that has none.
"""

import os
import posixpath
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from mkdocs_covary.documents import catalogues
from mkdocs_covary.documents.boundary import Boundary, list_files
from mkdocs_covary.documents.languages import third_languages
from mkdocs_covary.documents.model import LANGS, Generator, Lang
from mkdocs_covary.documents.names import (
    is_markdown,
    is_under,
    neutral_folder,
    page_name,
    without_language_folder,
)
from mkdocs_covary.documents.settings import Settings, find_project, read_settings

# An original kept elsewhere stands in the book as if it lay in this language folder.
ORIGINAL = "english"


@dataclass(frozen=True)
class Part:
    """One configuration, and a folder of sources that it names, from the book's folder."""

    settings: Settings
    sources: str
    lang: Lang | None = None

    @cached_property
    def root(self) -> str:
        return neutral_folder(self.sources)


@dataclass(frozen=True, slots=True)
class Project:
    """`places` maps each file to where it stands in the book, which is its own path unless it lies elsewhere.

    `summaries` are the files that list the chapters. `foreign` are those left out for their language.
    """

    folder: Path
    parts: tuple[Part, ...]
    generator: Generator | None
    places: Mapping[str, str]
    summaries: tuple[str, ...] = ()
    catalogue: str | None = None
    foreign: frozenset[str] = frozenset()
    original: Path | None = None
    originals: frozenset[str] = frozenset()
    static: Mapping[str, str] = field(default_factory=dict)

    @property
    def roots(self) -> tuple[str, ...]:
        """The folders of the pages, as pages' paths spell them. Several books side by side have one each."""
        return tuple(dict.fromkeys(part.root for part in self.parts))

    @property
    def root(self) -> str:
        return self.roots[0] if len(self.roots) == 1 else ""

    def part_of(self, file: str) -> Part | None:
        """Whose sources a file is among. One language's folder may lack a configuration of its own."""
        place = self.places.get(file, file)
        neutral = without_language_folder(place).path
        around = [part for part in self.parts if is_under(neutral, part.root)]
        return max(around, key=lambda part: (is_under(place, part.sources), len(part.sources)), default=None)

    def titles(self) -> dict[Lang, str]:
        titles: dict[Lang, str] = {}
        for lang in LANGS if len(self.roots) == 1 else ():
            for part in sorted(self.parts, key=lambda part: part.lang != lang):
                if lang in part.settings.titles:
                    titles.setdefault(lang, part.settings.titles[lang])
        return titles


def boundary_of(folder: Path, original: Path | None = None, project: Path | None = None) -> Boundary:
    """`project` is the folder of a site's `mkdocs.yml`, which may be further up than a book's configuration."""
    folders = [one.resolve() for one in (folder, original) if one]
    return Boundary(tuple(dict.fromkeys([*folders, *map(find_project, folders), *([project] if project else [])])))


def read_project(
    folder: Path,
    files: Sequence[str],
    boundary: Boundary,
    lists_chapters: Callable[[str], bool],
    original: Path | None = None,
    hosted: bool = False,
) -> Project:
    """`hosted` says that the folder is the `docs_dir` of a site, whose `mkdocs.yml` has had its say."""
    if original is None:
        return _survey(folder, files, boundary, lists_chapters, hosted)
    there, back = _relative(original, folder), _relative(folder, original)
    own = _survey(folder, [one for one in files if not is_under(one, there)], boundary, lists_chapters, hosted)
    theirs = [one for one in list_files(original, boundary) if not is_under(one, back) and page_name(one).lang != "zh"]
    source = _survey(original, theirs, boundary, lambda file: lists_chapters(f"{there}/{file}"), hosted=False)
    return _with_original(own, source, there)


def _relative(path: Path, start: Path) -> str:
    return Path(os.path.relpath(path, start)).as_posix()


def _survey(
    folder: Path, files: Sequence[str], boundary: Boundary, lists_chapters: Callable[[str], bool], hosted: bool
) -> Project:
    foreign = set() if hosted else third_languages(files)
    files = [file for file in files if file not in foreign]
    pages = {file: page_name(file).path for file in files if is_markdown(file)}
    above = read_settings(find_project(folder), skip_mkdocs=hosted)
    parts = [*_parts(above, folder, pages)]
    parts += _nested_parts(folder, files, pages, search=not parts and not hosted)
    generator = next((part.settings.tool for part in parts if part.settings.tool != "mkdocs"), None)
    if not parts:
        roots, generator = _guess(pages, lists_chapters, hosted)
        # The sources of another tool, or of none, are still called what the project calls itself.
        titles = {} if above.tool == "mkdocs" else above.titles
        guess = Settings(folder, titles=titles, problems=above.problems if above.project == folder else ())
        parts = [Part(guess, root) for root in roots]
    summaries: list[str] = []
    if generator in ("mdbook", "gitbook"):
        names = {page_name(posixpath.join(part.root, part.settings.summary)).path for part in parts}
        summaries = [file for file, path in pages.items() if path in names]
    static = {
        name: _relative(place / name, folder)
        for part in parts
        for place in (part.settings.project / one for one in part.settings.static)
        if place.is_dir() and not boundary.objection(place.resolve()) and not folder.is_relative_to(place.resolve())
        for name in list_files(place, boundary)
    }
    catalogue = None if hosted and not generator else next(_catalogues(folder, parts), None)
    places = {file: file for file in files}
    return Project(
        folder, tuple(parts), generator, places, tuple(summaries), catalogue, frozenset(foreign), static=static
    )


def _parts(settings: Settings, folder: Path, pages: Mapping[str, str]) -> Iterator[Part]:
    """The folders that a configuration names, if they hold pages. The book's folder may be one, or inside one."""
    inside = neutral_folder(_relative(folder, settings.project))
    for name, lang in settings.sources.items():
        sources = _relative(settings.project / name, folder)
        if sources == "." or is_under(f"{inside}/", neutral_folder(name)) or (name == "." and sources[:2] == ".."):
            sources = ""
        if is_under(f"{sources}/", "") and any(is_under(path, neutral_folder(sources)) for path in pages.values()):
            yield Part(settings, sources, lang or without_language_folder(f"{sources}/_").lang)


def _nested_parts(folder: Path, files: Sequence[str], pages: Mapping[str, str], search: bool) -> list[Part]:
    """A book in each language's folder. With `search`, also books in other folders that hold most of the Markdown."""
    homes = {posixpath.dirname(file) for file in files if file.endswith(("/book.toml", "/book.json"))}

    def parts_in(wanted: Callable[[str], bool]) -> list[Part]:
        chosen = (home for home in sorted(homes) if wanted(neutral_folder(home)))
        return [part for home in chosen for part in _parts(read_settings(folder / home), folder, pages)]

    parts = parts_in(lambda home: not home)
    if parts or not search:
        return parts
    parts = parts_in(lambda home: "/" not in home) or parts_in(lambda home: home.count("/") == 1)
    return parts if _hold_most([part.root for part in parts], pages) else []


def _hold_most(roots: Sequence[str], pages: Mapping[str, str]) -> bool:
    return 2 * sum(any(is_under(path, root) for root in roots) for path in pages.values()) >= len(pages)


def _guess(
    pages: Mapping[str, str], lists_chapters: Callable[[str], bool], hosted: bool
) -> tuple[list[str], Generator | None]:
    summaries = (
        path for file, path in pages.items() if posixpath.basename(path) == "SUMMARY.md" and lists_chapters(file)
    )
    roots = sorted({posixpath.dirname(path) for path in summaries})
    for root in ("", "src"):
        if root in roots:
            return [root], "mdbook"
    roots = [root for root in roots if not any(is_under(root, above) for above in roots)]
    if roots and not hosted and _hold_most(roots, pages):
        return roots, "mdbook"
    sections = [path for file, path in pages.items() if posixpath.basename(file).startswith("_index.")]
    if not sections:
        return [""], None
    return ["content" if not hosted and all(is_under(path, "content") for path in sections) else ""], "hugo"


def _catalogues(folder: Path, parts: Sequence[Part]) -> Iterator[str]:
    homes = [part.settings.project / part.settings.catalogues for part in parts]
    for home in (*homes, folder, *([folder.parent / "po"] if folder.name == "src" else [])):
        names = sorted(os.listdir(home)) if os.path.isdir(home) else []
        found = {name.lower().replace("_", "-"): name for name in names}
        yield from (_relative(home / found[name], folder) for name in catalogues.NAMES if name in found)


def _with_original(own: Project, source: Project, there: str) -> Project:
    """The original's pages take the paths of their translations, whatever each project calls its folder of sources."""
    theirs = [page_name(file).path for file in source.places if is_markdown(file) and source.part_of(file)]
    wanted = {path.removeprefix(source.root).lstrip("/") for path in theirs}
    parts = own.parts
    if not own.generator and not own.parts[0].settings.tool:
        held = {page_name(file).path for file in own.places if is_markdown(file)}
        roots = (source.root, "", "src", "docs", "content")
        root = max(roots, key=lambda root: sum(posixpath.join(root, path) in held for path in wanted))
        parts = (replace(own.parts[0], sources=root),)
    home = posixpath.join(ORIGINAL, parts[0].root)
    places = {}
    for file in source.places:
        within = posixpath.relpath(f"/{without_language_folder(file).path}", f"/{source.root}")
        if is_under(place := posixpath.normpath(posixpath.join(home, within)), ORIGINAL):
            places[posixpath.normpath(f"{there}/{file}")] = place
    taken = set(places.values())
    kept = {file: place for file, place in own.places.items() if place not in taken}
    return replace(
        own,
        parts=(*parts, Part(source.parts[0].settings, home.rstrip("/"), "en")),
        generator=own.generator or source.generator,
        places=kept | places,
        summaries=(
            *(file for file in own.summaries if file in kept),
            *(posixpath.normpath(f"{there}/{file}") for file in source.summaries),
        ),
        original=source.folder,
        originals=frozenset(places),
        static={name: posixpath.normpath(f"{there}/{file}") for name, file in source.static.items()} | {**own.static},
    )
