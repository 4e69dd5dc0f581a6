"""`covary build` and `covary serve`: a site from a bare folder of documents, which is only ever read.

Both raise `MkDocsException`, as MkDocs does: `ConfigurationError` for a bad call and `Abort` for a failed build.
"""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.commands import build, serve
from mkdocs.config import load_config
from mkdocs.exceptions import ConfigurationError

from mkdocs_covary.documents import read_book
from mkdocs_covary.documents.boundary import SITE_MARK

PLUGINS = ("bilingual", "livecheck")


def build_folder(
    folder: Path,
    site_dir: Path = Path("site"),
    *,
    offline: bool = False,
    strict: bool = False,
    plugins: Sequence[str] = PLUGINS,
) -> None:
    """`offline` makes a site that works when opened from `file://`."""
    folder, site_dir = folder.resolve(), site_dir.resolve()
    if folder.is_relative_to(site_dir):
        raise ConfigurationError(f"{site_dir} holds the documents, and a build empties it. Choose another --site-dir.")
    if site_dir.exists() and not _is_disposable(site_dir):
        raise ConfigurationError(f"{site_dir} is not a built site, and a build empties it. Choose another --site-dir.")
    with _configuration(folder, [*plugins, "offline"] if offline else plugins) as file:
        config = load_config(str(file), strict=strict)
        # Set after validation, which refuses `covary build .` its `site` inside the folder.
        config.site_dir = str(site_dir)
        config.plugins.on_startup(command="build", dirty=False)
        try:
            site_dir.mkdir(parents=True, exist_ok=True)
            (site_dir / SITE_MARK).touch()
            build.build(config)
        except OSError as error:
            raise ConfigurationError(f"Cannot write {error.filename or site_dir}: {error.strerror}") from error
        finally:
            config.plugins.on_shutdown()


def serve_folder(folder: Path, address: str = "127.0.0.1:8000", *, plugins: Sequence[str] = PLUGINS) -> None:
    """Serve until interrupted, and rebuild when a document changes."""
    with _configuration(folder.resolve(), plugins) as file:
        try:
            serve.serve(str(file), livereload=True, dev_addr=address)
        except OSError as error:
            raise ConfigurationError(f"Cannot serve on {address}: {error.strerror}") from error


def _is_disposable(site_dir: Path) -> bool:
    if not site_dir.is_dir():
        return False
    names = {entry.name for entry in site_dir.iterdir()}
    return SITE_MARK in names or {"sitemap.xml.gz", "assets"} <= names or all(name.startswith(".") for name in names)


@contextmanager
def _configuration(folder: Path, plugins: Sequence[str]) -> Iterator[Path]:
    if not folder.is_dir():
        raise ConfigurationError(f"{folder} is not a folder")
    skipped: list[str] = []
    title = read_book(folder).title
    settings = {
        "site_name": " | ".join(dict.fromkeys((title.en, title.zh))) if title else "Book",
        "docs_dir": str(folder),
        "theme": {"name": "material"},
        "plugins": list(plugins),
        "exclude_docs": "\n".join(["!/templates/", *(f"/{_literal(name)}/" for name in skipped)]),
    }
    with TemporaryDirectory(prefix="covary-") as scratch:
        file = Path(scratch) / "mkdocs.yml"
        file.write_text(json.dumps(settings, ensure_ascii=False), "utf-8")
        yield file


def _literal(name: str) -> str:
    return "".join(f"\\{character}" if character in "[]*?\\" else character for character in name)
