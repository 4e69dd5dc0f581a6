"""YAML, TOML and JSON front matter, and titles that hold both languages."""

import json
import re
import tomllib
from dataclasses import replace

import yaml

from covary.messages import Text
from mkdocs_covary.documents.limits import DATA_SIZE
from mkdocs_covary.documents.model import Lang, Line, Problem
from mkdocs_covary.documents.scripts import has_han

_KEY = re.compile(r"""[;#]?["']?[a-z_][\w.-]*["']?\s*[:=](\s|$|["'])""")
_BRACKETED = re.compile(r"(.*?\S)\s*[（(]([^（()）]+(?:\([^()]*\)[^（()）]*)?)[)）]")

_INVALID = Text("The front matter is ignored: {cause}.", "前置元数据已被忽略：{cause}。")
_UNCLOSED = Text("it has no closing `{rule}` line", "缺少结尾的 `{rule}` 行")
_BAD_JSON = Text("bad JSON ({cause})", "JSON 有误（{cause}）")
_TOO_MUCH = Text(
    "with its aliases written out, it is longer than {limit} characters", "展开别名之后，它超过了 {limit} 个字符"
).format(limit=f"{DATA_SIZE:,}")
_NOT_A_MAPPING = Text("it must be `key: value` lines", "它必须由 `key: value` 行组成")


class TooMuchData(ValueError):
    def __init__(self) -> None:
        super().__init__(_TOO_MUCH.en)


def load_yaml(text: str, loader: type[yaml.SafeLoader] = yaml.SafeLoader) -> object:
    """Aliases let a few lines stand for more than memory holds, so the size is counted before anything is made."""
    reader = loader(text)
    root = reader.get_single_node()
    size, pending = 0, [root] if root else []
    while pending:
        node = pending.pop()
        size += 10 + len(node.value)
        if size > DATA_SIZE:
            raise TooMuchData
        if isinstance(node, yaml.MappingNode):
            pending += (part for entry in node.value for part in entry)
        elif isinstance(node, yaml.SequenceNode):
            pending += node.value
    return reader.construct_document(root) if root else None


def split_front_matter(
    lines: list[Line], problems: list[Problem], allow_json: bool = False
) -> tuple[dict[str, object], list[Line]]:
    """The front matter and the lines after it."""
    start = next((index for index, line in enumerate(lines) if line.text.strip()), 0)
    if allow_json and re.match(r'\{\s*"', "".join(line.text for line in lines[start : start + 2])):
        return _split_json(lines[start:], problems)
    if len(lines) < start + 2 or (rule := lines[start].text.rstrip()) not in ("---", "+++"):
        return {}, lines
    lines = lines[start:]
    keyed = _KEY.match(lines[1].text) is not None

    def report(line: int, cause: Text | str) -> None:
        problems.append(Problem(lines[0].file, line, "bad-front-matter", _INVALID.format(cause=cause)))

    end = next((index for index in range(1, len(lines)) if lines[index].text.rstrip() in (rule, "...")), None)
    first_gap = next((index for index, line in enumerate(lines) if not line.text.strip()), None)
    if end is not None:
        try:
            meta = _load(rule, "\n".join(line.text.expandtabs(2) for line in lines[1:end]))
            if isinstance(meta, dict) or (meta is None and end == 1):
                return {str(key): value for key, value in (meta or {}).items()}, lines[end + 1 :]
            offset, cause = 0, _NOT_A_MAPPING
        except (yaml.YAMLError, ValueError, RecursionError) as error:
            offset, cause = locate(error)
        # With a gap in it, the closing rule may be one of the page's own, and the page's text must not be lost.
        if keyed and (first_gap is None or first_gap > end or _looks_like_data(lines[first_gap:end])):
            report(lines[min(1 + offset, end)].number, cause)
            return _salvage_title(lines[1:end]), lines[end + 1 :]
    if not keyed:
        return {}, lines
    report(lines[0].number, _UNCLOSED.format(rule=rule))
    body = next((index for index in range(1, len(lines)) if not _is_data(lines[index].text)), len(lines))
    return _salvage_title(lines[1:body]), lines[body:]


def _split_json(lines: list[Line], problems: list[Problem]) -> tuple[dict[str, object], list[Line]]:
    text = "\n".join(line.text for line in lines)
    try:
        meta, end = json.JSONDecoder().raw_decode(text)
    except (ValueError, RecursionError) as error:
        offset, cause = locate(error)
        problems.append(Problem(lines[0].file, lines[offset].number, "bad-front-matter", _INVALID.format(cause=cause)))
        return {}, lines
    last, rest = text.count("\n", 0, end), text[end:].partition("\n")[0].strip()
    return meta, ([replace(lines[last], text=rest)] if rest else []) + lines[last + 1 :]


def split_title(title: object) -> dict[Lang, str]:
    """Reads `{en: ..., zh: ...}`, `中文（English）`, `English | 中文` and a title in one language."""
    if isinstance(title, dict):
        sides: tuple[Lang, ...] = ("en", "zh")
        return {lang: str(title[lang]) for lang in sides if isinstance(title.get(lang), str | int | float)}
    if not isinstance(title, str | int | float) or not (text := str(title).strip()):
        return {}
    text = re.sub(r"\s{2,}", " ", text)
    match = _BRACKETED.fullmatch(text)
    if match and has_han(match[1]) and not has_han(match[2]):
        return {"en": match[2].strip(), "zh": match[1]}
    if match and has_han(match[2]) and not has_han(match[1]):
        return {"en": match[1], "zh": match[2].strip()}
    parts = sorted(re.split(r"\s+[|/]\s+", text), key=has_han)
    if len(parts) == 2 and not has_han(parts[0]) and has_han(parts[1]):
        return {"en": parts[0], "zh": parts[1]}
    return {"zh" if has_han(text) else "en": text}


def _load(rule: str, text: str) -> object:
    return tomllib.loads(text + "\n") if rule == "+++" else load_yaml(text)


def locate(error: Exception) -> tuple[int, Text]:
    """The line, from 0, and the cause of a fault in YAML, TOML or JSON."""
    if isinstance(error, TooMuchData):
        return 0, _TOO_MUCH
    if isinstance(error, json.JSONDecodeError):
        return error.lineno - 1, _BAD_JSON.format(cause=error.msg)
    if isinstance(error, yaml.MarkedYAMLError):
        mark = error.context_mark or error.problem_mark
        return mark.line if mark else 0, Text(f"bad YAML ({error.problem})", f"YAML 有误（{error.problem}）")
    place = re.search(r" \(at line (\d+).*", str(error))
    cause = str(error).removesuffix(place[0] if place else "").split("\n")[0]
    return int(place[1]) - 1 if place else 0, Text(cause, cause)


def _is_data(text: str) -> bool:
    return bool(text.strip()) and (text[0] in " \t" or _KEY.match(text) is not None)


def _looks_like_data(lines: list[Line]) -> bool:
    return all(_is_data(line.text) for line in lines if line.text.strip())


def _salvage_title(lines: list[Line]) -> dict[str, object]:
    titles = (re.match(r"title\s*[:=]\s*(.+)", line.text) for line in lines)
    return next(({"title": match[1].strip(" \"'")} for match in titles if match), {})
