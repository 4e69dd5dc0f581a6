"""The options under `livecheck` in `mkdocs.yml`."""

from mkdocs.config import Config, config_options
from mkdocs.config.base import BaseConfigOption, ValidationError

from mkdocs_covary.livecheck.settings import PageSettings, SettingError, read_marks


class BadOption(ValidationError):
    """`keys` lead from the option to the one at fault inside it."""

    def __init__(self, cause: str, *keys: str) -> None:
        super().__init__(cause)
        self.keys = keys


class Edition(BaseConfigOption[str | None]):
    """YAML reads a bare `2021` as a number."""

    def run_validation(self, value: object) -> str | None:
        try:
            return str(read_marks({"edition": value})["edition"]) if value else None
        except SettingError as error:
            raise BadOption(str(error)) from None


class Pages(BaseConfigOption[dict[str, object]]):
    def run_validation(self, value: object) -> dict[str, object]:
        if not isinstance(value, dict | None):
            raise BadOption(f"expected path patterns, each with its settings, not {value!r}")
        pages = {str(pattern): settings for pattern, settings in (value or {}).items()}
        for pattern, settings in pages.items():
            try:
                PageSettings().update(settings)
            except SettingError as error:
                raise BadOption(f"under `{pattern}`: {error}", pattern, error.key) from None
        return pages


class LivecheckConfig(Config):  # type: ignore[no-untyped-call]
    edition = Edition()
    lang = config_options.Optional(config_options.Choice(("en", "zh")))
    claims = config_options.Type(bool, default=True)
    warn_unsupported = config_options.Type(bool, default=False)
    cache = config_options.Type(bool, default=True)
    cache_dir = config_options.Type(str, default=".cache/plugin/livecheck")
    service_worker = config_options.Type(bool, default=False)
    pages = Pages()
