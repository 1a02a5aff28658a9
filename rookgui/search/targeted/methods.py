"""What each method becomes where the request names its targets."""

from dataclasses import replace

from rookgui.core.errors import RookguiError
from rookgui.search.method import Method
from rookgui.search.targeted.engine import TargetedSearch


def for_targets(method: Method) -> Method:
    """The annealer heeds the targets by itself."""
    name = method.choice.name
    if name == "matrix":
        raise RookguiError("the matrix method covers a whole space: use the method auto, orbits or anneal")
    if name not in ("auto", "orbits"):
        return method
    return replace(method, engine=TargetedSearch, stand_ins=lambda _: [])
