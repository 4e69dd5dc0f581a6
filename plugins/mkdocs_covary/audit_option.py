"""The audit as part of a site's build: the `audit` option of the `bilingual` plugin."""

import logging

from mkdocs.config import Config, config_options
from mkdocs.exceptions import PluginError

from mkdocs_covary.audit.findings import KINDS, Finding, Policy

log = logging.getLogger("mkdocs.plugins.audit")


def _kinds() -> config_options.ListOfItems[str]:
    return config_options.ListOfItems(config_options.Choice(["*", *sorted(KINDS)]), default=[])


class AuditConfig(Config):  # type: ignore[no-untyped-call]
    enabled = config_options.Type(bool, default=True)
    ignore = config_options.DictOfItems(_kinds(), default={})
    fail = _kinds()


def report_findings(found: list[Finding], config: AuditConfig) -> None:
    """Errors are build warnings, so `--strict` fails on them; a kind listed under `fail` stops any build."""
    findings = Policy(config.ignore, config.fail).apply(found)
    for finding in findings:
        level = logging.ERROR if finding.raised else logging.WARNING if finding.severity == "error" else logging.INFO
        log.log(level, "audit: %s:%d: %s: %s", finding.file, finding.line, finding.kind, finding.message.en)
    if failures := sum(finding.raised for finding in findings):
        raise PluginError(f"the audit made {failures} finding(s) of a kind listed under `audit.fail`")
