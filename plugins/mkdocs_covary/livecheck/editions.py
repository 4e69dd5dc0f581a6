"""The Rust edition of an example that nothing in the site's own settings gives one."""

from pathlib import Path

from covary.options import EDITIONS
from mkdocs_covary.documents.includes import find_project, has_configuration
from mkdocs_covary.documents.settings import read_settings

DEFAULT = "2021"


class BookEditions:
    """Each language's folder may be an mdBook of its own, with its own edition."""

    def __init__(self, docs_dir: Path) -> None:
        self._docs_dir = docs_dir
        self._by_folder: dict[Path, str] = {}

    def of(self, file: str) -> str:
        """As the nearest `book.toml` states it. `file` is relative to the documents' folder."""
        folder = Path(file).parent
        if folder not in self._by_folder:
            above = (self._docs_dir / one for one in (folder, *folder.parents))
            project = next(filter(has_configuration, above), None) or find_project(self._docs_dir)
            stated = str(read_settings(project).edition)
            self._by_folder[folder] = stated if stated in EDITIONS else DEFAULT
        return self._by_folder[folder]
