import random

import pytest

from mkdocs_covary.livecheck.lifting import lift_fences


def lift(markdown):
    fences, unclosed = [], []
    rest = lift_fences(
        markdown.split("\n"),
        lambda info: info.startswith("rust"),
        lambda index, info, code: fences.append((index + 1, "".join(f"{line}\n" for line in code))) or "@",
        lambda index: unclosed.append(index + 1),
    )
    return fences, unclosed, "\n".join(rest)


@pytest.mark.parametrize(
    ("markdown", "line"),
    [
        ("```rust\na\n  b\n```", 1),
        ("text\n~~~~ rust,ignore \na\n  b\n~~~~~  \nmore", 2),
        ("- item\n\n    ```rust\n    a\n      b\n    ```", 3),
        ("1. item\n   ```rust\n   a\n     b\n   ```", 2),
        ("- ```rust\n  a\n    b\n  ```", 1),
        ("> ```rust\n> a\n>   b\n> ```", 1),
        ("> - item\n>\n>     ```rust\n>     a\n>       b\n>     ```", 3),
        ('!!! note\n\n    === "Tab"\n\n        text\n\n        ```rust\n        a\n          b\n        ```', 7),
        ("!!! note\n\n\t```rust\n\ta\n\t  b\n\t```", 3),
    ],
)
def test_fences_at_any_depth(markdown, line):
    assert lift(markdown)[:2] == ([(line, "a\n  b\n")], [])


@pytest.mark.parametrize(
    "markdown",
    [
        "````markdown\n```rust\na\n```\n````",
        "text\n\n    ```rust\n    a\n    ```",
        "<!--\n```rust\na\n```\n-->",
        "```rust``` is a code span\n\n```python\na\n```",
    ],
)
def test_what_only_looks_like_our_fence_is_left_alone(markdown):
    assert lift(markdown) == ([], [], markdown)


def test_code_keeps_its_own_quote_marks_and_shorter_fences():
    code = '> a\n```\n    ````\n"\n'
    assert lift(f"````rust\n{code}````")[0] == [(1, code)]


def test_an_unclosed_fence_is_reported_and_kept():
    assert lift("text\n\n```rust\na") == ([], [3], "text\n\n```rust\na")


def test_no_line_of_any_document_is_lost():
    generator = random.Random(7)
    pieces = ["```rust", "```", "~~~", "````", "<!--", "-->", "!!! note", "", None, None, None]
    for _ in range(2000):
        lines = [
            generator.choice(["", "", "    ", "> ", "- ", "\t"]) + (generator.choice(pieces) or f"word{number}.")
            for number in range(12)
        ]
        fences, _, rest = lift("\n".join(lines))
        kept = rest + "".join(code for _, code in fences)
        assert all(kept.count(line.split()[-1]) == 1 for line in lines if "word" in line)
