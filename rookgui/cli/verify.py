"""Check a code against every word of its space, or of its mask."""

import argparse

from rookgui.cli import console
from rookgui.cli.masks import add_mask_options, cover_text, mask_json, targets_as_asked
from rookgui.core.bounds import standing_of
from rookgui.core.code import with_targets
from rookgui.core.space import symbols_text, word_text
from rookgui.core.statistics import covering_radius
from rookgui.core.targets import misplaced_words
from rookgui.core.verification import verify


def add_arguments(parser: argparse.ArgumentParser) -> None:
    console.add_reading_options(parser, "FILE")
    console.add_json(parser)
    add_mask_options(parser)


def run(arguments: argparse.Namespace) -> int:
    reading = console.read_as_asked(arguments)
    code = with_targets(reading.code, targets_as_asked(arguments, reading.code.space, reading.code.targets))
    verdict = verify(code)
    example = None if verdict.example is None else symbols_text(code.space, verdict.example)
    true_radius = covering_radius(code) if verdict.uncovered and not reading.radius_stated else None
    faults = []
    if verdict.uncovered:
        faults.append(f"{verdict.uncovered:,} uncovered, such as {example}")
    if verdict.misplaced:
        first = word_text(code.space, misplaced_words(code.targets, code.indices)[0])
        faults.append(f"{verdict.misplaced:,} outside the mask, such as {first}")
    if true_radius is not None:
        faults.append(f"their covering radius is {true_radius}")
    summary = (
        f"{cover_text(code)}: {standing_of(code)}"
        if verdict.covers
        else f"{cover_text(code, covers=False)}: {'; '.join(faults)}"
    )
    if arguments.json:
        console.print_json(
            {
                "space": str(code.space),
                "radius": code.radius,
                "size": len(code),
                "uncovered": verdict.uncovered,
                "covers": verdict.covers,
                "uncovered_word": example,
                "covering_radius": true_radius,
                "notes": list(reading.notes),
                **mask_json(code),
                "misplaced": verdict.misplaced,
            }
        )
        if not verdict.covers or code.targets is not None:
            console.note(summary)
    else:
        print(summary)
    return console.DONE if verdict.covers else console.FELL_SHORT
