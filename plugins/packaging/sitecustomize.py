"""Runs as Python starts in the page, and spares Pyodide the imports that the engine has no use for.

The engine neither awaits nor installs packages. Pyodide gets only the names that it reads while starting, so
another version of it that reads more fails the package build, which starts it this way too.
"""

import importlib
import site
import sys
from collections import UserString
from types import ModuleType
from typing import NoReturn


def stand_in(name: str, **members: object) -> None:
    sys.modules[name] = module = ModuleType(name)
    vars(module).update(members)


def defer(name: str) -> None:
    """The real module loads when one of its members is first read."""

    def load(member: str) -> object:
        if member.startswith("__"):
            raise AttributeError(member)
        if sys.modules[name] is placeholder:
            del sys.modules[name]
        return getattr(importlib.import_module(name), member)

    stand_in(name, __getattr__=load)
    placeholder = sys.modules[name]


def no_event_loop(*_: object) -> NoReturn:
    raise RuntimeError("this interpreter has no event loop")


def nothing_to_do() -> None:
    pass


stand_in("asyncio", get_event_loop=no_event_loop, ensure_future=no_event_loop, InvalidStateError=RuntimeError)
stand_in("pyodide.webloop", _initialize_event_loop=nothing_to_do)
stand_in(
    "pyodide._package_loader",
    # JavaScript calls `__str__` on these, which a `str` would lose on its way there.
    SITE_PACKAGES=UserString(site.getsitepackages()[0]),
    DSO_DIR=UserString("/usr/lib"),
    init_loaded_packages=nothing_to_do,
)
# Only a traceback needs it, and it is slow to build its dataclasses.
defer("_colorize")
