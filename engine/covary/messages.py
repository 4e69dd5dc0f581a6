"""Words for the reader, always in both languages."""

from dataclasses import dataclass

from covary.plain import Plain


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Text(Plain):
    """One message in English and Chinese. Backticks mark code; nothing else is markup."""

    en: str
    zh: str

    def __getitem__(self, lang: str) -> str:
        if lang not in ("en", "zh"):
            raise KeyError(lang)
        return self.zh if lang == "zh" else self.en

    def __str__(self) -> str:
        return self.en

    def format(self, **values: object) -> "Text":
        """Fill `{name}` slots. A value that is itself a `Text` contributes the matching language."""

        def fill(lang: str) -> str:
            return self[lang].format_map({k: v[lang] if isinstance(v, Text) else v for k, v in values.items()})

        return Text(fill("en"), fill("zh"))
