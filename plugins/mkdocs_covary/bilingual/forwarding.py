"""Pages that only send the reader on: from an address without a view, and from one that a page has left."""

from collections.abc import Iterator, Mapping
from html import escape
from string import Template

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File
from mkdocs.utils import get_relative_url

from mkdocs_covary.bilingual import views
from mkdocs_covary.bilingual.navigation import both_languages
from mkdocs_covary.bilingual.switcher import alternates_html, full_url
from mkdocs_covary.bilingual.theming import THEME
from mkdocs_covary.bilingual.urls import Urls
from mkdocs_covary.bilingual.views import VIEWS
from mkdocs_covary.documents.names import page_name


class Forwarding:
    def __init__(self, urls: Urls, config: MkDocsConfig, script: str) -> None:
        self._urls, self._config, self._script = urls, config, script
        self._template = Template((THEME / "forward.html").read_text("utf-8"))
        name = both_languages(config.site_name)
        self._title = escape(" · ".join(dict.fromkeys((name.en, name.zh))))

    def pages(self, redirects: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        """Each place, with its HTML. Where two have the same place, the first is meant."""
        for translation, address in self._urls.addresses.items():
            for place in (*(file.dest_uri for file in translation.files.values()), *translation.former):
                yield place, self._to_any_view(place, address)
        for old, new in redirects.items():
            path, mark, fragment = new.partition("#")
            target = self._urls.by_path.get(path) or self._urls.by_path.get(page_name(path).path)
            place = File(old, None, "", self._config.use_directory_urls).dest_uri
            if "://" in new:
                yield from ((one, self._to_one(new)) for one in (place, *(f"{view}/{place}" for view in VIEWS)))
            elif target:
                address = self._urls.addresses[target]
                yield place, self._to_any_view(place, address, mark + fragment)
                url = get_relative_url(address, place) + mark + fragment
                yield from ((f"{view}/{place}", self._to_one(url)) for view in VIEWS)

    def _to_any_view(self, place: str, address: str, fragment: str = "") -> str:
        """The script picks the reader's view. Without it the root offers all three, and the rest go to English."""
        urls = {view: escape(get_relative_url(f"{view}/{address}", place) + fragment) for view in VIEWS}
        links = "".join(
            f'<a href="{url}" data-view="{view}" lang="{views.interface_language(view)}">{views.VIEW_HINTS[view]}</a>'
            for view, url in urls.items()
        )
        site_url = self._config.site_url
        head = alternates_html(address, place, site_url)
        if place != "index.html":
            canonical = escape(full_url(site_url, f"en/{address}")) if site_url else urls["en"]
            head += f'<link rel="canonical" href="{canonical}">{_refresh(urls["en"])}'
        script = get_relative_url(self._script, place)
        return self._template.substitute(title=self._title, head=head, links=links, script=script)

    def _to_one(self, url: str) -> str:
        url = escape(url)
        script = "<script>location.replace((a=document.links[0]).href+(a.hash?'':location.hash))</script>"
        head = f'<!doctype html><meta charset="utf-8"><title>{self._title}</title>{_refresh(url)}'
        return f'{head}<a href="{url}">{url}</a>{script}'


def _refresh(url: str) -> str:
    return f'<noscript><meta http-equiv="refresh" content="0; url={url}"></noscript>'
