"""The file names and captions of the Rust Book's listings, in one shape however each language wrote them.

They come as a `<Listing>` around a fence, as the `<figure class="listing">` that it stands for, or as spans before and
after the fence. The name becomes the fence's `title`, and the caption a paragraph after it.
"""

import html
import re
from collections.abc import Iterator
from dataclasses import replace

from covary.messages import Text
from mkdocs_covary.documents.model import Line
from mkdocs_covary.documents.units import fenced, opens_fence

_ATTRIBUTE = re.compile(r"""\s+([\w-]+)=(?:"([^"]*)"|'([^']*)')""")
_OPENING = re.compile(rf"([ \t>]*)<Listing((?:{_ATTRIBUTE.pattern})*)\s*>\s*")
_FILE_NAME = re.compile(r'[ \t>]*<span class="file-?name">(?:File ?name|文件名|文件)[:：]([^<>"]+)</span>\s*')
_FIGURE = re.compile(r'<figure class="listing"( id="[^"<>]*")?')
_FIGURE_CAPTION = re.compile(r"([ \t>]*)<figcaption>(.*)</figcaption>\s*")
_ANY_MARK = re.compile(r'<Listing|class="(?:file-?name|listing)"')
_LONGEST_TAG = 8

_NUMBERED = Text("Listing {number}", "示例 {number}")
_COLON = Text(": ", "：")


def expand_listings(lines: list[Line]) -> list[Line]:
    if not any("<" in line.text and _ANY_MARK.search(line.text) for line in lines):
        return lines
    return list(_expand(list(lines), fenced(lines)))


def _expand(lines: list[Line], in_code: list[bool]) -> Iterator[Line]:
    captions: list[list[Line]] = []
    # The `id` attribute, if any, of the figure that is open.
    figure: str | None = None
    index = 0
    while index < len(lines):
        line, bare = lines[index], "" if in_code[index] else lines[index].text.strip(" \t>")
        index += 1
        if not bare.startswith("<"):
            yield line
            continue
        gap = replace(line, text=line.text.partition("<")[0].rstrip())
        if bare.startswith("<Listing") and (tag := _opening(lines[index - 1 : index - 1 + _LONGEST_TAG])):
            index += tag.string.count("\n")
            named = {name: html.unescape(double or single) for name, double, single in _ATTRIBUTE.findall(tag[2])}
            captions.append(_caption(replace(line, text=tag[1]), named))
            yield gap
            if (name := named.get("file-name")) and not _entitle(lines, index, name):
                yield from (replace(line, text=f'{tag[1]}<span class="filename">`{name}`</span>'), gap)
        elif bare == "</Listing" and captions:
            yield from (gap, *captions.pop(), gap)
        elif opened := _FIGURE.fullmatch(bare):
            figure = opened[1] or ""
            yield gap
        elif figure is not None and bare == "</figure":
            figure = None
            yield gap
        elif figure is not None and (caption := _FIGURE_CAPTION.fullmatch(line.text)):
            yield from (gap, replace(line, text=f'{caption[1]}<span class="caption"{figure}>{caption[2]}</span>'), gap)
        elif not ((span := _FILE_NAME.fullmatch(line.text)) and _entitle(lines, index, span[1].strip(" `*"))):
            yield line
    for unclosed in captions:
        yield from (replace(lines[-1], text=""), *unclosed)


def _opening(lines: list[Line]) -> re.Match[str] | None:
    texts = ("\n".join(line.text for line in lines[: end + 1]) for end in range(len(lines)))
    return next(filter(None, map(_OPENING.fullmatch, texts)), None)


def _entitle(lines: list[Line], start: int, name: str) -> bool:
    """Give the name to the fence that comes next, if one does."""
    index = next((n for n in range(start, len(lines)) if lines[n].text.strip(" \t>")), None)
    if index is None or '"' in name or "`" in name or not (mark := opens_fence(text := lines[index].text.rstrip())):
        return False
    lines[index] = replace(lines[index], text=f'{text}{"text" if text.endswith(mark) else ""} title="{name}"')
    return True


def _caption(margin: Line, named: dict[str, str]) -> list[Line]:
    number = named.get("number", "")
    parts = (number and _NUMBERED.format(number=number)[margin.lang], " ".join(named.get("caption", "").split()))
    text = _COLON[margin.lang].join(filter(None, parts))
    anchor = f' id="listing-{html.escape(number)}"' if number else ""
    return [replace(margin, text=f'{margin.text}<span class="caption"{anchor}>{text}</span>')] if text else []
