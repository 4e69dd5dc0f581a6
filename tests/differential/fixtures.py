import pytest

from tests.differential.oracle import Oracle
from tests.differential.rust import LANGUAGE, version

RELEASE = "1.95."


@pytest.fixture(scope="session")
def rustc():
    """The compiler that the engine follows. Other releases differ in their library and their errors."""
    if not (version() or "").startswith(f"rustc {RELEASE}"):
        pytest.skip(f"rustc {RELEASE}x is absent")
    return Oracle(LANGUAGE)
