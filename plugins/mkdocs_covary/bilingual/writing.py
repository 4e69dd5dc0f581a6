"""Writes what MkDocs does not: the other two views, and each view's search index, sitemap and 404 page."""

from collections.abc import Mapping
from pathlib import Path

from jinja2 import Environment
from mkdocs.commands.build import _build_page, _build_template
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import Files
from mkdocs.utils import write_file

from mkdocs_covary.bilingual import theming
from mkdocs_covary.bilingual.forwarding import Forwarding
from mkdocs_covary.bilingual.search import index_json
from mkdocs_covary.bilingual.site import Site
from mkdocs_covary.bilingual.switcher import sitemap_xml
from mkdocs_covary.bilingual.views import VIEWS


def write_view(site: Site, files: Files, env: Environment, config: MkDocsConfig) -> None:
    """The view that the site is showing. MkDocs itself has written the English pages."""
    view = site.view
    leads = [one.translation.lead for one in site.pages]
    for one in site.pages if view != "en" else ():
        is_draft = one.translation.lead.inclusion.is_excluded()
        _build_page(one.page, config, leads, site.nav, env, dirty=True, excluded=is_draft)
    if "404.html" in config.theme.static_templates:
        html = _build_template("404.html", env.get_template("404.html"), files, config, site.nav)
        _write(config, f"{view}/404.html", html)
    if not theming.is_material(config):
        return
    # Material takes a view for a whole site, and looks for these at its root.
    listed = [one for one in site.pages if one.translation.lead.generated_by != theming.OWN_PAGE]
    index = index_json(one.sections(view) for one in listed)
    _write(config, f"{view}/search/search_index.json", index)
    if not config.use_directory_urls:
        _write(config, f"{view}/search/search_index.js", f"var __index = {index}")
    if theming.has_versions(config):
        _write(config, "search/search_index.json", index_json([]))
    _write(config, f"{view}/sitemap.xml", sitemap_xml(dated_pages(site), [view], config.site_url))


def dated_pages(site: Site) -> list[tuple[str, str]]:
    return [(one.address, one.date) for one in site.pages if one.translation.lead.inclusion.is_included()]


def write_forwarding(
    site: Site, forwarding: Forwarding, redirects: Mapping[str, str], files: Files, config: MkDocsConfig
) -> set[str]:
    """Never in the place of a file, or of a page in a view. Gives the places of all three."""
    taken = {file.dest_uri for file in files if not file.is_documentation_page() and file.inclusion.is_in_serve()}
    taken |= {f"{view}/{one.translation.lead.dest_uri}" for one in site.pages for view in VIEWS}
    taken |= config.theme.static_templates
    for place, html in forwarding.pages(redirects):
        if place not in taken:
            taken.add(place)
            _write(config, place, html)
    return taken


def _write(config: MkDocsConfig, place: str, text: str) -> None:
    write_file(text.encode("utf-8", "xmlcharrefreplace"), str(Path(config.site_dir, place)))
