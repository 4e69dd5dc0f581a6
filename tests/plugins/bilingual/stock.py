"""Compares a site's `en` view with what MkDocs builds without Covary.

`python -m tests.plugins.bilingual.stock STOCK_SITE COVARY_SITE` prints the articles that differ.
"""

import difflib
import sys
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

from tests.plugins.bilingual.markup import Element, parse

ROOT = "https://site.invalid/root/"


def article(html):
    return next(iter(parse(html).all("article.md-content__inner")), None)


def outline(element, place, live=()):
    """Tags, classes, ids, words and where links lead. A listing is only its code where an example is live."""
    for child in element.children:
        if not isinstance(child, Element):
            yield from child.split()
        elif child.has_class("cv-example") or (child.has_class("highlight") and id(child) in live):
            yield "<live>"
        elif child.has_class("cv-claim"):
            yield from ("<code>", *child.attrs["data-claim"].split(), "</code>")
        elif child.has_class("cv-unbroken"):
            yield from outline(child, place, live)
        elif not child.has_class("cv-anchor") and "data-covary-page" not in child.attrs:
            urls = [target(place, child.attrs[name]) for name in ("href", "src") if child.attrs.get(name)]
            named = [f"{name}={child.attrs[name]}" for name in ("class", "id") if child.attrs.get(name)]
            yield f"<{' '.join([child.tag, *named, *urls])}>"
            yield from outline(child, place, live)
            yield f"</{child.tag}>"


def target(place, url):
    if urlsplit(url).scheme or url.startswith("/"):
        return url
    return unquote(urljoin(ROOT + place, url)).replace(f"{ROOT}en/", ROOT).replace("/index.html", "/")


def listings(element):
    for child in element.children:
        if isinstance(child, Element):
            is_listing = child.has_class("cv-example") or (child.has_class("highlight") and child.tag == "div")
            yield from [child] if is_listing else listings(child)


def differences(stock, ours):
    """For each article of the stock site, how ours differs from it: no line at all if it is the same."""
    found = {}
    for path in sorted(Path(stock).rglob("*.html")):
        place = path.relative_to(stock).as_posix()
        if place == "404.html" or (theirs := article(path.read_text("utf-8"))) is None:
            continue
        viewed = Path(ours, "en", place)
        if not viewed.is_file():
            found[place] = ["is not in the view"]
            continue
        mine = article(viewed.read_text("utf-8"))
        live = {
            id(one) for one, own in zip(listings(theirs), listings(mine), strict=False) if own.has_class("cv-example")
        }
        expected, actual = list(outline(theirs, place, live)), list(outline(mine, f"en/{place}"))
        found[place] = list(difflib.unified_diff(expected, actual, lineterm="", n=2))[2:] if expected != actual else []
    return found


if __name__ == "__main__":
    compared = differences(*sys.argv[1:])
    for name, lines in compared.items():
        if lines:
            print(name, *lines[:30])
    print(f"{sum(not lines for lines in compared.values())} of {len(compared)} articles are as stock")
