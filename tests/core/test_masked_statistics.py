import pytest
from hypothesis import given

from rookgui.core.coverage import times_covered
from rookgui.core.statistics import best_placement, covering_radius, density, needless_words
from tests.masks import masked_codes


@given(masked_codes())
def test_statistics_see_only_the_targets(code):
    words = code.space.words(range(code.space.size))
    distance = (words[:, None] != words[code.targets.indices]).sum(axis=2)
    covers = distance <= code.radius
    times = covers[code.indices].sum(axis=0)
    assert density(code) == pytest.approx(times.mean())
    assert covering_radius(code) == (distance[code.indices].min(axis=0).max() if len(code) else None)
    spare = [word for word in code.indices if all(times[covers[word]] > 1)]
    assert needless_words(code, times_covered(code)).tolist() == spare
    gains = covers[:, times == 0].sum(axis=1)
    sites = code.targets.indices if code.targets.inside else range(code.space.size)
    if placement := best_placement(code, times_covered(code)):
        assert placement[0] in sites
        assert placement[1] == gains[placement[0]] == gains[sites].max()
    else:
        assert times.all()
