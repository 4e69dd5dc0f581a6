"""What a file's path says: whether it is a document, its page, and its language."""

import posixpath
import re
from dataclasses import dataclass
from functools import lru_cache

from mkdocs_covary.documents.model import Lang

_MARKDOWN = (".md", ".markdown", ".mdown", ".mkdn", ".mkd")
_NOT_PROSE = re.compile(
    r"(robots|humans|security|ads|llms(-full)?|cmakelists|requirements.*|constraints|licen[cs]e.*|copying|notices?)\.txt"
)
_TAG = r"(?:(?P<en>en(?:[-_](?:us|gb))?)|zh(?:[-_](?:hans(?:[-_]cn)?|cn|sg))?|cn)"
_FOLDER = re.compile(rf"{_TAG}|(?P<english>english|英文)|chinese|中文", re.IGNORECASE)
# Only these take a language suffix. In any other name, such as `rust-cn`, it may be part of the subject.
_SOURCE_FOLDER = re.compile(rf"(?P<stem>src|source|docs?|content|book|chapters)[._-]{_TAG}", re.IGNORECASE)
_TRANSLATIONS = re.compile(r"translations?|i18n|l10n|locales?", re.IGNORECASE)
_SUFFIX = re.compile(rf"(?<=.)[._-]{_TAG}$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Name:
    path: str
    lang: Lang | None


def is_text(file: str) -> bool:
    return file.lower().endswith(".txt")


def is_document(file: str) -> bool:
    name = posixpath.basename(file).lower()
    return name.endswith(_MARKDOWN) or (is_text(name) and not _NOT_PROSE.fullmatch(name))


def is_markdown(file: str) -> bool:
    return file.lower().endswith(_MARKDOWN)


def holds_translations(folder: str) -> bool:
    """Whether a folder of this name is there only to hold a folder for each language."""
    return _TRANSLATIONS.fullmatch(folder) is not None


@lru_cache(maxsize=1 << 15)
def without_language_folder(file: str) -> Name:
    *folders, name = file.split("/")
    for index, folder in enumerate(folders):
        if match := _FOLDER.fullmatch(folder):
            start = index - 1 if index and holds_translations(folders[index - 1]) else index
            return Name("/".join([*folders[:start], *folders[index + 1 :], name]), _language(match))
        if match := _SOURCE_FOLDER.fullmatch(folder):
            return Name("/".join([*folders[:index], match["stem"], *folders[index + 1 :], name]), _language(match))
    return Name(file, None)


@lru_cache(maxsize=1 << 15)
def page_name(file: str) -> Name:
    """`zh/a/b.md`, `a/b.zh-CN.md` and `a/b_cn.MD` are all the Chinese `a/b.md`."""
    name = without_language_folder(file)
    folder, base = posixpath.split(name.path)
    stem, lang = posixpath.splitext(base)[0], name.lang
    if match := _SUFFIX.search(stem):
        stem, lang = stem[: match.start()], _language(match)
    if stem.lower() in ("readme", "_index", "index"):
        stem = "index"
    return Name(posixpath.join(folder, f"{stem}.md"), lang)


def neutral_folder(folder: str) -> str:
    """`zh/src` and `src-zh` are both `src`. The book's own folder is the empty string."""
    return posixpath.dirname(without_language_folder(posixpath.join(folder, "_")).path)


def is_under(file: str, folder: str) -> bool:
    return file.startswith(f"{folder}/") if folder else not file.startswith("../")


def page_of_address(address: str) -> str:
    """`/a/b/`, `a/b.html` and `a/b` are all `a/b.md`."""
    stem = posixpath.normpath("/" + re.sub(r"\.html?$", "", address)).strip("/")
    return f"{stem or 'index'}.md"


def title_from_path(path: str) -> str:
    """A last resort: `getting-started/index.md` is "Getting started"."""
    words = re.sub(r"[-_]+", " ", posixpath.basename(re.sub(r"(^|/)index\.md$|\.md$", "", path))).strip()
    return words[:1].upper() + words[1:]


def _language(match: re.Match[str]) -> Lang:
    return "en" if match.lastgroup in ("en", "english") else "zh"
