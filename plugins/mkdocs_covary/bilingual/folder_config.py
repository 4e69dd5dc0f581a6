"""What `covary build` takes from a folder's own `mkdocs.yml`: what describes the book, and nothing that runs code."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from mkdocs_covary.documents.boundary import Boundary
from mkdocs_covary.documents.settings import Settings, Table, Tagged, listed, merged, strings, table_at

_TAKEN = (
    *("site_name", "site_description", "site_author", "site_url", "copyright", "repo_url", "repo_name", "edit_uri"),
    *("nav", "not_in_nav", "exclude_docs", "draft_docs", "validation", "extra_css", "extra_javascript"),
)
_THEME_KEYS = ("logo", "favicon", "palette")
_OURS = ("bilingual", "livecheck")
_REPLACED = ("search", "material/search", "offline")
# A book written for these names a page from the root, or by its file's name alone.
_LINK_PLUGINS = {"ezlinks", "autolinks", "roamlinks", "abs-to-rel"}
# The extensions that come with Covary, but for one that reads whichever files a page names.
_EXTENSION = re.compile(
    r"(?:markdown\.extensions\.)?(?:abbr|admonition|attr_list|codehilite|def_list|extra|fenced_code|footnotes"
    r"|legacy_attrs|legacy_em|md_in_html|meta|nl2br|sane_lists|smarty|tables|toc|wikilinks)"
    r"|pymdownx\.(?!b64)(?:blocks\.)?[a-z]+"
)
_PYTHON = "tag:yaml.org,2002:python/"
# The functions that those extensions' own manuals name as options.
_FUNCTION = re.compile(
    r"name:(?:pymdownx\.(?:superfences\.fence_(?:code|div)_format|slugs\.u?slugify\w*|emoji\.(?:to_\w+|twemoji|gemoji"
    r"|emojione))|material\.extensions\.emoji\.(?:twemoji|to_svg)|markdown\.extensions\.toc\.slugify(?:_unicode)?)"
    r"|object/apply:pymdownx\.(?:slugs\.slugify|arithmatex\.arithmatex_(?:fenced|inline)_format)"
)


class _Unsafe(Exception):
    pass


@dataclass
class FolderConfig:
    """`left_out` names what is not used, by its kind."""

    settings: dict[str, Any] = field(default_factory=dict)
    options: dict[str, dict[str, Any]] = field(default_factory=dict)
    left_out: dict[str, list[str]] = field(default_factory=dict)
    finds_pages: bool = False

    def leave(self, kind: str, name: str) -> None:
        self.left_out.setdefault(kind, []).append(name)


def read_folder_config(own: Settings, docs_dir: Path) -> FolderConfig:
    config, table = FolderConfig(), own.table
    for key in _TAKEN:
        try:
            if (value := _plain(table.get(key), own.project, docs_dir)) is not None:
                config.settings[key] = value
        except _Unsafe:
            config.leave("settings", key)
    for name, options in listed(table.get("plugins")):
        try:
            if name in _OURS:
                config.options[name] = _plain(options, own.project, docs_dir)
            elif name not in _REPLACED:
                raise _Unsafe
        except _Unsafe:
            config.leave("plugins", name)
    if _LINK_PLUGINS & {*config.left_out.get("plugins", ())}:
        config.finds_pages = True
        validation = {"validation": {"links": {"absolute_links": "relative_to_docs"}}}
        config.settings = {**merged(config.settings, validation)}
    for name in strings(table.get("hooks")):
        config.leave("hooks", name)
    for name, options in listed(table.get("markdown_extensions")):
        try:
            options = _extension_options(name, _plain(options, own.project, docs_dir), own.project)
            config.settings.setdefault("markdown_extensions", []).append({name: options})
        except _Unsafe:
            config.leave("extensions", name)
    _take_theme(config, table.get("theme"))
    config.options.get("livecheck", {}).pop("cache_dir", None)
    if isinstance(original := config.options.get("bilingual", {}).pop("original", None), str):
        if Boundary((own.project,)).objection((own.project / original).resolve()):
            config.leave("settings", "original (it is outside the project; name it with --original)")
        else:
            config.options["bilingual"]["original"] = str(own.project / original)
    return config


def as_yaml(settings: Table) -> str:
    return yaml.dump(settings, Dumper=_Dumper, allow_unicode=True, sort_keys=False)


class _Dumper(yaml.SafeDumper):
    def represent_tagged(self, tagged: Tagged) -> yaml.Node:
        node = self.represent_data(tagged.value)
        node.tag = tagged.tag
        return node


_Dumper.add_representer(Tagged, _Dumper.represent_tagged)


def _take_theme(config: FolderConfig, written: object) -> None:
    """Templates are code."""
    theme = {"name": written} if isinstance(written, str) else table_at(written)
    if theme.get("name") not in (None, "material"):
        config.leave("theme", str(theme["name"]))
    elif "custom_dir" in theme:
        config.leave("theme", str(theme["custom_dir"]))
    elif "Tagged(" not in repr(taken := {key: theme[key] for key in _THEME_KEYS if key in theme}):
        config.settings["theme"] = {"name": "material", **taken}


def _plain(value: object, project: Path, docs_dir: Path) -> Any:
    """The environment may hold secrets, so `!ENV` gives its default."""
    if isinstance(value, list):
        return [_plain(one, project, docs_dir) for one in value]
    if isinstance(value, Mapping):
        return {key: _plain(one, project, docs_dir) for key, one in value.items()}
    if not isinstance(value, Tagged):
        return value
    if value.tag == "!ENV":
        has_default = isinstance(value.value, list) and len(value.value) > 1
        return _plain(value.value, project, docs_dir)[-1] if has_default else None
    if value.tag == "!relative" and (match := re.fullmatch(r"\$(config|docs)_dir(/.*)?", str(value.value))):
        return f"{project if match[1] == 'config' else docs_dir}{match[2] or ''}"
    tag = value.tag.replace("materialx.emoji", "material.extensions.emoji")
    if tag.startswith(_PYTHON) and _FUNCTION.fullmatch(tag.removeprefix(_PYTHON)):
        return Tagged(tag, _plain(value.value, project, docs_dir))
    raise _Unsafe


def _extension_options(name: str, options: dict[str, Any], project: Path) -> dict[str, Any]:
    if not _EXTENSION.fullmatch(name):
        raise _Unsafe
    # Each of these would load a module or a folder that the book names.
    for key in ("pygments_formatter", "pygments_style") if "hi" in name else ():
        options.pop(key, None)
    if name == "pymdownx.emoji":
        options["options"] = {key: one for key, one in table_at(options, "options").items() if key != "custom_icons"}
    if name == "pymdownx.snippets":
        bases = [str(project / base) for base in strings(options.get("base_path", "."))]
        return options | {"base_path": bases, "url_download": False}
    return options
