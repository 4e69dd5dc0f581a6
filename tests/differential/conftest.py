from tests.differential.fixtures import rustc

__all__ = ["rustc"]
