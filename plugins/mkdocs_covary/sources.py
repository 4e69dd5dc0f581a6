"""The source lines of a MkDocs page, for messages that name a file and a line."""

from collections.abc import Sequence

from mkdocs.structure.pages import Page
from mkdocs.utils.meta import get_data

from mkdocs_covary.documents.model import Line

_ATTRIBUTE = "covary_lines"


def set_source_lines(page: Page, lines: Sequence[Line]) -> None:
    """For a page whose Markdown is not simply its file's, such as one language of a file that holds two."""
    vars(page)[_ATTRIBUTE] = lines


def source_lines(page: Page) -> Sequence[Line]:
    """The Markdown that plugins were given, in at least one line."""
    file = page.file.src_uri
    if _ATTRIBUTE in vars(page):
        return vars(page)[_ATTRIBUTE] or [Line("", file, 1)]
    try:
        source = page.file.content_string
    except (OSError, ValueError):
        return [Line("", file, 1)]
    body = get_data(source)[0]
    first = 1 + source.count("\n") - body.count("\n")
    return [Line(text, file, number) for number, text in enumerate(body.split("\n"), first)]
