"""The paper's codes and tables."""

from functools import cache

import numpy as np

from rookgui.core.code import Code, indices_from_skips
from rookgui.core.resources import resource_rows
from rookgui.core.space import Space

PAPER = "Piza-Volio, 2004"


@cache
def paper_codes() -> dict[str, Code]:
    """The Rubik cube of Figure 1 and the 17 codes of the appendix, by title."""
    cube = Code.from_words("3^3", [(0, 1, 2), (0, 2, 1), (1, 0, 0), (2, 1, 1), (2, 2, 2)])
    codes = {
        "Figure 1: the Rubik cube, 5 words": Code("3^3", cube.indices, 1, {"method": f"{PAPER}, Figure 1"})
    }
    for row in resource_rows("paper_appendix.csv"):
        indices = indices_from_skips(np.array(row["skips"].split(), np.int64))
        code = Code(row["space"], indices, 1, {"method": f"{PAPER}, appendix {row['section']}"})
        codes[f"Appendix {row['section']}: {row['space']}, {len(code)} words"] = code
    return codes


@cache
def paper_figures() -> dict[Space, int]:
    """The sizes printed in Figures 3 and 4, for radius 1."""
    return {Space(row["space"]): int(row["printed"]) for row in resource_rows("paper_tables.csv")}
