import json

import pytest
from click.testing import CliRunner

from mkdocs_covary.cli.run import run

MAIN = "actor Main\n  new create(env: Env) =>\n    {}\n"
ECHO = "env.input(object iso is InputNotify fun ref apply(data: Array[U8] iso) => env.out.write(consume data) end)"


@pytest.fixture
def covary_run(tmp_path, monkeypatch):
    def invoke(body, *arguments, **options):
        (tmp_path / "a.pony").write_text(MAIN.format(body), "utf-8")
        return CliRunner().invoke(run, ["a.pony", *arguments], catch_exceptions=False, **options)

    monkeypatch.chdir(tmp_path)
    return invoke


def test_the_streams_and_the_exit_status_are_the_programs_own(covary_run):
    done = covary_run(f'env.err.print("oh"); env.exitcode(7); {ECHO}', input="\x1b[1m你好")
    assert (done.stdout, done.stderr, done.exit_code) == ("\x1b[1m你好", "oh\n", 7)


@pytest.mark.parametrize(
    ("body", "stdout", "complaint", "status"),
    [
        ("let n: U8 = true", "", "a.pony:3:5: error", 1),
        ('env.out.print("so far"); "".cstring()', "so far\n", "a.pony:3:30: unsupported", 3),
    ],
)
def test_a_run_that_does_not_end_says_where_and_why(covary_run, body, stdout, complaint, status):
    done = covary_run(body)
    assert (done.stdout, done.exit_code) == (stdout, status)
    assert done.stderr.startswith(complaint)


def test_json_is_all_that_it_then_prints(covary_run):
    result = json.loads(covary_run('env.out.print("hi")', "--json").stdout)
    assert (result["status"], result["stdout"], result["exit_code"]) == ("finished", "hi\n", 0)


def test_a_missing_file_is_bad_input():
    done = CliRunner().invoke(run, ["missing.rs"])
    assert (done.exit_code, done.stderr) == (2, "covary: missing.rs: no such file or folder\n")
