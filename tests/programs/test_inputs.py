"""`--set` in each kind of listing."""

import pytest

from tests.support.command import nanopass


@pytest.mark.parametrize("target", [None, "rcma", "two-address"])
def test_only_a_name_that_the_listing_has_can_be_set(target, tmp_path):
    name = {None: "sum.quads", "rcma": "sum.rcma", "two-address": "sum.twoaddr"}[target]
    (tmp_path / "sum.quads").write_text("x = alpha + 1\n")
    if target:
        nanopass("compile", "sum.quads", "--target", target, "-o", name, cwd=tmp_path)
    assert "x = 5" in nanopass("run", name, "--set", "alpha=4", cwd=tmp_path).stdout
    refused = nanopass("run", name, "--set", "alpah=4", cwd=tmp_path)
    assert refused.returncode == 2
    assert "no input 'alpah'; did you mean 'alpha'?" in refused.stderr
