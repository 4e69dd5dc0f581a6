"""`covary build` and `covary serve`."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from mkdocs_covary.cli.common import Status

_folder_argument = click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))


@click.command()
@_folder_argument
@click.option(
    "-d", "--site-dir", type=click.Path(path_type=Path), default="site", show_default=True, help="Where to write."
)
@click.option("--offline", is_flag=True, help="Make a site that also works when opened from disk.")
@click.option("-s", "--strict", is_flag=True, help="Fail on any warning.")
def build(folder: Path, site_dir: Path, offline: bool, strict: bool) -> None:
    """Build the documents in FOLDER into a bilingual site with live examples."""
    from mkdocs_covary.bilingual.standalone import build_folder

    with _mkdocs_output():
        build_folder(folder, site_dir, offline=offline, strict=strict)
    click.echo(f"The site is in {site_dir}")


@click.command()
@_folder_argument
@click.option("-a", "--dev-addr", default="127.0.0.1:8000", show_default=True, help="The address to serve on.")
def serve(folder: Path, dev_addr: str) -> None:
    """Serve the documents in FOLDER, and rebuild when one changes."""
    from mkdocs_covary.bilingual.standalone import serve_folder

    with _mkdocs_output():
        serve_folder(folder, dev_addr)


@contextmanager
def _mkdocs_output() -> Iterator[None]:
    """Shows MkDocs' log, and turns its failures into our exit statuses."""
    from mkdocs.exceptions import ConfigurationError, MkDocsException

    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(levelname)-7s -  %(message)s"))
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
