import os
import subprocess
from pathlib import Path

import pytest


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
