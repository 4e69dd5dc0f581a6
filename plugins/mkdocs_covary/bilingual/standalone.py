"""`covary build` and `covary serve`: a site from a book's folder, which is only ever read.

Both raise `MkDocsException`, as MkDocs does: `ConfigurationError` for a bad call and `Abort` for a failed build.
"""

import hashlib
import logging
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from mkdocs.commands import build
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import Abort, ConfigurationError
from platformdirs import user_cache_path

from mkdocs_covary.bilingual import folder_hooks
from mkdocs_covary.bilingual.folder_config import FolderConfig, as_yaml, read_folder_config
from mkdocs_covary.bilingual.last_build import LastBuild
from mkdocs_covary.bilingual.library import FOLDER
from mkdocs_covary.bilingual.site_folder import SiteFolder
from mkdocs_covary.documents.boundary import Boundary
from mkdocs_covary.documents.names import title_from_path
from mkdocs_covary.documents.project import boundary_of
from mkdocs_covary.documents.settings import find_project, merged, read_mkdocs

log = logging.getLogger("mkdocs.plugins.bilingual")

PLUGINS = ("bilingual", "livecheck")
_SOURCE_FOLDERS = ("src", "content", "docs")
# With these options a site depends on the book's files alone, and not on their history, say.
_OF_FILES = {"dialect", "original", "upstream", "links", "audit"}

# The options of each plugin, by its name, as `mkdocs.yml` would hold them.
Options = Mapping[str, Mapping[str, Any]]


def build_folder(
    folder: Path,
    site_dir: Path = Path("site"),
    *,
    offline: bool = False,
    strict: bool = False,
    plugins: Sequence[str] = PLUGINS,
    options: Options | None = None,
) -> None:
    """`offline` makes a site that works when opened from `file://`."""
    folder, site_dir = folder.resolve(), site_dir.resolve()
    settings = _settings(folder, [*plugins, "offline"] if offline else plugins, options or {})
    try:
        site = SiteFolder(site_dir, folder)
        last = _last_build(folder, settings, site_dir, strict)
        if last and last.repeat(site.files):
            return
        with _written(settings) as file, last.listening() if last else nullcontext():
            config = _load(file, strict)
            _build(config, site)
        if last and not config.extra[FOLDER].get("is_timely"):
            last.save(site.files)
    except OSError as error:
        raise ConfigurationError(f"Cannot write {error.filename or site_dir}: {error.strerror}") from error


def serve_folder(
    folder: Path, address: str = "127.0.0.1:8000", *, plugins: Sequence[str] = PLUGINS, options: Options | None = None
) -> None:
    """Serve until interrupted, and rebuild when a document changes."""
    from mkdocs.commands import serve

    with _written(_settings(folder.resolve(), plugins, options or {})) as file:
        _load(file, strict=False)
        # `bilingual` knows which pages an edit touches, and clears away what is gone, so MkDocs' warning does not hold.
        is_sparing = "bilingual" in plugins
        build.log.addFilter(lambda record: not (is_sparing and "'dirty' build" in str(record.msg)))
        try:
            serve.serve(str(file), livereload=True, build_type="dirty" if is_sparing else None, dev_addr=address)
        except OSError as error:
            raise ConfigurationError(f"Cannot serve on {address}: {error.strerror}") from error


def cache_folder(folder: Path) -> Path:
    root = Path(os.environ.get("COVARY_CACHE_DIR") or user_cache_path("covary")).absolute()
    return root / f"{folder.name[:40]}-{hashlib.sha256(os.fsencode(folder)).hexdigest()[:12]}"


def _build(config: MkDocsConfig, site: SiteFolder) -> None:
    with site.staging() as staging:
        # Set after validation, which refuses `covary build .` its `site` inside the folder.
        config.site_dir = str(staging)
        config.plugins.on_startup(command="build", dirty=False)
        try:
            build.build(config)
        finally:
            config.plugins.on_shutdown()
            # Under `strict`, warnings fail a build whose site is whole.
            if config.extra[FOLDER].get("is_written"):
                site.replace_with(staging)


