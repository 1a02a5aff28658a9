"""What the Symmetry view works out, changes and says, with no window."""

import numpy as np
import pytest

from rookgui.core.code import Code
from rookgui.core.errors import RookguiError
from rookgui.core.space import Space
from rookgui.core.targets import Targets
from rookgui.core.verification import verify
from rookgui.gui.board.models.position import position_of
from rookgui.gui.board.symmetry.model import analysis as analysing
from rookgui.gui.board.symmetry.model import edits, wording
from rookgui.gui.board.symmetry.model.analysis import analysed, lift_steps
from rookgui.gui.board.symmetry.model.examples import EXAMPLES, PAPER_EXAMPLE, Example
from rookgui.search.symmetry.group_text import parse_group


def analysis_of(code):
    return analysed(position_of(code))


def test_the_papers_example_covers_with_486_rooks():
    code = PAPER_EXAMPLE.code()
    assert verify(code).covers
    assert wording.arithmetic(analysis_of(code)) == "|S| × coset size = 6 × 81 = 486 rooks"


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_the_quotient_alone_says_what_the_board_says(example, monkeypatch):
    analysis = analysis_of(example.code())
    for syndrome in (1, 2, 7):
        analysis = analysis_of(edits.toggled(analysis, syndrome).code)
    monkeypatch.setattr(analysing, "MOST_CELLS", 0)
    alone = analysis_of(analysis.code)
    assert alone.board is None
    assert np.array_equal(alone.states[analysis.board.syndromes], analysis.board.position.states)
    assert np.array_equal(alone.times, analysis.times)


def test_a_covered_syndrome_is_explained_by_a_member_and_a_column():
    analysis = analysis_of(PAPER_EXAMPLE.code())
    syndromes, matrix = analysis.projection.syndromes, analysis.projection.matrix
    for syndrome in np.flatnonzero(~analysis.chosen):
        member, factor, column = analysis.covering_step(syndrome)
        assert analysis.chosen[member]
        assert syndromes.indices((syndromes.words([member]) + factor * matrix[:, column]) % 3) == syndrome
        assert analysis.reached_by(column)[syndrome]
    along_first = (
        syndromes.words(np.flatnonzero(analysis.chosen)) + np.outer(range(3), matrix[:, 0])[:, None]
    ) % 3
    assert set(np.flatnonzero(analysis.reached_by(0))) == set(syndromes.indices(along_first.reshape(-1, 4)))


def test_a_column_keeps_the_rank_and_drops_the_group():
    analysis = analysis_of(Example("3^3", "2 0 0; 0 1 1", "1:021 2:021 3:021", ("11",)).code())
    edit = edits.with_next_entry(analysis, column=0, row=0)
    assert edit.code.details["matrix"] == "mod 3: 1 0 0; 0 1 1"
    assert "group" not in edit.code.details
    assert "dropped" in edit.note
    assert np.array_equal(analysis_of(edit.code).chosen, analysis.chosen)
    with pytest.raises(RookguiError, match="rank"):
        edits.with_next_entry(analysis_of(Example("2^3", "1 0 0; 0 1 1").code()), column=0, row=0)


def test_a_random_column_is_new_to_its_own_matrix():
    analysis = analysis_of(Example("2^3x3^3", "1 0 1; 0 1 0 | 1 0 1; 0 1 1").code())
    before = analysis.projection.matrix
    after = edits.with_random_column(analysis, 2, np.random.default_rng(1)).projection.matrix
    assert after[:, 2].tolist() == [0, 0, 1, 1]
    assert np.array_equal(np.delete(after, 2, axis=1), np.delete(before, 2, axis=1))


def test_rooks_stay_only_if_they_have_the_typed_symmetry():
    diagonal = Code("3^2", [0, 4, 8])
    assert edits.under_symmetry(diagonal, "1 2").code == diagonal
    other = edits.under_symmetry(diagonal, "1 1")
    assert not len(other.code)
    assert "Undo" in other.note


def test_an_orbit_keeps_off_blocked_squares_if_rooks_must():
    board = Code("3^2", [], targets=Targets("3^2", range(1, 9), inside=True))
    analysis = analysis_of(edits.under_symmetry(board, generators="1:210 2:210").code)
    assert edits.toggled(analysis, 1).code == Code("3^2", [1, 7], targets=board.targets)
    with pytest.raises(RookguiError, match="blocked"):
        edits.toggled(analysis, 8)


def test_the_lift_places_every_rook_once():
    code = Example("3^4", generators="2:012 3:012 4:012 1:012", syndromes=("0000", "0012", "0101")).code()
    analysis = analysis_of(code)
    steps = lift_steps(analysis)
    assert [len(step.board.position.code) for step in steps] == [0, 1, 5, 7]
    assert steps[-1].board.position.code == code
    origins = analysis.small_cells(analysis.board.syndromes[steps[2].rooks])
    assert analysis.small.syndromes[origins].tolist() == [int("0012", 3)] * 4


@pytest.mark.parametrize(
    ("space", "generator", "formula"),
    [
        ("8^2", "2:76543210 1:01234567", "(x, y) → (y, 7−x)"),
        ("5^3", "2:13024 3:10234 1:12340", "(x, y, z) → (z+1, 2x+1, [10234]y)"),
        ("2^4", "2:10 1:01 3:01 4:01", "x → (x₂, x₁+1, x₃, x₄)"),
    ],
)
def test_a_generator_reads_as_a_formula(space, generator, formula):
    assert wording.generator_formula(1, parse_group(generator, Space(space))[0]) == f"g₁: {formula}"
