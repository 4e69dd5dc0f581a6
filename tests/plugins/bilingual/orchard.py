"""A site that uses Material's features and the common plugins, to be built with Covary and without it."""

import os
import subprocess
import sys

import yaml

from tests.plugins.documents.reading import write

FEATURES = """\
---
tags: [fruit]
---
# Cut & seal

[TOC]

## Cut & seal

!!! tip "Sharp tools"
    Press ++ctrl+c++ for ==this==, H~2~O and an API.

??? note
    Folded, with a note[^knife].

=== "Saw"
    ```python linenums="3" hl_lines="1" title="saw.py"
    cut()  # (1)!
    ```

    1.  Slowly.

=== "Shears"
    - [x] Oiled

Prune in winter. (1)
{ .annotate }

1.  Not in frost.

| Pattern | Meaning |
|---|---|
| `a|b` | either |

$$
y = 2x
- 1
$$

**Ripe**{ .gold } <fruit-card data-photo="../../chart.png">Pear</fruit-card>

Spur
:   A short shoot.

<div class="grid cards" markdown>

- [Apple](apple.md#kinds), [search](apple.md?h=pear), [weights](../weights.txt)
- <a href="../quince/">Quince</a>, <a href="../../../beside/">beside</a>, [shop](/shop/)

</div>

![Chart](../chart.png)

<picture><source srcset="../../chart.png 1x, ../../chart.png 2x"><img src="../../chart.png" alt=""></picture>

/// caption
A harvest.
///

--8<-- "parts/note.md"

```rust linenums="5"
let pears = 3; // (1)!
```

1.  Three is enough.

## Unlisted { data-search-exclude }

Whisper.

[^knife]: A knife.

*[API]: Interface
"""
FILES = {
    "docs/index.md": "# Orchard\n\nWe grow {{ kind }}. SEASON\n\n```text\n{{ kind }}\n```\n",
    "docs/index.zh.md": "# 果园\n\n我们种{{ kind }}。SEASON\n\n```text\n{{ kind }}\n```\n",
    "docs/guide/.meta.yml": "description: From the guide\n",
    "docs/guide/.pages": "nav: [quince.md, ...]\n",
    "docs/guide/.nav.yml": "nav: [quince.md, '*']\n",
    "docs/guide/features.md": FEATURES,
    "docs/guide/apple.md": "---\ntags: [fruit]\n---\n# Apple\n\n## Kinds\n\nMany grow here.\n\n![A](../chart.png)\n",
    "docs/guide/apple.zh.md": "---\ntags: [fruit]\n---\n# 苹果\n\n## 品种\n\n这里有很多。\n\n![图](../chart.png)\n",
    "docs/guide/quince.md": '# Quince\n\n{% raw %}{% endraw %}{! include-markdown "../../parts/note.md" !}\n',
    "docs/api.md": "# API\n\nSee [`weigh`][scales.weigh].\n\n::: scales\n",
    "docs/tags.md": "# Tags\n\n<!-- material/tags -->\n",
    "docs/blog/index.md": "# News\n",
    "docs/blog/posts/frost.md": "---\ndate: 2020-01-02\ncategories: [Weather]\n---\n# Frost\n\n"
    "It came early. ![Chart](../../chart.png)\n\n<!-- more -->\n\nSee [apples](../../guide/apple.md).\n",
    "docs/blog/posts/frost.zh.md": "# 霜冻\n\n来得很早。![图](../../chart.png)\n\n<!-- more -->\n\n"
    "请看[苹果](../../guide/apple.md)。\n",
    "docs/blog/posts/plans.md": "---\ndate: 2020-02-02\ndraft: true\n---\n# Plans\n",
    "docs/blog/posts/plans.zh.md": "# 秘密计划\n",
    "docs/weights.txt": "Pears weigh more.\n",
    "docs/chart.png": b"\x89PNG",
    "docs/chart.zh.png": b"\x89PNG zh",
    "parts/note.md": "A note from *elsewhere*.\n",
    "scales.py": '"""Weighing."""\n\ndef weigh(fruit: str) -> int:\n    """In grams."""\n',
    "generate.py": "import mkdocs_gen_files\n\n"
    'for name, text in (("made.md", "# Made\\n\\nBy a script."), ("made.zh.md", "# 生成\\n\\n由脚本生成。")):\n'
    '    with mkdocs_gen_files.open(name, "w") as file:\n        file.write(text)\n',
    "hook.py": "def on_page_markdown(markdown, page, **_):\n"
    '    return markdown.replace("SEASON", f"*Ripe* in `{page.file.src_uri}`.")\n',
}
EXTENSIONS = [
    *"abbr admonition attr_list def_list footnotes md_in_html".split(),  # noqa: SIM905
    *(f"pymdownx.{name}" for name in "blocks.caption details keys mark snippets superfences tilde".split()),  # noqa: SIM905
    {"toc": {"permalink": "#", "toc_depth": 3}},
    {"pymdownx.arithmatex": {"generic": True}},
    {"pymdownx.highlight": {"anchor_linenums": True}},
    {"pymdownx.tabbed": {"alternate_style": True}},
    {"pymdownx.tasklist": {"custom_checkbox": True}},
]
PLUGINS = [
    "search",
    "meta",
    "blog",
    "tags",
    {"gen-files": {"scripts": ["generate.py"]}},
    {"include-markdown": {"opening_tag": "{!", "closing_tag": "!}"}},
    "macros",
    {"mkdocstrings": {"handlers": {"python": {"paths": ["."]}}}},
    "glightbox",
    {"git-revision-date-localized": {"enable_parallel_processing": False, "exclude": ["made*", "blog/archive/*"]}},
    {"redirects": {"redirect_maps": {"old.md": "guide/apple.md#kinds"}}},
    {"llmstxt": {"sections": {"Guide": ["guide/*.md"]}}},
    {"minify": {"minify_html": True}},
]
SETTINGS = {
    "site_name": "Orchard",
    "site_url": "https://example.org/orchard/",
    "theme": {"name": "material", "font": False, "features": ["content.code.annotate", "navigation.footer"]},
    "extra": {"kind": "pears"},
    "hooks": ["hook.py"],
    "markdown_extensions": EXTENSIONS,
}


def plant(folder, translated):
    write(folder, {name: text for name, text in FILES.items() if translated or not name.endswith(".zh.md")})
    date = {f"GIT_{role}_DATE": "2020-03-04T12:00" for role in ("AUTHOR", "COMMITTER")}
    for command in ("init -q", "add .", "-c user.name=t -c user.email=t@example.org commit -qm x"):
        subprocess.run(["git", *command.split()], cwd=folder, check=True, env={**os.environ, **date})
    return folder


def build(folder, name, plugins):
    """In a process of its own, since several of these plugins keep state in their modules."""
    (folder / f"{name}.yml").write_text(yaml.safe_dump({**SETTINGS, "plugins": plugins}), "utf-8")
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "-f", f"{name}.yml", "-d", name]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr[-3000:]
    return folder / name
