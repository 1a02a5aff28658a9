from hypothesis import strategies as st

from rookgui import Targets
from rookgui.core.code import with_targets
from tests.helpers import codes, spaces


@st.composite
def masked_codes(draw):
    code = draw(codes(spaces(most_words=80)))
    chosen = draw(st.sets(st.integers(0, code.space.size - 1), min_size=1))
    return with_targets(code, Targets(code.space, sorted(chosen), inside=draw(st.booleans())))
