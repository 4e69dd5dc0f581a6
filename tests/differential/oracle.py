"""The real compiler's answers, kept on disk so that each program is compiled once."""

import hashlib
import json
import os
import sqlite3
from pathlib import Path

from tests.differential.cases import Case, Error, Language, Program


def cache_folder() -> Path:
    default = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "covary"
    return Path(os.environ.get("COVARY_ORACLE_CACHE") or default)


class Oracle:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.version = language.version()
        cache_folder().mkdir(parents=True, exist_ok=True)
        self.answers = sqlite3.connect(cache_folder() / "answers-v1.sqlite", timeout=60, isolation_level=None)
        self.answers.execute("PRAGMA synchronous = OFF")
        self.answers.execute("CREATE TABLE IF NOT EXISTS answers (key TEXT PRIMARY KEY, errors TEXT)")

    def ask(self, program: Program) -> Case | None:
        """None when the compiler gives no answer."""
        key = hashlib.sha256(f"{self.version}\0{program.edition}\0{program.source}".encode()).hexdigest()
        row = self.answers.execute("SELECT errors FROM answers WHERE key = ?", (key,)).fetchone()
        errors = json.loads(row[0]) if row else self.language.compile(program)
        if errors is None:
            return None
        if not row:
            self.answers.execute("INSERT OR REPLACE INTO answers VALUES (?, ?)", (key, json.dumps(errors)))
        return Case(program, tuple(Error(*error) for error in errors))
