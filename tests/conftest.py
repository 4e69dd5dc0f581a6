from pathlib import Path

import pytest

from covary import guard

guard.raise_internal_faults = True


@pytest.fixture(scope="session")
def shared():
    """The folder of third-party documents and cases beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("../shared, which holds the third-party documents and cases, is absent")
    return folder


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """`covary build` would otherwise write to the user's own."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COVARY_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        yield


def pytest_collection_modifyitems(items):
    """The slowest files go first, so that no worker is left with one of them at the end."""
    items.sort(key=lambda item: not item.nodeid.startswith(("tests/test_packaging", "tests/browser/")))
