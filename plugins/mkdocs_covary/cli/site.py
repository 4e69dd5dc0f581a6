"""`covary build` and `covary serve`."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from covary.options import EDITIONS, RULE_SETS
from mkdocs_covary.cli.common import Status, original_option

_BOOK_OPTIONS = (
    click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path)),
    original_option,
    click.option("--upstream", metavar="URL", help="Where the original is published, for links that leave the book."),
    click.option("--edition", type=click.Choice(EDITIONS), help="The Rust edition of unmarked examples."),
    click.option(
        "--expect",
        multiple=True,
        metavar="VERDICT[:PATTERN]",
        help="What unmarked examples give, in matching files: ok, error, unsupported, skip, any or exercise.",
    ),
    click.option(
        "--rules",
        type=click.Choice([name for names in RULE_SETS.values() for name in names]),
        help="The rule set of unmarked examples.",
    ),
    click.option("--ignore", multiple=True, metavar="KIND[:PATTERN]", help="Silence a kind of finding, or * for all."),
    click.option("--fail", multiple=True, metavar="KIND", help="Stop the build on a kind of finding."),
    click.option("--no-cache", is_flag=True, help="Build everything anew, and keep nothing for next time."),
    click.option("--status", is_flag=True, help="Mark stale blocks, and add a page of the translation's progress."),
    click.option(
        "--set",
        "settings",
        multiple=True,
        metavar="PLUGIN.OPTION=VALUE",
        help="Any option of bilingual or livecheck, in YAML: livecheck.service_worker=true.",
    ),
)


def _book_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_BOOK_OPTIONS):
        command = option(command)
    return command


@click.command()
@click.option(
    "-d", "--site-dir", type=click.Path(path_type=Path), default="site", show_default=True, help="Where to write."
)
@click.option("--offline", is_flag=True, help="Make a site that also works when opened from disk.")
@click.option("-s", "--strict", is_flag=True, help="Fail on any warning.")
@_book_options
def build(folder: Path, site_dir: Path, offline: bool, strict: bool, **flags: Any) -> None:
    """Build the book in FOLDER into a bilingual site with live examples."""
    from mkdocs_covary.bilingual.standalone import build_folder

    with _mkdocs_output():
        build_folder(folder, site_dir, offline=offline, strict=strict, options=_plugin_options(**flags))
    click.echo(f"The site is in {site_dir}")


@click.command()
@click.option("-a", "--dev-addr", default="127.0.0.1:8000", show_default=True, help="The address to serve on.")
@_book_options
def serve(folder: Path, dev_addr: str, **flags: Any) -> None:
    """Serve the book in FOLDER, and rebuild when a document changes."""
    from mkdocs_covary.bilingual.standalone import serve_folder

    with _mkdocs_output():
        serve_folder(folder, dev_addr, options=_plugin_options(**flags))


def _plugin_options(
    original: Path | None,
    upstream: str | None,
    edition: str | None,
    expect: tuple[str, ...],
    rules: str | None,
    ignore: tuple[str, ...],
    fail: tuple[str, ...],
    status: bool,
    no_cache: bool,
    settings: tuple[str, ...],
) -> dict[str, Any]:
    """The flags as `mkdocs.yml` would say them. The plugins judge the values."""
    silenced: dict[str, list[str]] = {}
    for kind, _, pattern in (entry.partition(":") for entry in ignore):
        silenced.setdefault(pattern or "*", []).append(kind)
    verdicts = sorted((entry.partition(":")[::2] for entry in expect), key=lambda entry: bool(entry[1]))
    values: list[tuple[list[str], object]] = [
        (["bilingual", "original"], original),
        (["bilingual", "upstream"], upstream),
        (["bilingual", "audit", "ignore"], silenced or None),
        (["bilingual", "audit", "fail"], list(fail) or None),
        (["bilingual", "status"], status or None),
        (["livecheck", "edition"], edition),
        (["livecheck", "cache"], False if no_cache else None),
        (["livecheck", "pages", "*", "rules"], rules),
        *((["livecheck", "pages", pattern or "*", "expect"], verdict) for verdict, pattern in verdicts),
        *map(_setting, settings),
    ]
    options: dict[str, Any] = {}
    for (*keys, last), value in (one for one in values if one[1] is not None):
        table = options
        for key in keys:
            if not isinstance(table.get(key), dict):
                table[key] = {}
            table = table[key]
        # The plugins would take a path from their configuration's folder, which is ours.
        is_path = (*keys, last) in (("bilingual", "original"), ("livecheck", "cache_dir"))
        table[last] = str(Path(str(value)).absolute()) if is_path else value
    return options


def _setting(written: str) -> tuple[list[str], object]:
    import yaml

    from mkdocs_covary.documents.front_matter import load_yaml

    name, equals, text = written.partition("=")
    keys = name.split(".")
    if not equals or len(keys) < 2 or keys[0] not in ("bilingual", "livecheck"):
        raise click.BadParameter(
            f"{written!r} is not bilingual.OPTION=VALUE or livecheck.OPTION=VALUE", param_hint="--set"
        )
    try:
        return keys, load_yaml(text)
    except (yaml.YAMLError, ValueError):
        raise click.BadParameter(f"the value in {written!r} is not YAML", param_hint="--set") from None


@contextmanager
def _mkdocs_output() -> Iterator[None]:
    """Shows MkDocs' log, and turns its failures into our exit statuses."""
    from mkdocs.exceptions import ConfigurationError, MkDocsException

    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(levelname)-7s -  %(message)s"))
    # MkDocs would name the folder that the site is staged in.
    handler.addFilter(lambda record: not str(record.msg).startswith(("Cleaning site", "Building documentation to")))
    logger = logging.getLogger("mkdocs")
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    except MkDocsException as error:
        click.echo(f"covary: {error.format_message().strip()}", err=True)
        sys.exit(Status.BAD_INPUT if isinstance(error, ConfigurationError) else Status.ERRORS)
    finally:
        logger.removeHandler(handler)
