"""What Hugo makes of a page's front matter: whether it is published, and at which addresses."""

import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime

from mkdocs_covary.documents.anchors import slug
from mkdocs_covary.documents.document import Source
from mkdocs_covary.documents.names import is_under, page_name, page_of_address, without_language_folder
from mkdocs_covary.documents.settings import Table, lowered, strings, table_at


def unpublished(sources: Sequence[Source], site: Table, root: str) -> Iterator[Source]:
    """Drafts, pages that are not yet or no longer due, and those that are only parts of another."""
    now = datetime.now(UTC)
    cascades = [(root, site.get("cascade"))]
    cascades += ((posixpath.dirname(one.place), lowered(one.meta).get("cascade")) for one in sources if _is_branch(one))
    cascades = sorted((one for one in cascades if one[1]), key=lambda one: len(one[0]))
    bundles = {posixpath.dirname(one.place) for one in sources if site and is_bundle(one, root)}
    for source in sources:
        meta: dict[str, object] = {}
        for folder, cascade in cascades:
            meta |= _cascaded(cascade, source, root) if is_under(source.place, folder) else {}
        meta |= lowered(source.meta)
        start = _time(meta, "publishdate", "pubdate", "published", "date")
        end = _time(meta, "expirydate", "unpublishdate")
        render = (table_at(meta, "build") or table_at(meta, "_build")).get("render")
        if (
            ((is_draft(meta) or meta.get("published") is False) and not site.get("builddrafts"))
            or (start and start > now and not site.get("buildfuture"))
            or (end and end < now and not site.get("buildexpired"))
            or meta.get("headless") is True
            or render in ("never", "link", False)
            or (not is_bundle(source, root) and any(is_under(source.place, folder) for folder in bundles))
            or any(_matches(pattern, f"/{source.file}") for pattern in strings(site.get("ignorefiles")))
        ):
            yield source


def is_draft(meta: Mapping[str, object]) -> bool:
    return meta.get("draft") in (True, "true", "True")


def is_bundle(source: Source, root: str) -> bool:
    """Whether the page is the `index.md` of a folder, whose other files are then its own."""
    return (
        posixpath.basename(source.place).startswith("index.")
        and posixpath.dirname(page_name(source.place).path) != root
    )


def addresses(source: Source, site: Table, root: str) -> Iterator[str]:
    """From `url`, `slug`, `aliases` and the site's permalinks, spelt as pages' paths."""
    meta = lowered(source.meta)
    path = page_name(source.place).path.removeprefix(root).lstrip("/")
    folder, name = posixpath.split(path.removesuffix(".md").removesuffix("/index"))
    found = [posixpath.join(folder, alias) for alias in strings(meta.get("aliases"))]
    found += strings(meta.get("url")) or [posixpath.join(folder, one) for one in strings(meta.get("slug"))]
    section = folder.partition("/")[0]
    patterns = table_at(site, "permalinks", "page") or table_at(site, "permalinks")
    if isinstance(pattern := patterns.get(section), str) and not _is_branch(source):
        title, date = slug(str(meta.get("title", name))), _time(meta, "date", "publishdate") or datetime.min
        words = {"section": section, "sections": folder, "title": title, "slug": meta.get("slug", title)}
        words |= {"year": date.year, "month": f"{date.month:02}", "day": f"{date.day:02}"}
        for key in ("filename", "contentbasename"):
            words |= {key: name, f"slugor{key}": meta.get("slug", name)}
        found.append(re.sub(r":([a-z]+)", lambda match: str(words.get(match[1], match[0])), pattern))
    for address in found:
        if ":" not in address:
            yield posixpath.join(root, without_language_folder(page_of_address(address)).path)


def _is_branch(source: Source) -> bool:
    return posixpath.basename(source.place).startswith("_index.")


def _cascaded(cascade: object, source: Source, root: str) -> dict[str, object]:
    """Of the ways to aim a cascade, only `path` and `kind` say anything about files."""
    path = "/" + page_name(source.place).path.removeprefix(root).lstrip("/").removesuffix(".md").removesuffix("/index")
    kinds = ("section", "home") if _is_branch(source) else ("page",)
    values: dict[str, object] = {}
    for entry in cascade if isinstance(cascade, list) else [cascade]:
        stated = lowered(table_at(entry))
        target = table_at(stated, "target") or table_at(stated, "_target")
        if _glob(target.get("path", "**"), path) and any(_glob(target.get("kind", "*"), kind) for kind in kinds):
            values = stated | values
    return values


def _glob(pattern: object, text: str) -> bool:
    marks = {r"\*\*": ".*", r"\*": "[^/]*", r"\{": "(", r"\}": ")", ",": "|"}
    expression = re.sub("|".join(map(re.escape, marks)), lambda mark: marks[mark[0]], re.escape(str(pattern)))
    return _matches(f"(?i)^(?:{expression})$", text)


def _matches(expression: str, text: str) -> bool:
    try:
        return re.search(expression, text) is not None
    except re.error:
        return False


def _time(meta: Mapping[str, object], *keys: str) -> datetime | None:
    for key in keys:
        try:
            time = datetime.fromisoformat(str(meta[key]))
        except (KeyError, ValueError):
            continue
        return time if time.tzinfo else time.replace(tzinfo=UTC)
    return None
