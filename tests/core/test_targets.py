import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rookgui import Code, RookguiError, Space, Targets, verify
from rookgui.core.code import reordered
from rookgui.store.shelf import Shelf


@st.composite
def masked_codes(draw):
    space = Space(draw(st.lists(st.integers(2, 4), min_size=1, max_size=4)))
    ranks = st.integers(0, space.size - 1)
    targets = Targets(space, draw(st.lists(ranks, min_size=1)), inside=draw(st.booleans()))
    return Code(space, draw(st.lists(ranks, max_size=6)), draw(st.integers(0, 6)), targets=targets)


@given(masked_codes())
def test_only_the_targets_are_checked(code):
    bare = [
        tuple(target)
        for target in code.targets.words.tolist()
        if not any(np.count_nonzero(word != target) <= code.radius for word in code.words)
    ]
    outside = len(set(code.indices) - set(code.targets.indices)) if code.targets.inside else 0
    verdict = verify(code)
    assert (verdict.uncovered, verdict.example) == (len(bare), min(bare, default=None))
    assert verdict.misplaced == outside
    assert verdict.covers == (not bare and not outside)


@given(masked_codes())
def test_the_targets_move_with_the_coordinates(code):
    turned = reordered(code, Space(code.space.alphabets[::-1]))
    assert verify(turned).uncovered == verify(code).uncovered
    assert reordered(turned, code.space) == code


def test_a_masked_code_is_never_among_the_best_codes(tmp_path):
    shelf = Shelf(tmp_path, pytest.fail)
    assert not shelf.keep(Code("3^2", [0], targets=Targets("3^2", [0, 1])))
    assert shelf.cells() == []


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Targets("3^2", []), "nothing to cover"),
        (lambda: Targets("10^9", [0]), r"10\^8"),
        (lambda: Code("3^2", [0], targets=Targets("3^3", [0])), r"in 3\^3, not in 3\^2"),
        (lambda: Code("3^2", [0], targets=[0]), "as Targets"),
    ],
)
def test_bad_targets_are_refused(make, cause):
    with pytest.raises(RookguiError, match=cause):
        make()
