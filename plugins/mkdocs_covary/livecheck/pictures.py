"""Tables drawn from the engine's own rules. Each is whole without JavaScript, which only adds picking."""

import re
from collections.abc import Callable, Iterable

from markupsafe import Markup

from covary import InputError, Rule
from covary.limits import Unsupported
from covary.options import RULE_SETS
from covary.pony.capabilities import CAPABILITIES, MATRIX, Deny, alias, canonical, recover, sendable, viewpoint
from covary.pony.capabilities.explain import derive_viewpoint
from mkdocs_covary.livecheck.explanations import Explainer
from mkdocs_covary.livecheck.markup import Child, element, join, rich, say

STANDARD_TYPES = (
    "&'a T",
    "&'a mut T",
    "*const T",
    "*mut T",
    "[T]",
    "Box<T>",
    "Vec<T>",
    "Cell<T>",
    "UnsafeCell<T>",
    "PhantomData<T>",
    "fn(T) -> U",
    "dyn AsRef<T> + 'a",
)
_DENIALS = {Deny.READ_WRITE: "denyReadWrite", Deny.WRITE: "denyWrite", Deny.NOTHING: "denyNothing"}


def deny_matrix(lang: str) -> Markup:
    def sources(relation: Callable[[str], str], target: str) -> str:
        return " ".join(capability for capability in CAPABILITIES if relation(capability) == target)

    def cell(local: Deny, global_: Deny) -> Markup:
        found = next((capability for capability in CAPABILITIES if MATRIX[capability] == (local, global_)), None)
        if found is None:
            return element("td.cv-void")
        tags = [
            element("span.cv-tag", say(word, lang), data_when=sources(relation, found))
            for word, relation in (("alias", _aliased), ("recovery", _recovered))
        ]
        if sendable(found):
            tags.append(element("span.cv-tag", say("sendable", lang), data_when=found))
        return element("td", _pick(found, found), element("div.cv-tags", tags))

    def facts(name: str, value: Callable[[str], Child]) -> Markup:
        cells = (element("td", value(capability), data_when=capability) for capability in CAPABILITIES)
        return element("tr", element("th", say(name, lang), scope="row"), cells)

    denials = [say(word, lang) for word in _DENIALS.values()]
    rows = (
        element("tr", element("th", label, scope="row"), (cell(local, global_) for global_ in _DENIALS))
        for local, label in zip(_DENIALS, denials, strict=True)
    )
    matrix = _table(say("localAliases", lang), denials, rows, above=say("globalAliases", lang))
    summary = _table(
        say("capability", lang),
        [element("code", capability) for capability in CAPABILITIES],
        [
            facts("alias", lambda capability: element("code", _aliased(capability))),
            facts("recovery", lambda capability: element("code", _recovered(capability))),
            facts("sendable", lambda capability: say("yes" if sendable(capability) else "no", lang)),
        ],
    )
    hint = element("div.cv-caption.cv-scripted", say("matrixHint", lang))
    return element("div.cv-picture", matrix, hint, summary, data_picture="matrix", lang=lang)


def viewpoint_table(rules: str, lang: str) -> Markup:
    other = next(name for name in RULE_SETS["pony"] if name != rules)
    readings = []

    def cell(origin: str, field: str) -> Markup:
        seen, elsewhere = viewpoint(origin, field, rules), viewpoint(origin, field, other)
        if seen is None:
            return element("td", "–")
        notes = [derive_viewpoint(origin, field, rules).note[lang]]
        if seen != elsewhere:
            notes.append(say("differsUnder", lang, rules=other, form=elsewhere))
        key = f"{origin}->{field}"
        readings.append(element("div.cv-reading", rich((" " if lang == "en" else "").join(notes)), data_when=key))
        return element("td", _pick(key, seen + ("*" if seen != elsewhere else "")))

    rows = [
        element("tr", element("th", element("code", origin), scope="row"), [cell(origin, f) for f in CAPABILITIES])
        for origin in CAPABILITIES
    ]
    return element(
        "div.cv-picture",
        element("div.cv-legend", element("strong", rules), " ", say(rules, lang)),
        _table(say("origin", lang), [element("code", field) for field in CAPABILITIES], rows, say("field", lang)),
        element("div.cv-caption", say("viewpointKey", lang)),
        element("div.cv-readings", element("div.cv-hint", rich(say("viewpointHint", lang))), readings, role="status"),
        data_picture="viewpoint",
        lang=lang,
    )


def variance_table(types: Iterable[tuple[int, str]], lang: str, complain: Callable[[int, str], None]) -> Markup:
    """`types` are written with their line numbers, which `complain` gets back for one that cannot be read."""
    from covary.rust.queries import type_variances

    found: dict[str, dict[str, str]] = {}
    for line, written in types:
        try:
            found[written] = type_variances(written)
        except (InputError, Unsupported) as error:
            complain(line, f"no variance for `{written}`: {error.diagnostic.message.en}")
    names = sorted({name for variances in found.values() for name in variances})
    explainer = Explainer(lang, {})
    rows = (
        element(
            "tr",
            element("th", element("code", written), scope="row"),
            (element("td", explainer.variance(variances[name]) if name in variances else None) for name in names),
        )
        for written, variances in found.items()
    )
    table = _table(say("type", lang), [element("code", name) for name in names], rows)
    return element("div.cv-picture", table, data_picture="variance", lang=lang)


def named_rules(family: str) -> list[Rule]:
    if family == "pony":
        from covary.pony.rules import RULES

        return list(RULES.values())
    from covary.rust.borrow.rules import RULES as BORROWING
    from covary.rust.rules import RULES as SUBTYPING

    return list(dict.fromkeys([*SUBTYPING, *BORROWING.values()]))


def rule_list(rules: Iterable[Rule], langs: list[str], anchored: bool) -> Markup:
    def entry(rule: Rule) -> Markup:
        names = (element("span", rich(rule.name[lang]), lang=lang) for lang in langs)
        link = element("a", element("code", rule.id), href=f"#{rule.id}")
        statements = (element("dd", rich(rule.statement[lang]), lang=lang) for lang in langs)
        return element("div", element("dt", names, link), statements, id=rule.id if anchored else None)

    return element("dl.cv-rules", map(entry, rules))


def _aliased(capability: str) -> str:
    return canonical(alias(capability))


def _recovered(capability: str) -> str:
    return re.sub(r"\^$", "", recover(capability))


def _pick(key: str, label: str) -> Markup:
    return element("button.cv-node", label, type="button", aria_pressed=False, data_pick=key)


def _table(corner: str, columns: list[str] | list[Markup], rows: Iterable[Markup], above: str | None = None) -> Markup:
    """`above` names what the columns have in common."""
    headings = [element("th", column, scope="col") for column in columns]
    first = element("th", corner, scope="col", rowspan=2 if above else None)
    if above:
        spanning = element("th", above, scope="colgroup", colspan=len(headings))
        head = join(element("tr", first, spanning), element("tr", headings))
    else:
        head = element("tr", first, headings)
    return element("table.cv-table", element("thead", head), element("tbody", rows))
