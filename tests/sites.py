"""Small MkDocs projects for tests."""

import logging
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

import yaml
from mkdocs.commands.build import build
from mkdocs.config import load_config

MATERIAL = {"name": "material", "font": False}


@dataclass
class Site:
    folder: Path
    warnings: list[str]
    notes: list[str]

    def read(self, path):
        return (self.folder / path).read_text("utf-8")


def build_site(root, documents, **settings):
    """Writes `documents` (text by path) and a `mkdocs.yml` of `settings` under `root`, and builds them."""
    for name, text in documents.items():
        path = root / "docs" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else dedent(text).lstrip("\n").encode())
    settings = {"site_name": "Test", "theme": MATERIAL, "plugins": ["livecheck"], **settings}
    settings = {key: value for key, value in settings.items() if value is not None}
    (root / "mkdocs.yml").write_text(yaml.safe_dump(settings, allow_unicode=True, sort_keys=False), "utf-8")

    records = []
    handler = logging.Handler(logging.INFO)
    handler.emit = records.append
    logger = logging.getLogger("mkdocs")
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        config = load_config(str(root / "mkdocs.yml"))
        config.plugins.on_startup(command="build", dirty=False)
        try:
            build(config)
        finally:
            config.plugins.on_shutdown()
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
    return Site(
        Path(config.site_dir),
        [record.getMessage() for record in records if record.levelno >= logging.WARNING],
        [record.getMessage() for record in records if record.levelno < logging.WARNING],
    )
