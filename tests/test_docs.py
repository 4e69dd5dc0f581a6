"""The project's own site: it builds strictly, and the real compilers agree with every verdict on it."""

import doctest
import importlib
import pkgutil
import re
import subprocess
import sys

import pytest

import covary
from covary.limits import Limit
from covary.options import Options
from covary.rust.checker import check_program
from covary.rust.snippets import check_snippet
from mkdocs_covary.audit.run import audit_book
from mkdocs_covary.documents import read_book
from tests.differential import pony
from tests.differential.cases import Program
from tests.differential.fixtures import rustc  # noqa: F401
from tests.differential.oracle import Oracle
from tests.reference import ROOT, examples_of


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", site]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return list(examples_of(site / "en"))


def programs(examples, language):
    return [example for example in examples if example["language"] == language and not example.get("query")]


def test_the_docs_audit_clean():
    assert audit_book(read_book(ROOT / "docs")) == []


def test_the_manuals_python_runs_as_printed():
    failed, tried = doctest.testfile(str(ROOT / "docs/manual/api.en.md"), module_relative=False, encoding="utf-8")
    assert tried
    assert not failed


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_manual_lists_every_limit(lang):
    modules = [importlib.import_module(found.name) for found in pkgutil.walk_packages(covary.__path__, "covary.")]
    limits = {value for module in modules for value in vars(module).values() if isinstance(value, Limit)}
    page = (ROOT / f"docs/manual/limits.{lang}.md").read_text("utf-8").lower()
    rows = set(re.findall(r"\| (.+) \| ([\d,]+) \|", page))
    assert rows == {(limit.name[lang].lower(), f"{limit.maximum:,}") for limit in limits}


def test_there_are_eighty_live_programs_and_all_are_decided(examples):
    assert len({example["source"] for example in examples if not example.get("query")}) >= 80
    assert {example["verdict"] for example in examples} == {"ok", "error"}


def as_checked(example):
    """The whole program that the engine made of a Rust example, and its report."""
    texts = []

    def record(text, *arguments):
        texts.append(text)
        return check_program(text, *arguments)

    options = Options(edition=example["edition"], snippet=True, context=tuple(example["context"]))
    report = check_snippet(example["source"], options, record)
    return texts[-1], report


def test_rustc_confirms_every_rust_verdict(examples, rustc):  # noqa: F811
    chosen = programs(examples, "rust")
    assert chosen
    for example in chosen:
        text, report = as_checked(example)
        case = rustc.ask(Program(example["page"], "docs", "rust", text, example["edition"]))
        assert case.verdict == example["verdict"], text
        assert {(found.code, found.line) for found in report.diagnostics} <= {e[:2] for e in case.errors}, text


def with_earlier_types(example):
    """The example, then each earlier type that it needs. The docs' Pony examples are whole type definitions."""
    earlier = {
        match[1]: match[0]
        for source in example["context"]
        for match in re.finditer(r"(?m)^\w+ (?:(?:iso|trn|ref|val|box|tag) )?(\w+).*(?:\n(?: .*)?$)*", source)
    }
    text = example["source"]
    for name, definition in reversed(earlier.items()):
        if re.search(rf"\b{name}\b", text) and not re.search(rf"(?m)^\w+ {name}\b", text):
            text += f"\n{definition}"
    return text + ("" if "actor Main" in text else "\nactor Main\n  new create(env: Env) => None\n")


def test_ponyc_confirms_every_pony_verdict(examples):
    if pony.RELEASE not in (pony.version() or ""):
        pytest.skip(f"ponyc {pony.RELEASE} is absent")
    ponyc = Oracle(pony.LANGUAGE)
    chosen = programs(examples, "pony")
    assert chosen
    for example in chosen:
        text = with_earlier_types(example)
        case = ponyc.ask(Program(example["page"], "docs", "pony", text))
        assert case.verdict == example["verdict"], text
        assert all(error.line <= len(example["source"].splitlines()) for error in case.errors), text
