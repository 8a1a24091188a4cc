"""docs/model-card.md describes the network that is in the package, and the recipe beside it."""

import re
from hashlib import sha256

from support import ROOT

CARD = (ROOT / "docs" / "model-card.md").read_text(encoding="utf-8")


def test_the_checksum_and_the_size_are_those_of_the_file():
    network = (ROOT / "junker_tables/scan/read/images/glyphs.onnx").read_bytes()
    assert re.findall(r"\b[0-9a-f]{64}\b", CARD) == [sha256(network).hexdigest()]
    assert f"| {len(network):,} bytes" in CARD


def test_each_family_has_a_licence_and_a_package_of_the_recipe():
    families = re.findall(r"^\| `(\S{5})` \| .+ \| (.+) \| (.+) \|$", CARD, re.M)
    pins = (ROOT / "benchmarks/training/font-packages.txt").read_text(encoding="utf-8").split()
    assert len({family for family, _, _ in families}) == len(families) == 73
    named = {package for _, packages, _ in families for package in packages.split(", ")}
    assert named == {pin.partition("=")[0] for pin in pins}
