"""What a book's own configuration, mdBook's or Hugo's, says about its title, sections and Rust edition."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True, slots=True)
class Settings:
    """`menu` holds the entries of Hugo's menus by identifier."""

    title: object = None
    menu: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    edition: object = None


def read_settings(project: Path) -> Settings:
    """These files belong to other tools and only improve our defaults, so one we cannot read is passed over."""
    for name in ("book.toml", "hugo.toml", "config.toml"):
        try:
            table = tomllib.loads((project / name).read_text("utf-8-sig"))
        except (OSError, ValueError):
            continue
        book, menus = table.get("book"), table.get("menu") or table.get("menus")
        lists = [menu for menu in menus.values() if isinstance(menu, list)] if isinstance(menus, dict) else []
        entries = {str(one.get("identifier")): one for menu in lists for one in menu if isinstance(one, dict)}
        edition = rust.get("edition") if isinstance(rust := table.get("rust"), dict) else None
        return Settings((book if isinstance(book, dict) else table).get("title"), entries, edition)
    return Settings()
