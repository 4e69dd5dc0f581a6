"""The options that `livecheck` has under every host."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mkdocs_covary.documents.model import LANGS
from mkdocs_covary.livecheck.settings import PageSettings, SettingError, advice, read_marks


class OptionError(ValueError):
    """`keys` lead to the value at fault."""

    def __init__(self, cause: str, *keys: str) -> None:
        super().__init__(cause)
        self.keys = keys


@dataclass(frozen=True)
class Options:
    edition: str | None = None
    lang: str | None = None
    claims: bool = True
    run: bool = False
    warn_unsupported: bool = False
    cache: bool = True
    cache_dir: str = ".cache/plugin/livecheck"
    pages: Mapping[str, object] = field(default_factory=dict)

    def cache_file(self, project: Path) -> Path | None:
        return project / self.cache_dir / "checks" if self.cache else None


def read_options(written: Mapping[str, Any], **own: object) -> tuple[Options, dict[str, Any]]:
    """For a host that does not validate options. `own` has the defaults of its own, and their values are returned."""
    defaults = vars(Options()) | own
    values = dict(defaults)
    for key, value in written.items():
        name = key.replace("-", "_")
        if name not in defaults:
            raise OptionError(f"unknown option `{key}`{advice(name, defaults)}", key)
        try:
            values[name] = _read(name, value, defaults[name])
        except OptionError as error:
            raise OptionError(f"option `{key}`: {error}", key, *error.keys) from None
    own = {name: values.pop(name) for name in own}
    return Options(**values), own


def read_edition(value: object) -> str | None:
    """YAML reads a bare `2021` as a number."""
    try:
        return str(read_marks({"edition": value})["edition"]) if value else None
    except SettingError as error:
        raise OptionError(str(error)) from None


def read_pages(value: object) -> dict[str, object]:
    if not isinstance(value, dict | None):
        raise OptionError(f"expected path patterns, each with its settings, not {value!r}")
    pages = {str(pattern): settings for pattern, settings in (value or {}).items()}
    for pattern, settings in pages.items():
        try:
            PageSettings().update(settings)
        except SettingError as error:
            raise OptionError(f"under `{pattern}`: {error}", pattern, error.key) from None
    return pages


def _read(name: str, value: object, default: object) -> object:
    if name == "edition":
        return read_edition(value)
    if name == "pages":
        return read_pages(value)
    if name == "lang":
        if value not in (*LANGS, None):
            raise OptionError(f"expected en or zh, not {value!r}")
    elif not isinstance(value, type(default)):
        raise OptionError(f"expected {'true or false' if isinstance(default, bool) else 'text'}, not {value!r}")
    return value
