"""What the installed wheel carries besides its code."""

import importlib.metadata
import os

import pytest


def test_the_wheel_has_its_readme_and_licences():
    if not any(importlib.metadata.distributions(name="sfl")) and not os.environ.get("CI"):
        pytest.skip("sfl is not installed from a wheel")
    wheel = importlib.metadata.distribution("sfl")
    assert "AND LGPL-3.0-only" in wheel.metadata["License-Expression"]
    assert "malachite" in wheel.metadata["Description"]
    starts = dict(MIT="Permission is hereby", APACHE="Apache License", LGPL="LESSER", GPL="GENERAL")
    for name, words in starts.items():
        assert words in wheel.read_text(f"licenses/LICENSE-{name}")
