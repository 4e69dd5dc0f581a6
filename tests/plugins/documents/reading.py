"""Small books for the readers' tests."""

from textwrap import dedent

from mkdocs_covary.documents import read_book


def write(folder, files):
    for name, text in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else dedent(text).lstrip("\n").encode())
    return folder


def book_of(folder, files):
    return read_book(write(folder, files))


def document_of(folder, text, name="page.md"):
    (document,) = book_of(folder, {name: text}).documents.values()
    return document


def pairs_of(document):
    """Each pair as its two texts."""
    return [tuple("\n\n".join(block.text for block in side) for side in (pair.en, pair.zh)) for pair in document.pairs]


def problems_of(holder):
    return [(problem.line, problem.kind) for problem in holder.problems]


def segments(*sides):
    return "\n".join(f"{{==+==}}\n{en}\n{{==+==}}\n{zh}\n{{==+==}}\n" for en, zh in sides)
