"""The ways between views: each page's switcher, and the site's root."""

from html import escape

from mkdocs.utils import get_relative_url

from covary.messages import Text
from mkdocs_covary.bilingual import views
from mkdocs_covary.bilingual.theming import THEME
from mkdocs_covary.bilingual.urls import Urls
from mkdocs_covary.bilingual.views import VIEWS, View


def switcher_html(path: str, current: View, urls: Urls, root: str | None = None) -> str:
    """Links are relative to the page, or begin with `root` for a page that may be served from anywhere."""
    links = []
    for view in VIEWS:
        url = urls.page(view, path)
        url = get_relative_url(url, urls.page(current, path)) if root is None else root + url
        lang = views.interface_language(view)
        attributes = f'href="{escape(url)}" data-view="{view}" lang="{lang}" title="{views.VIEW_HINTS[view]}"'
        attributes += (f' hreflang="{lang}"' if view != "both" else "") + (' aria-current="true"' * (view == current))
        links.append(
            f'<a {attributes} data-short="{views.SHORT_VIEW_NAMES[view]}"><span>{views.VIEW_NAMES[view]}</span></a>'
        )
    label = views.SWITCHER[views.interface_language(current)]
    return f'<div class="cv-switcher" role="group" aria-label="{label}">{"".join(links)}</div>'


def root_html(site_name: Text, urls: Urls, script: str) -> str:
    """The script sends the reader on to a view. Without it, the page offers all three."""
    links = "".join(
        f'<a href="{urls.page(view, "index.md")}" data-view="{view}" lang="{views.interface_language(view)}">'
        f"{views.VIEW_HINTS[view]}</a>"
        for view in VIEWS
    )
    title = escape(" · ".join(dict.fromkeys((site_name.en, site_name.zh))))
    values = {"links": links, "script": script, "title": title}
    page = (THEME / "root.html").read_text("utf-8")
    for name, value in values.items():
        page = page.replace(f"${name}", value)
    return page
