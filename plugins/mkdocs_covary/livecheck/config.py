"""The options under `livecheck` in `mkdocs.yml`."""

from mkdocs.config import Config, config_options
from mkdocs.config.base import BaseConfigOption, ValidationError

from mkdocs_covary.documents.model import LANGS
from mkdocs_covary.livecheck.options import OptionError, Options, read_edition, read_pages


class BadOption(ValidationError):
    """`keys` lead from the option to the one at fault inside it."""

    def __init__(self, cause: str, *keys: str) -> None:
        super().__init__(cause)
        self.keys = keys


class Edition(BaseConfigOption[str | None]):
    def run_validation(self, value: object) -> str | None:
        try:
            return read_edition(value)
        except OptionError as error:
            raise BadOption(str(error)) from None


class Pages(BaseConfigOption[dict[str, object]]):
    def run_validation(self, value: object) -> dict[str, object]:
        try:
            return read_pages(value)
        except OptionError as error:
            raise BadOption(str(error), *error.keys) from None


class LivecheckConfig(Config):  # type: ignore[no-untyped-call]
    edition = Edition()
    lang = config_options.Optional(config_options.Choice(LANGS))
    claims = config_options.Type(bool, default=Options.claims)
    run = config_options.Type(bool, default=Options.run)
    warn_unsupported = config_options.Type(bool, default=Options.warn_unsupported)
    cache = config_options.Type(bool, default=Options.cache)
    cache_dir = config_options.Type(str, default=Options.cache_dir)
    service_worker = config_options.Type(bool, default=False)
    pages = Pages()
