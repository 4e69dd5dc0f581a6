"""The examples on a built site."""

import json
from html.parser import HTMLParser
from pathlib import Path

ROOT = Path(__file__).parents[1]


class _Examples(HTMLParser):
    def __init__(self):
        super().__init__()
        self.found = []

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        if "data-example" in attributes:
            self.found.append({**json.loads(attributes["data-spec"]), "verdict": attributes["data-verdict"]})


def examples_of(view):
    """Each example under a view's folder: its `data-spec`, with its `verdict`, `page` and `context` added."""
    for page in sorted(view.rglob("*.html")):
        parser = _Examples()
        parser.feed(page.read_text("utf-8"))
        for index, example in enumerate(parser.found):
            earlier = [] if example.get("standalone") else parser.found[:index]
            is_pony = example["language"] == "pony"
            context = [e["source"] for e in earlier if e.get("givesContext") and (e["language"] == "pony") == is_pony]
            yield {**example, "page": page.parent.relative_to(view).as_posix(), "context": context}


def check_request(example):
    """What the editor asks the engine about a program."""
    arguments = {key: example.get(key) for key in ("source", "language", "edition", "rules", "context")}
    return {"op": "check", **arguments, "snippet": True, "explain": True}
