"""Runs every example in the README and the docs.

A block whose fence says `file=NAME` is written to that file, a `sh` block is run, and a `text` block that says
`output` must be what the `sh` block before it printed. A `console` block is a step that the other tests take.
"""

import re

import pytest
from product import ROOT, run

PAGES = [
    page
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    if "```sh" in page.read_text()
]
NUMBER = r"-?\d+\.?\d*(?:[eE][-+]?\d+)?"


def same_output(actual, shown):
    numbers = [[float(number) for number in re.findall(NUMBER, text)] for text in (actual, shown)]
    assert re.sub(NUMBER, " ", actual).split() == re.sub(NUMBER, " ", shown).split(), actual
    assert numbers[0] == pytest.approx(numbers[1], rel=5e-3, abs=0), actual


def test_tiny_numbers_are_compared_too():
    with pytest.raises(AssertionError):
        same_output("1,0", "1,9.3e-17")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(product, page, tmp_path):
    printed = ""
    for language, role, body in re.findall(
        r"^```(\w+) ?(\S*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL
    ):
        if role.startswith("file="):
            (tmp_path / role.removeprefix("file=")).write_text(body)
        elif language == "sh":
            printed = run(
                "bash",
                "-euc",
                body,
                cwd=tmp_path,
                PREFIX=product.prefix,
                PYTHONPATH=product.site,
                JULIA_DEPOT_PATH=product.folder / "depot",
            )
        elif role == "output":
            same_output(printed, body)
        else:
            assert language in ("console", "text"), f"nothing runs this block:\n{body}"


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("tests/*/README.md")]:
        for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name} links to {path}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w ]", "", text).lower().replace(" ", "-") for text in headings]


def test_the_figures_are_drawn(product):
    """All but the one that needs aafragpy, which ./run figures installs."""
    program = """
from pathlib import Path
from figures import drawing, fixed_target, models, moving_protons, nuclei, totals
for module in (totals, fixed_target, moving_protons, models, nuclei):
    drawing.draw_all(module.FIGURES, Path())
"""
    printed = product.run("python", "-c", program, PYTHONPATH=f"{product.site}:{ROOT}/tools")
    assert "nan" not in printed
    committed = {path.name for path in ROOT.glob("docs/figures/*.png")}
    drawn = {path.name for path in product.folder.glob("*.png")}
    assert committed ^ drawn == {
        "models-lepton-peers.png",
        "remnant.png",
        "jet.png",
        "choked.png",
        "thermal.png",
        *(f"photons-{name}.png" for name in ("cmb", "burst", "gas", "direction")),
    }
