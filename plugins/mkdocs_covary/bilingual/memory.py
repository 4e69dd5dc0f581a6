"""What one build of `serve` hands to the next, so that an edit costs little more than its own page."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from jinja2.bccache import Bucket, BytecodeCache

from mkdocs_covary.bilingual.commonmark import Locate, Rendered
from mkdocs_covary.bilingual.toc import Heading
from mkdocs_covary.bilingual.views import View
from mkdocs_covary.documents.model import Document, Lang, Link


@dataclass
class Made:
    """What is made of a page's rendered languages, as far as it has been needed. `key` is all that it depends on."""

    key: object
    anchors: set[str] | None = None
    contents: dict[View, tuple[str, list[Heading]]] = field(default_factory=dict)
    sections: dict[View, str] = field(default_factory=dict)


class Templates(BytecodeCache):
    """MkDocs makes a new environment for each build, which would compile the theme again."""

    def __init__(self) -> None:
        self._compiled: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        if bucket.key in self._compiled:
            bucket.bytecode_from_string(self._compiled[bucket.key])

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._compiled[bucket.key] = bucket.bytecode_to_string()


class Memory:
    def __init__(self) -> None:
        self.templates = Templates()
        self._rendered: dict[tuple[str, Lang], tuple[Document, str, dict[Link, str | None], Rendered]] = {}
        self._made: dict[str, Made] = {}
        self._written: dict[str, object] = {}
        self._places: set[str] = set()

    def forget_pages(self) -> None:
        self._rendered, self._made, self._written = {}, {}, {}

    def rendered(
        self, document: Document, lang: Lang, markdown: str, locate: Locate, render: Callable[[Locate], Rendered]
    ) -> Rendered:
        """Each link is located again, since its target may have gone, and since that is what reports it."""
        known = self._rendered.get((document.path, lang))
        if known and known[:2] == (document, markdown) and all(locate(link) == url for link, url in known[2].items()):
            return known[3]
        urls: dict[Link, str | None] = {}
        rendered = render(lambda link: urls.setdefault(link, locate(link)))
        self._rendered[document.path, lang] = document, markdown, urls, rendered
        return rendered

    def made(self, path: str, key: object) -> Made:
        if path not in self._made or self._made[path].key != key:
            self._made[path] = Made(key)
        return self._made[path]

    def unchanged(self, keys: dict[str, object]) -> set[str]:
        """The pages that stand written as they would be now. Until `end`, none counts as written."""
        written, self._written = self._written, {}
        same = {path for path, key in keys.items() if written.get(path) == key}
        # Then the edit was to something that no key holds, such as a template.
        return set() if len(same) == len(keys) else same

    def end(self, keys: dict[str, object], places: Iterable[str], site_dir: Path) -> None:
        """Note what now stands in the site, and remove from it what only the last build had."""
        earlier, self._places, self._written = self._places, set(places), keys
        for place in earlier - self._places:
            (site_dir / place).unlink(missing_ok=True)
