"""Pictures and other files that come in each language: `chart.zh.png` beside `chart.png`, or `zh/chart.png`."""

import posixpath
from collections import defaultdict
from collections.abc import Iterable

from mkdocs.structure.files import File

from mkdocs_covary.documents.model import Lang
from mkdocs_covary.documents.names import Name, page_name, without_language_folder


def asset_name(file: str) -> Name:
    """Only a dot sets the language off, because `flag-cn.png` is another picture than `flag.png`."""
    name = without_language_folder(file)
    stem, extension = posixpath.splitext(name.path)
    bare, mark = posixpath.splitext(stem)
    if mark and (marked := page_name(f"x{mark}.md")).path == "x.md":
        return Name(bare + extension, marked.lang)
    return name


class Pictures:
    """The site's files other than pages, by where they are written."""

    def __init__(self, files: Iterable[File]) -> None:
        self._places: dict[str, str] = {}
        self._versions: dict[str, dict[Lang | None, str]] = defaultdict(dict)
        for file in files:
            self._places[file.src_uri] = file.dest_uri
            name = asset_name(file.dest_uri)
            self._versions[name.path].setdefault(name.lang, file.dest_uri)
        self.places = dict.fromkeys(self._places.values())

    def __contains__(self, place: str) -> bool:
        return place in self.places

    def place_of(self, source: str) -> str:
        return self._places.get(source, source)

    def in_language(self, place: str, lang: Lang) -> str:
        """A file that is named with its language was asked for in that language, and stays."""
        name = asset_name(place)
        versions = self._versions.get(name.path, {})
        is_chosen = name.lang and None in versions and without_language_folder(place).lang is None
        return place if is_chosen else versions.get(lang, place)
