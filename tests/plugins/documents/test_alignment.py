import random

import pytest

from mkdocs_covary.documents import read_book
from mkdocs_covary.documents.alignment import align_files
from tests.plugins.documents.reading import book_of, pairs_of

BLOCKS = [
    ("# Brewing", "# 泡茶"),
    ("Fill the `kettle` with fresh water.", "往 `kettle` 里装满清水。"),
    (
        "While it heats, choose a pot that suits the leaves, rinse it twice with warm water, and dry the outside so "
        "that it will not slip from your hand when you lift it.",
        "趁水加热的时候，挑一把适合这种茶叶的壶，用温水冲洗两遍，再把外面擦干，免得端起来的时候从手里滑落。",
    ),
    ("Wait.", "等着。"),
    ("```sh\nbrew --green # gently\n```", "```sh\nbrew --green # 轻一点\n```"),
    ("Water at 80 degrees suits Longjing tea.", "80 度的水适合 Longjing 茶。"),
    ("* Cup\n* Saucer", "* 杯子\n* 碟子"),
    ("## Serving", "## 奉茶"),
    ("Why do guests drink first?", "为什么客人先喝？"),
    ("See [the notes](https://example.org/notes) for more.", "详见[笔记](https://example.org/notes)。"),
]


def aligned(folder, en, zh):
    book = book_of(folder, {"a.en.md": "\n\n".join(en), "a.zh.md": "\n\n".join(zh)})
    return pairs_of(book.documents["a.md"])


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("dropped", [0, 1, 2, 3, 5, 6, 7, 8, 9])
def test_a_dropped_block_shifts_nothing(tmp_path, side, dropped):
    expected = [list(pair) for pair in BLOCKS]
    expected[dropped][side] = ""
    en, zh = ([text for text in texts if text] for texts in zip(*expected, strict=True))
    assert aligned(tmp_path, en, zh) == [tuple(pair) for pair in expected]


def test_a_split_paragraph_stays_one_pair(tmp_path):
    blocks = list(BLOCKS)
    blocks[2] = (
        BLOCKS[2][0],
        BLOCKS[2][1].replace("冲洗两遍，", "冲洗两遍。\n\n").replace("茶叶的壶，用温水", "茶叶的壶，用水"),
    )
    assert aligned(tmp_path, *zip(*blocks, strict=True)) == blocks


def test_a_long_preface_on_one_side_shifts_nothing(tmp_path):
    en, zh = zip(*BLOCKS, strict=True)
    preface = [f"> 译者的话，第{number}条。" for number in "一二三四五六七八九十" * 3]
    appendix = [f"### Appendix {number}" for number in range(30)]
    assert [pair for pair in aligned(tmp_path, [*en, *appendix], [*preface, *zh]) if all(pair)] == BLOCKS


def test_footnotes_pair_by_label_wherever_they_stand(tmp_path):
    pairs = aligned(tmp_path, ["Tea[^a].", "[^a]: A leaf.", "The end."], ["茶[^a]。", "结束。", "[^a]: 一种叶子。"])
    assert pairs == [("Tea[^a].", "茶[^a]。"), ("The end.", "结束。"), ("[^a]: A leaf.", "[^a]: 一种叶子。")]


def test_the_marked_pairs_of_a_real_book_are_found_without_the_marks(shared):
    """The comments say what translates what. Forget that, drop one block in ten from one side, and align again."""
    chance = random.Random(1)
    right = total = 0
    for document in read_book(shared / "books/pony-tutorial-zh/content").documents.values():
        pairs = [(pair.en[0], pair.zh[0]) for pair in document.pairs if len(pair.en) == len(pair.zh) == 1]
        kept = [pair for pair in pairs if chance.random() > 0.1]
        found = align_files([en for en, _ in pairs], [zh for _, zh in kept])
        lines = {(en.line, zh.line) for pair in found for en in pair.en for zh in pair.zh}
        prose = [(en.line, zh.line) for en, zh in kept if en.text != zh.text]
        right, total = right + sum(pair in lines for pair in prose), total + len(prose)
    assert total > 700
    assert right / total > 0.99
