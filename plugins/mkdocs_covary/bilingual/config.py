"""The plugin's options."""

from mkdocs.config import Config, config_options

from mkdocs_covary.audit_option import AuditConfig

DIALECTS = ("auto", "commonmark", "mkdocs")


class BilingualConfig(Config):  # type: ignore[no-untyped-call]
    # The Markdown that pages are written in. With `auto`, each page is judged by what it holds.
    dialect = config_options.Choice(DIALECTS, default="auto")
    # The folder of the original, where the documents are only the translation.
    original = config_options.Optional(config_options.Dir(exists=True))
    # Where the original is published. Links that leave the book, or that name a page it lacks, go there.
    upstream = config_options.Optional(config_options.URL(is_dir=True))
    # URLs for particular prefixes of such links, as seen from the book's folder: `../std/: https://...`.
    links = config_options.DictOfItems(config_options.URL(), default={})
    # Mark the blocks whose original has changed, and add a page of progress. It may need the git history.
    status = config_options.Type(bool, default=False)
    audit = config_options.SubConfig(AuditConfig)
