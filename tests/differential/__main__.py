"""Compare the engine with a real compiler. Exits with 1 when more verdicts are wrong than --max-wrong allows."""

import argparse
import importlib
import re
import sys
from pathlib import Path

from tests.differential.cases import Case, read_cases, write_cases
from tests.differential.editing import edited_cases
from tests.differential.judging import OUTCOMES, describe, groups, headline, judge, wrong_percent
from tests.differential.oracle import Oracle
from tests.differential.rust_corpus import folder_programs
from tests.differential.shrinking import shrink


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m tests.differential", description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, help="case files or folders of Rust, in place of the compiler's examples")
    add("--language", choices=("rust", "pony"), default="rust")
    add("--edits", type=int, metavar="N", help="check N learner's edits of the programs, not the programs")
    add("--seed", type=int, default=0)
    add("--record", type=Path, metavar="FILE", help="write the cases with the compiler's answers, and check nothing")
    add("--id", type=re.compile, metavar="REGEX", help="only cases with such an id")
    add("--code", type=re.compile, metavar="REGEX", help="only cases that the compiler rejects with such a code")
    add("--every", type=int, default=1, metavar="N", help="only every Nth case")
    add("--outcome", choices=OUTCOMES[:-1], action="append", help="list only this outcome (may be repeated)")
    add("--group", type=re.compile, metavar="REGEX", help="list only such groups")
    add("--show", type=int, default=0, metavar="N", help="print the N shortest programs of each group")
    add("--shrink", action="store_true", help="cut the printed programs down first")
    add("--failures", type=Path, metavar="FILE", help="write the cases that do not agree, to run again")
    add("--max-wrong", type=float, default=0, metavar="PERCENT")
    return parser.parse_args()


def oracle_for(language: str) -> Oracle:
    oracle = Oracle(importlib.import_module(f"tests.differential.{language}").LANGUAGE)
    if oracle.version is None:
        sys.exit(f"no {language} compiler was found")
    return oracle


def gather(options: argparse.Namespace) -> list[Case]:
    cases = read_cases(path for path in options.files if not path.is_dir())
    for folder in filter(Path.is_dir, options.files):
        cases += filter(None, map(oracle_for("rust").ask, folder_programs(folder)))
    if options.edits or not options.files:
        oracle = oracle_for(options.language)
        programs = [case.program for case in cases if not case.errors] if cases else list(oracle.language.corpus())
        if options.edits:
            cases = list(edited_cases(oracle, programs, options.edits, options.seed))
        else:
            cases = list(filter(None, map(oracle.ask, programs)))
    if options.id:
        cases = [case for case in cases if options.id.search(case.program.id)]
    if options.code:
        cases = [case for case in cases if any(options.code.search(error.code or "error") for error in case.errors)]
    return cases[:: options.every]


def main() -> bool:
    options = parse_arguments()
    cases = gather(options)
    if not cases:
        sys.exit("no case matches")
    if options.record:
        write_cases(options.record, cases)
        return True
    judgements = [judge(case) for case in cases]
    for group in groups(judgements):
        first = group[0]
        if first.outcome in (options.outcome or OUTCOMES) and (not options.group or options.group.search(first.group)):
            print(f"{len(group):4} {first.outcome}: {first.group}  [{first.case.program.id}]")
            for found in group[: options.show]:
                print(describe(shrink(found, oracle_for(found.case.program.language)) if options.shrink else found))
    if options.failures:
        write_cases(options.failures, (found.case for found in judgements if found.outcome != "agree"))
    print(headline(judgements))
    return wrong_percent(judgements) <= options.max_wrong


if __name__ == "__main__":
    sys.exit(not main())