def _last_build(folder: Path, settings: Mapping[str, Any], site_dir: Path, strict: bool) -> LastBuild | None:
    options = {name: own for plugin in settings["plugins"] for name, own in plugin.items()}
    bilingual = options.get("bilingual", {})
    if not settings["extra"][FOLDER]["cache"] or options.keys() - {*PLUGINS, "offline"} or bilingual.keys() - _OF_FILES:
        return None
    boundary = boundary_of(
        Path(settings["docs_dir"]), Path(bilingual["original"]) if bilingual.get("original") else None
    )
    return LastBuild(cache_folder(folder) / "build.json", f"{as_yaml(settings)}{strict}", boundary, site_dir)


def _load(file: Path, strict: bool) -> MkDocsConfig:
    """To MkDocs, a misspelt option is only a warning, and a bad one is no different from a failed build."""
    try:
        config = load_config(str(file), strict=True)
    except Abort as error:
        raise ConfigurationError("The settings above cannot be used.") from error
    config.strict = strict
    return config


def _settings(folder: Path, plugins: Sequence[str], options: Options) -> dict[str, Any]:
    if not folder.is_dir():
        raise ConfigurationError(f"{folder} is not a folder")
    docs_dir, own = _own_configuration(folder)
    cache = cache_folder(folder)
    defaults: Options = {
        "bilingual": {"dialect": "auto" if own else "commonmark"},
        "livecheck": {"cache_dir": str(cache / "livecheck")},
    }
    own = own or FolderConfig()
    options = merged(merged(defaults, own.options), options)
    name = next((one.name for one in (folder, folder.parent) if one.name not in _SOURCE_FOLDERS), folder.name)
    about = {
        "is_untitled": "site_name" not in own.settings,
        "finds_pages": own.finds_pages,
        "former_root": docs_dir.relative_to(folder).as_posix(),
        "cache": str(cache / "pages") if options["livecheck"].get("cache", True) else None,
    }
    return {
        "site_name": title_from_path(name) or "Book",
        "theme": {"name": "material"},
        # MkDocs keeps a folder of this name for itself.
        **({} if docs_dir != folder else {"exclude_docs": "!/templates/"}),
        **own.settings,
        "docs_dir": str(docs_dir),
        "plugins": [{name: dict(options.get(name, {}))} for name in plugins],
        "hooks": [folder_hooks.__file__],
        "extra": {FOLDER: about},
    }


@contextmanager
def _written(settings: Mapping[str, Any]) -> Iterator[Path]:
    with TemporaryDirectory(prefix="covary-") as scratch:
        file = Path(scratch) / "mkdocs.yml"
        file.write_text(as_yaml(settings), "utf-8")
        yield file


def _own_configuration(folder: Path) -> tuple[Path, FolderConfig | None]:
    """The folder of the documents, and the `mkdocs.yml` that describes them, in the folder or above it."""
    settings = read_mkdocs(find_project(folder))
    if settings is None:
        return folder, None
    for problem in settings.problems if settings.project == folder else ():
        raise ConfigurationError(f"{folder / problem.file}:{problem.line}: {problem.message.en}")
    file = settings.project / settings.file
    docs_dir = (settings.project / next(iter(settings.sources))).resolve()
    if settings.project != folder and (docs_dir != folder or settings.problems):
        return folder, None
    if cause := Boundary((settings.project,)).objection(docs_dir):
        raise ConfigurationError(f"{file}: `docs_dir` cannot be used: {cause.en}.")
    if not docs_dir.is_dir():
        raise ConfigurationError(f"{file}: its `docs_dir`, {docs_dir}, is not a folder.")
    own = read_folder_config(settings, docs_dir)
    if own.left_out:
        listed = "; ".join(f"{kind}: {', '.join(names)}" for kind, names in own.left_out.items())
        log.info("%s: left out, as no code of the folder's is run (`mkdocs build` runs it): %s", settings.file, listed)
    return docs_dir, own
