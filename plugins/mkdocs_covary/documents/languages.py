"""Files in languages other than English and Simplified Chinese, told by their names and by what lies beside them."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Sequence

from mkdocs_covary.documents.names import holds_translations, is_markdown, page_name, without_language_folder

_REGION = r"(?:[-_](?:[a-z]{2}|latn|cyrl|419))?"
_CODE = re.compile(
    rf"(?:ar|bg|bn|ca|cz|da|de|eo|es|et|eu|fa|fi|fr|gr|hr|hu|hy|ja|jp|ka|kk|km|kn|ko|kr|lt|lv|mk|mn|mr|nb|ne|nl|pt|ro"
    rf"|ru|sk|sl|sq|sr|sv|ta|te|th|tl|tr|ua|uk|ur|uz|vn){_REGION}|(?:cs|el|he|hi|id|it|ml|ms|my|no|pl|vi)[-_][a-z]{{2}}"
    r"|(?P<traditional>zh[-_](?:tw|hk|mo|hant(?:[-_][a-z]{2})?)|tw)",
    re.IGNORECASE,
)
# These are also words, or the names of other things: `user_id.md`, `cs/`.
_DOUBTFUL_CODE = re.compile("cs|el|he|hi|id|it|ml|ms|my|no|pl|vi", re.IGNORECASE)
_ANY_CODE = re.compile(r"[a-z]{2,3}(?:[-_][a-z0-9]{2,4}){0,2}", re.IGNORECASE)


def third_languages(files: Sequence[str]) -> set[str]:
    """A code counts where the same pages exist without it. Traditional Chinese stays where there is no Simplified."""
    pages = {file: page_name(file) for file in files if is_markdown(file)}
    paths = {name.path for name in pages.values()}
    has_simplified = any(name.lang == "zh" for name in pages.values())

    def is_code(text: str, allow_doubtful: bool) -> bool:
        if match := _CODE.fullmatch(text):
            return has_simplified or not match["traditional"]
        return allow_doubtful and _DOUBTFUL_CODE.fullmatch(text) is not None

    found = set()
    twins: dict[str, list[bool]] = defaultdict(list)
    with_language_folders = set()
    for file in pages:
        *folders, name = file.split("/")
        stem = posixpath.splitext(name)[0]
        for mark in re.finditer(r"(?<=.)[._-]", stem):
            if is_code(stem[mark.end() :], mark[0] == "."):
                plain = page_name("/".join([*folders, f"{stem[: mark.start()]}.md"]))
                found.update([file] if plain.path in paths else [])
        for index, folder in enumerate(folders):
            above, below = folders[:index], [*folders[index + 1 :], name]
            prefix = "/".join([*above, folder, ""])
            source, _, suffix = re.sub(r"[._-]", ".", folder, count=1).partition(".")
            if without_language_folder(f"{folder}/_").lang:
                with_language_folders.add("/".join(above))
            elif above and holds_translations(above[-1]) and _ANY_CODE.fullmatch(folder):
                if is_code(folder, True) or not _CODE.fullmatch(folder):
                    twins[prefix].append(is_code(folder, True) or page_name("/".join(above[:-1] + below)).path in paths)
            elif is_code(folder, True):
                twins[prefix].append(page_name("/".join(above + below)).path in paths)
            elif without_language_folder(f"{source}.en/_").lang and is_code(suffix, True):
                twins[prefix].append(page_name("/".join([*above, source, *below])).path in paths)

    def is_translation(prefix: str) -> bool:
        above, folder = posixpath.split(prefix[:-1])
        # Any folder has an index, so one twin says little.
        enough = 1 if above in with_language_folders or holds_translations(posixpath.basename(above)) else 2
        if not _DOUBTFUL_CODE.fullmatch(folder) and len(twins[prefix]) == 1:
            enough = 1
        return sum(twins[prefix]) >= max(enough, len(twins[prefix]) / 2)

    prefixes = tuple(filter(is_translation, twins))
    return found | {file for file in files if file.startswith(prefixes)}
