"""Reading large files, refusing hostile ones, and the pool's answers. Times are from launch to exit."""

import numpy as np

from rookgui import Code, Space, save
from tests.benchmarks.common import SCRATCH, line, measured, table

SPACE = Space("3^14")
HOSTILE = {
    "A header that claims `2^1000000000`": b"# space: 2^1000000000\n0\n",
    "190 MB of binary": bytes(range(256)) * 740_000,
    "201 MB of text": b"0\n" * 100_500_000,
    "JSON arrays nested 50 million deep": b"[" * 50_000_000,
    "JSON objects nested 10 million deep": b'{"a":' * 10_000_000,
}
POOLS = [(4, 0, 1), (0, 7, 1), (3, 3, 1), (2, 6, 1), (4, 4, 1), (13, 0, 1), (8, 0, 2), (11, 0, 2)]


def report(name, *words):
    status, seconds, peak = measured(*words)
    line(name, status, f"{seconds:.2f}", f"{peak:.0f}")


def main():
    path = SCRATCH / "file"
    table("Input", "Exit status", "Seconds", "Peak MB")
    for words, formats in ((1, ("words", "skips", "csv", "json", "tickets", "pace")), (4, ("words",))):
        code = Code(SPACE, np.random.default_rng(1).choice(SPACE.size, words * 10**6, replace=False))
        for to in formats:
            save(code, path, to=to)
            report(f"{words} million random words of `{SPACE}`, as {to}", "verify", path)
    for name, content in HOSTILE.items():
        path.write_bytes(content)
        report(name, "verify", path)
    report("`solve 99^99`", "solve", "99^99")
    for triples, doubles, misses in POOLS:
        picks = ",".join(["1", *["1X2"] * triples, *["X2"] * doubles])
        report(
            f"`pool`, {triples} triples, {doubles} doubles, {misses} missed",
            "pool",
            picks,
            "--misses",
            misses,
        )


if __name__ == "__main__":
    main()
