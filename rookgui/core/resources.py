"""Finds the files that ship with the program."""

import csv
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def resource_path(name: str) -> Path:
    # A wheel carries resources/ inside the package; a checkout has it beside the package.
    inside = _PACKAGE / "resources"
    return (inside if inside.is_dir() else _PACKAGE.parent / "resources") / name


def resource_rows(name: str) -> list[dict[str, str]]:
    with resource_path(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
