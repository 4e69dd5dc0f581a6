import random

import pytest

from mkdocs_covary.documents.html_tree import elements, parse, text_of, write
from mkdocs_covary.documents.raw_html import change_urls, escape_non_elements

PIECES = [
    *"<p> </p> <li> <div> </div> </x> <br> <br/> <svg/> <script> </script> <style> </style> <textarea>".split(),  # noqa: SIM905
    *"<!-- --> <!> <![ ]]> <![CDATA[ <? ?> </ < > & &amp; &#x \" ' = 茶 <a\thref= <!DOCTYPE".split(" "),  # noqa: SIM905
    '<A HREF="a>b" c>',
    "\n",
    "\r\n",
    " ",
]


def test_any_text_is_written_back_as_it_was():
    chance = random.Random(1)
    for _ in range(5000):
        html = "".join(chance.choices(PIECES, k=chance.randrange(12)))
        assert write(parse(html)) == html


def test_deep_nesting_stays_within_the_stack():
    assert text_of(parse("<b>" * 5000 + "deep")) == "deep"


@pytest.mark.parametrize(
    ("html", "expected"),
    [("<b><i>a</b>", "<b><i>a</i></b>"), ("a</div>", "a"), ("<ul><li>a<li>b</ul>", "<ul><li>a<li>b</li></ul>")],
)
def test_balancing(html, expected):
    assert write(parse(html), balanced=True) == expected


def test_every_url_of_an_element_is_found():
    html = '<img src=a srcset="b 1x,c 2x, data:x,y" style="top: url( \'d\' )" alt="e">'
    changed = change_urls(next(elements(parse(html))), str.upper)
    assert changed.attrs == {"src": "A", "srcset": "B 1x,C 2x, DATA:X,Y", "style": "top: url( 'D' )", "alt": "e"}


def test_only_what_is_no_element_is_escaped():
    html = "Vec<T> <file-name> <my-box>a</my-box> <g/> <sup>"
    assert escape_non_elements(html) == "Vec&lt;T&gt; &lt;file-name&gt; <my-box>a</my-box> <g/> <sup>"
