import re

import pytest

from rookgui import Space, verify
from rookgui.core.bounds import published_table
from rookgui.core.resources import resource_path
from rookgui.core.space import within_limit
from rookgui.store.catalog import catalog_code, entries
from tests.helpers import ROOT, paper_targets


def records():
    return {
        cell: entry["size"]
        for cell, entry in entries().items()
        if entry["size"] < published_table()[cell].upper
    }


@pytest.mark.parametrize("radius", [1, 2, 3])
def test_every_entry_expands_to_a_covering_code_of_its_size(radius):
    listed = {cell: entry for cell, entry in entries().items() if cell[1] == radius}
    assert listed
    for cell, entry in listed.items():
        code = catalog_code(*cell)
        assert (code.space, code.radius, len(code)) == (*cell, entry["size"])
        assert verify(code).covers
        assert len(code) >= published_table()[cell].lower


def test_every_entry_says_how_it_was_found():
    for (_, radius), entry in entries().items():
        details = entry["details"]
        assert radius in (1, 2, 3)
        assert "construction" in details or ("seed" in details["method"] and "effort" in details)


def test_the_catalog_meets_the_papers_tables():
    assert {
        space: target for space, target in paper_targets().items() if entries()[space, 1]["size"] > target
    } == {}


def test_the_catalog_matches_most_small_cells():
    small = [
        cell
        for cell in published_table()
        if cell[1] <= 3 and within_limit(cell[0]) and cell[0].size <= 100_000
    ]
    assert sum(entries()[cell]["size"] <= published_table()[cell].upper for cell in small) >= 0.8 * len(small)


def test_the_docs_list_the_codes_below_the_published_bounds():
    rows = re.findall(
        r"^\| `(\S+)` \| (\d) \|.*\*\*(\d+)\*\*", (ROOT / "docs/records.md").read_text("utf-8"), re.MULTILINE
    )
    assert {(Space(space), int(radius)): int(size) for space, radius, size in rows} == records()
    assert f"{len(rows)} codes" in (ROOT / "README.md").read_text("utf-8")


def test_the_resources_are_small():
    assert sum(path.stat().st_size for path in resource_path("").rglob("*")) < 5_000_000


def test_a_space_without_an_entry_is_built_from_entries():
    assert len(catalog_code(Space("11x3^6"), 1)) <= 3**6
    assert len(catalog_code(Space("2^9x5"), 1)) <= 5 * 62
