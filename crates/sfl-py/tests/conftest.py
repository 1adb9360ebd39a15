import importlib
import os
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest


def pytest_collection_modifyitems(items):
    """PARI crashes if another thread frees its objects, so Dask starts its threads after Sage."""
    items.sort(key=lambda item: item.path.name == "test_dask.py")


@pytest.fixture(scope="session")
def command():
    """Runs `sfl batch`: the one that SFL_COMMAND names, or else the workspace's."""
    manifest = Path(__file__).parents[3] / "Cargo.toml"
    built = ["cargo", "run", "--quiet", "--release", "--manifest-path", str(manifest), "--"]
    start = [os.environ["SFL_COMMAND"]] if "SFL_COMMAND" in os.environ else built

    def batch(*arguments, text=None):
        done = subprocess.run(
            [*start, "batch", *arguments], input=text, capture_output=True, encoding="utf-8"
        )
        assert done.returncode in (0, 1), done.stderr
        return done.stdout.splitlines()

    return batch


def needed(*modules):
    """The first of the modules that exists. Without any, CI fails and other runs skip the test."""
    for module in modules:
        try:
            return importlib.import_module(module)
        except ModuleNotFoundError:
            continue
    reason = f"needs {modules[-1]}: pip install './crates/sfl-py[test]'"
    if os.environ.get("CI"):
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def sage():
    """The global names of Sage, or of those parts of it that passagemath installs."""
    names = {}
    for part in ("pari", "flint", "singular"):
        names |= vars(needed("sage.all", f"sage.all__sagemath_{part}"))
    return SimpleNamespace(**names)


@pytest.fixture(scope="session")
def pari():
    return needed("cypari2").Pari()


@pytest.fixture(scope="session")
def notebook():
    """What a notebook is given for an object: a text for each MIME type."""
    formatter = needed("IPython.core.formatters").DisplayFormatter()
    return lambda value: formatter.format(value)[0]
