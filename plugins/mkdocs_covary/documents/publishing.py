"""Which of a project's files are published: what its own tool would publish, and never what the boundary refuses."""

import posixpath
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from mkdocs_covary.documents import hugo
from mkdocs_covary.documents.blocks import read_blocks
from mkdocs_covary.documents.document import Source, language_of_source
from mkdocs_covary.documents.loading import Loader
from mkdocs_covary.documents.model import Omission
from mkdocs_covary.documents.names import is_document, is_markdown, is_text, is_under, page_name
from mkdocs_covary.documents.project import Project
from mkdocs_covary.documents.snippets import expand_snippets
from mkdocs_covary.documents.syntax import Dialect

_PICTURE = re.compile(r".*\.(?:png|jpe?g|gif|svg|webp|avif|bmp|ico|mp4|webm|ogg|mp3)", re.IGNORECASE)


@dataclass
class Selection:
    """`assets` and `on_demand` map a published path to its file. The latter are published only if a page needs them."""

    sources: list[Source] = field(default_factory=list)
    assets: dict[str, str] = field(default_factory=dict)
    on_demand: dict[str, str] = field(default_factory=dict)
    left_out: dict[str, Omission] = field(default_factory=dict)


def select(project: Project, loader: Loader, hosted: bool) -> Selection:
    """In a site (`hosted`), MkDocs has chosen the files, and only another tool's configuration narrows its pages."""
    selection = Selection(left_out=dict.fromkeys(sorted(project.foreign), "language"))
    configured = any(part.settings.tool for part in project.parts)
    strict = configured or not hosted
    is_page = is_markdown if project.generator and strict else is_document
    candidates = [file for file in project.places if is_page(file)]
    chosen = candidates
    if project.summaries and strict:
        chosen = list(_chapters(project, loader, candidates))
    elif strict:
        chosen = [file for file in candidates if project.part_of(file)]
    selection.left_out |= dict.fromkeys(sorted({*candidates} - {*chosen} - project.originals), "unlisted")
    sources = _translations([source for file in chosen if (source := _load(project, loader, file))], project)
    drafts = {source.file: source for source in _drafts(project, sources, hosted)}
    selection.left_out |= dict.fromkeys(drafts, "draft")
    # A text file that a page includes is a program's output, not a page.
    outputs = {one.file for one in sources if is_text(one.file) and loader.folder / one.file in loader.included}
    selection.sources = [one for one in sources if one.file not in drafts and one.file not in outputs]
    live = {posixpath.dirname(source.place) for source in selection.sources}
    bundles = {posixpath.dirname(one.place) for one in drafts.values() if hugo.is_bundle(one, project.root)} - live
    for file, place in project.places.items():
        if is_page(file):
            continue
        if project.generator == "hugo" and any(is_under(place, bundle) for bundle in bundles):
            selection.left_out[file] = "draft"
        elif (hosted and file not in project.originals) or _is_copied(project, file):
            selection.assets[place] = file
        elif project.part_of(file) or _PICTURE.fullmatch(file):
            selection.on_demand[place] = file
    selection.assets = {
        place: file for place, file in {**project.static, **selection.assets}.items() if loader.admits(file)
    }
    return selection


def _is_copied(project: Project, file: str) -> bool:
    """A folder that holds nothing but sources is copied whole. In any other, only pictures are sure to be meant."""
    part = project.part_of(file)
    if part is None or (file in project.originals and part.settings.tool != "mdbook"):
        return False
    if project.generator is None or _PICTURE.fullmatch(file):
        return True
    return part.settings.tool == "mdbook" and "." not in part.settings.sources


def _load(project: Project, loader: Loader, file: str) -> Source | None:
    part = project.part_of(file)
    lang = part.lang if part and is_under(project.places[file], part.sources) else None
    if project.original and not project.catalogue:
        lang = lang or "zh"
    source = loader.source(file, project.places[file], lang, allow_json=project.generator == "hugo")
    if source and part and file in project.originals and part.settings.tool == "mkdocs":
        return replace(source, lines=expand_snippets(source.lines, part.settings, loader.boundary, loader.problems))
    return source


def _translations(sources: list[Source], project: Project) -> list[Source]:
    """The original takes the place of any copy of it that the translation keeps."""
    theirs = {page_name(source.place).path for source in sources if source.file in project.originals}
    marked = {name.path for source in sources if (name := page_name(source.place)).lang == "zh"}
    return [
        source
        for source in sources
        if source.file in project.originals
        or (name := page_name(source.place)).path not in theirs
        or (name.lang == "zh" if name.path in marked else language_of_source(source) == "zh")
    ]


def _drafts(project: Project, sources: Sequence[Source], hosted: bool) -> Iterator[Source]:
    if project.generator != "hugo":
        yield from (source for source in sources if not hosted and hugo.is_draft(source.meta))
        return
    for is_original in (False, True):
        own = [source for source in sources if (source.file in project.originals) == is_original]
        settings = project.parts[-1 if is_original else 0].settings
        yield from hugo.unpublished(own, settings.table if settings.tool == "hugo" else {}, project.root)


def _chapters(project: Project, loader: Loader, candidates: Sequence[str]) -> Iterator[str]:
    """A file is a chapter if the summary of its own folder lists it, or, where that has none, any summary."""
    listed: dict[str, set[str]] = {}
    for file in project.summaries:
        place, part = project.places[file], project.part_of(file)
        folder = posixpath.dirname(place)
        targets = [*_targets(loader.source(file))]
        # GitBook opens with its README, listed or not.
        if part and part.settings.tool != "mdbook":
            targets.append(part.settings.home or "README.md")
        joined = (posixpath.normpath(posixpath.join(folder, target.lstrip("/"))) for target in targets)
        listed.setdefault(folder, set()).update([place, *joined])
    pages = {folder: {name for one in places for name in _page_names(one)} for folder, places in listed.items()}
    by_name = {place for places in listed.values() for place in places} & {*project.places.values()}
    named_pages = {(posixpath.dirname(place), page_name(place)) for place in by_name}
    for file in candidates:
        place = project.places[file]
        name = page_name(place)
        own = max((folder for folder in listed if is_under(place, folder)), key=len, default=None)
        # Where each language has its summary, nothing outside their folders is a translation.
        folders = [own] if own is not None else [*listed] if len(listed) == 1 or name.lang else []
        is_listed = any(name.path.lower() in pages[folder] for folder in folders)
        # A `README.md` is not the listed `index.md` beside it, although they name one page.
        if place in by_name or (is_listed and (posixpath.dirname(place), name) not in named_pages):
            yield file


def _targets(summary: Source | None) -> Iterable[str]:
    blocks = read_blocks({"en": summary.lines}, Dialect(), [])["en"] if summary else []
    targets = [link.target for block in blocks for link in block.links if not link.image]
    return filter(None, (re.split(r"[#?]", target)[0].replace("\\", "/") for target in targets))


def _page_names(place: str) -> list[str]:
    if is_markdown(place) or place.endswith(".html"):
        return [page_name(place).path.lower()]
    return [page_name(name).path.lower() for name in (f"{place}.md", f"{place}/index.md")]
