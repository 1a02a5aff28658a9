"""What a step may put on a page before the learner acts."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from rookgui.core.code import Code
from rookgui.core.examples import paper_codes
from rookgui.core.space import Space
from rookgui.gui.lessons.race.contest import ENTRANTS, LARGEST_RACED_SPACE
from rookgui.gui.lessons.script.boards import read_rooks, read_space
from rookgui.gui.lessons.script.entries import Entry
from rookgui.gui.lessons.workspace import Workspace
from rookgui.search.registry import METHODS

_MOST_SECONDS, _FASTEST = 3600, 10**6


def _starting_code(entry: Entry, fields: Mapping[str, Entry]) -> Code:
    if "example" in fields:
        if fields.keys() & {"space", "radius", "rooks"}:
            entry.fail("an example has its own space, radius and rooks")
        examples = {title.partition(":")[0]: code for title, code in paper_codes().items()}
        return examples[fields["example"].one_of(examples)]
    if "space" not in fields:
        entry.fail("a space or an example is needed")
    space = read_space(fields["space"])
    radius = fields["radius"].number(0, space.length) if "radius" in fields else 1
    return read_rooks(fields["rooks"], space, radius) if "rooks" in fields else Code(space, [], radius)


@dataclass(frozen=True)
class BoardSetUp:
    page: ClassVar[str] = "board"
    code: Code
    method: str
    speed: int | None  # None leaves the pace that the window chooses
    seconds: int
    seed: str

    @classmethod
    def read(cls, entry: Entry) -> "BoardSetUp":
        fields = entry.fields(
            (), ("space", "radius", "rooks", "example", "method", "speed", "seconds", "seed")
        )
        methods = [method.choice.name for method in METHODS]
        return cls(
            code=_starting_code(entry, fields),
            method=fields["method"].one_of(methods) if "method" in fields else "anneal",
            speed=fields["speed"].number(1, _FASTEST) if "speed" in fields else None,
            seconds=fields["seconds"].number(1, _MOST_SECONDS) if "seconds" in fields else 0,
            seed=str(fields["seed"].number(0, 10**9)) if "seed" in fields else "",
        )

    def apply(self, workspace: Workspace) -> None:
        board = workspace.board
        board.method.reset()
        board.show_code(self.code)
        board.method.set_method(self.method)
        board.limits.seconds.setValue(self.seconds)
        board.limits.seed.setText(self.seed)
        board.limits.keep_going.setChecked(False)
        board.limits.from_board.setChecked(len(self.code) > 0)
        board.stage.flat.setChecked(False)
        board.document.point_at(None)
        if self.speed:
            board.speed.set_speed(self.speed)

    def holds(self, workspace: Workspace) -> bool:
        """Whether the page still has this problem, whatever the learner has done within it."""
        code = workspace.board.document.code
        return (code.space, code.radius, code.targets) == (self.code.space, self.code.radius, None)


@dataclass(frozen=True)
class RaceSetUp:
    page: ClassVar[str] = "race"
    space: Space
    entrants: tuple[str, ...]

    @classmethod
    def read(cls, entry: Entry) -> "RaceSetUp":
        fields = entry.fields(("space", "left", "right"))
        entrants = tuple(fields[side].one_of(ENTRANTS) for side in ("left", "right"))
        return cls(read_space(fields["space"], LARGEST_RACED_SPACE), entrants)

    def apply(self, workspace: Workspace) -> None:
        workspace.race.set_up(self.space, self.entrants)

    def holds(self, workspace: Workspace) -> bool:
        return (workspace.race.space, workspace.race.entrants) == (self.space, self.entrants)


SetUp = BoardSetUp | RaceSetUp
SET_UPS: dict[str, type[SetUp]] = {"board": BoardSetUp, "race": RaceSetUp}
