"""What the audit reports, and how a project silences or raises it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from typing import Literal, get_args

from covary import Text
from mkdocs_covary.documents.model import ProblemKind

Severity = Literal["error", "warning", "info"]

# An error misleads the reader or loses text; a warning is for the translator; the rest is information.
_ERRORS = (
    "false-claim",
    "bad-encoding",
    "bad-front-matter",
    "unbalanced-marker",
    "unclosed-comment",
    "unclosed-fence",
    "bad-catalogue",
    "bad-configuration",
)
_WARNINGS = ("claim-drift", "inline-code-drift", "link-drift", "code-drift", "garbled-claim", *get_args(ProblemKind))
KINDS: dict[str, Severity] = {
    **dict.fromkeys(_WARNINGS, "warning"),
    **dict.fromkeys(_ERRORS, "error"),
    "outdated-claim": "info",
    "coverage": "info",
}


@dataclass(frozen=True)
class Finding:
    """`file` is relative to the book's folder, and `.` for the book as a whole."""

    file: str
    line: int
    kind: str
    message: Text
    raised: bool = False

    @property
    def severity(self) -> Severity:
        return "error" if self.raised else KINDS[self.kind]


@dataclass(frozen=True)
class Policy:
    """`ignore` maps a path pattern to the kinds silenced there, `fail` lists kinds raised to errors. `*` is any."""

    ignore: Mapping[str, Sequence[str]] = field(default_factory=dict)
    fail: Sequence[str] = ()

    def __post_init__(self) -> None:
        for kinds in (self.fail, *self.ignore.values()):
            for kind in kinds:
                if kind != "*" and kind not in KINDS:
                    raise ValueError(f"unknown kind of finding: {kind!r}; choose from {', '.join(sorted(KINDS))}")

    def apply(self, findings: Iterable[Finding]) -> list[Finding]:
        return [replace(finding, raised=self._raises(finding)) for finding in findings if not self._silences(finding)]

    def _silences(self, finding: Finding) -> bool:
        return any(
            fnmatchcase(finding.file, pattern) and (finding.kind in kinds or "*" in kinds)
            for pattern, kinds in self.ignore.items()
        )

    def _raises(self, finding: Finding) -> bool:
        return finding.kind in self.fail or ("*" in self.fail and finding.severity != "info")
