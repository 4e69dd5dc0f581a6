"""The three views, and the words that the plugin itself puts on a page."""

from typing import Literal

from covary.messages import Text
from mkdocs_covary.documents.model import Lang

View = Literal["en", "zh", "both"]
VIEWS: tuple[View, ...] = ("en", "zh", "both")

VIEW_NAMES: dict[View, str] = {"en": "English", "zh": "中文", "both": "对照"}
SHORT_VIEW_NAMES: dict[View, str] = {"en": "EN", "zh": "中", "both": "对照"}
VIEW_HINTS: dict[View, str] = {"en": "English", "zh": "中文", "both": "中英对照 · Side by side"}

SWITCHER = Text("Language", "语言")
NOT_FOUND = Text("404 - Not found", "404 - 页面不存在")
CONTENTS = Text("Contents", "目录")
PERMALINK = Text("Link to this section", "本节的链接")
BACK_TO_TEXT = Text("Back to the text", "返回正文")
DEAD_LINK = Text("Not part of this site: {target}", "不在本站内：{target}")
# Keyed by the language that the text is in.
BLOCK_FALLBACK: dict[Lang, Text] = {"en": Text("English only", "未翻译"), "zh": Text("Chinese only", "仅有中文")}
PAGE_FALLBACK: dict[Lang, Text] = {
    "en": Text("This page exists only in English.", "本页尚未翻译，以下是英文原文。"),
    "zh": Text("This page has no English version, so it is shown in Chinese.", "本页只有中文版本。"),
}


def interface_language(view: View) -> Lang:
    return "en" if view == "en" else "zh"
