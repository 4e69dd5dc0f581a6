"""MkDocs' hooks for `covary build` and `covary serve`, which put the book's rules for files in the place of MkDocs'."""

import logging
import os
import posixpath
import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from markdown import Extension, Markdown
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import event_priority
from mkdocs.structure.files import File, Files, file_sort_key, set_exclusions
from mkdocs.structure.pages import Page

from mkdocs_covary.bilingual.library import FOLDER
from mkdocs_covary.documents import snippets
from mkdocs_covary.documents.boundary import Boundary, list_files
from mkdocs_covary.documents.loading import Loader
from mkdocs_covary.documents.project import boundary_of

if TYPE_CHECKING:
    from mkdocs.livereload import LiveReloadServer

log = logging.getLogger("mkdocs.plugins.bilingual")

_LINK = re.compile(r"(`+)[^`]+\1|\]\((?P<name>\w[\w./-]*\.\w+)(?=[#) ])")


class _ConfinedSnippets(Extension):
    def __init__(self, boundary: Boundary) -> None:
        super().__init__()
        self._boundary = boundary

    def extendMarkdown(self, md: Markdown) -> None:
        snippets.confine(md, self._boundary, lambda message: log.warning("%s", message.en))


@event_priority(-2000)
def on_pre_build(*, config: MkDocsConfig) -> None:
    """MkDocs would walk the whole folder and wherever its links lead, so it is shown an empty one."""
    if snippets.EXTENSION in config.markdown_extensions:
        confined: Any = _ConfinedSnippets(boundary_of(Path(config.docs_dir)))
        config.markdown_extensions.append(confined)
    config.extra[FOLDER]["docs_dir"] = config.docs_dir
    config.docs_dir = os.path.join(os.path.dirname(config.config_file_path), "empty")


@event_priority(2000)
def on_files(files: Files, /, *, config: MkDocsConfig) -> Files:
    config.docs_dir = config.extra[FOLDER]["docs_dir"]
    folder = Path(config.docs_dir)
    boundary = boundary_of(folder)
    try:
        names = list_files(folder, boundary)
    except OSError as error:
        raise PluginError(f"Cannot read {folder}: {error.strerror}") from error
    if "bilingual" not in config.plugins:
        names = list(filter(Loader(folder, boundary).admits, names))
    own = sorted(
        (File(name, config.docs_dir, config.site_dir, config.use_directory_urls) for name in names), key=file_sort_key
    )
    set_exclusions(own, config)
    taken = set(names)
    return Files([*own, *(file for file in files if file.src_uri not in taken)])


def on_page_markdown(markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
    """Stands in for the plugins that find a link's target by the end of its path."""
    if not config.extra[FOLDER]["finds_pages"]:
        return markdown
    here = posixpath.dirname(page.file.src_uri)

    def link(match: re.Match[str]) -> str:
        if not match["name"] or files.get_file_from_path(posixpath.normpath(posixpath.join(here, match["name"]))):
            return match[0]
        found = [uri for uri in files.src_uris if f"/{uri}".endswith(f"/{match['name']}")]
        return f"](/{found[0]}" if len(found) == 1 else match[0]

    return _LINK.sub(link, markdown)


@event_priority(-2000)
def on_post_build(*, config: MkDocsConfig) -> None:
    config.extra[FOLDER]["is_written"] = True


def on_serve(server: "LiveReloadServer", /, *, config: MkDocsConfig, builder: Callable[..., object]) -> None:
    """MkDocs polls every file that it watches, and a repository has many more than its book."""
    plugin: Any = config.plugins.get("bilingual")
    if plugin and plugin.book.is_repository:
        server.unwatch(config.docs_dir)
        for path in plugin.library.watched(plugin.book):
            server.watch(str(path))
