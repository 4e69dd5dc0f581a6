"""The audit as part of a site's build: the `audit` option of the `bilingual` plugin."""

import logging
from collections import Counter

from mkdocs.config import Config, config_options
from mkdocs.exceptions import PluginError

from mkdocs_covary.audit.findings import KINDS, Finding, Policy

log = logging.getLogger("mkdocs.plugins.audit")

_LEFT_OUT = ("unreadable-file", "duplicate-page", "bad-include")


def _kinds() -> config_options.ListOfItems[str]:
    return config_options.ListOfItems(config_options.Choice(["*", *sorted(KINDS)]), default=[])


class AuditConfig(Config):  # type: ignore[no-untyped-call]
    enabled = config_options.Type(bool, default=True)
    ignore = config_options.DictOfItems(_kinds(), default={})
    fail = _kinds()


def report_findings(found: list[Finding], config: AuditConfig) -> None:
    """Errors are build warnings, so `--strict` fails on them; a kind listed under `fail` stops any build.

    Whatever was left out of the site is named. The rest are counted, and listed only by `--verbose`.
    """
    findings = Policy(config.ignore, config.fail).apply(found)
    for finding in findings:
        level = logging.INFO if finding.file == "." or finding.kind in _LEFT_OUT else logging.DEBUG
        if finding.severity == "error":
            level = logging.ERROR if finding.raised else logging.WARNING
        log.log(level, "audit: %s:%d: %s: %s", finding.file, finding.line, finding.kind, finding.message.en)
    if counts := Counter(finding.kind for finding in findings if finding.file != "."):
        kinds = ", ".join(f"{count} {kind}" for kind, count in counts.most_common())
        log.info("audit: %s; `covary audit` lists them all", kinds)
    if failures := sum(finding.raised for finding in findings):
        raise PluginError(f"the audit made {failures} finding(s) of a kind listed under `audit.fail`")
