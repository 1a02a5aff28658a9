import json
import os
import queue
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import Future
from contextlib import ExitStack, closing

import pytest

from rookgui import Code, Space, bounds, load, save, verify
from rookgui.store.catalog import catalog_code
from rookgui.store.packing import packed, unpacked
from rookgui.sweep import clock
from rookgui.sweep import sweep as sweep_module
from rookgui.sweep.ledger import Account, Ledger
from rookgui.sweep.sweep import Sweep
from rookgui.sweep.visit import run_visit
from rookgui.sweep.workers import Cluster
from tests.helpers import FIXTURES, ROOT, start_program, wait_for


class Scripted:
    """Workers that answer every visit at once, with the same code."""

    def __init__(self, code=None):
        self.early_codes, self.visits, self.code = queue.SimpleQueue(), [], code

    def slots(self):
        return 2

    def submit(self, visit):
        self.visits.append(visit)
        future = Future()
        future.set_result({"seconds": visit["seconds"], "trials": 1, "code": self.code, "symmetry": None})
        return future

    def close(self):
        pass


def swept(spaces, folder, workers, seconds=2, radius=1, **options):
    messages = []
    with closing(
        Sweep(
            [(Space(space), radius) for space in spaces],
            folder,
            workers,
            messages.append,
            seed=1,
            seconds_each=seconds,
            **options,
        )
    ) as sweep:
        while not sweep.advance().ended:
            pass
    return {str(space): account for (space, _), account in sweep.accounts.items()}, messages


def effort(folder):
    return json.loads((folder / "sweep.json").read_text())["cells"]


def test_a_cells_symmetry_starts_its_own_visits_and_its_neighbours(tmp_path):
    known = catalog_code(Space("7^5"), 1)
    save(known, tmp_path / "7^5_r1.txt")
    workers = Scripted()
    swept(["7^5", "7^6", "6^5"], tmp_path, workers)
    hinted = {visit["space"]: visit for visit in workers.visits if visit["hints"]}
    assert hinted.keys() == {"7^5", "7^6"}
    assert hinted["7^6"]["hints"] == [("7^5", None, known.details["group"])]
    found = []
    visit = hinted["7^5"] | {"seconds": 100, "size_to_beat": len(known) + 1, "start": None}
    run_visit(visit, lambda: bool(found), found.append)
    assert (found[0]["size"], found[0]["details"]["source"]) == (len(known), "remembered symmetry")


@pytest.mark.parametrize(("from_catalog", "heads"), [(False, []), (True, [("3^6", 1, 73)])])
def test_a_visit_gets_the_catalogs_codes_to_colour_only_when_asked(tmp_path, from_catalog, heads):
    workers = Scripted()
    swept(["3^9"], tmp_path, workers, radius=2, from_catalog=from_catalog)
    given = workers.visits[0]["head_codes"]
    assert [(code["space"], code["radius"], code["size"]) for code in given] == heads


def test_a_sweep_writes_verified_codes_and_ends_with_a_table(cli, tmp_path):
    status, output, _ = cli(
        "sweep",
        "--alphabet",
        "3",
        "--max-words",
        81,
        "--radius",
        "1-2",
        "--time",
        100,
        "--out",
        tmp_path / "out",
    )
    assert status == 0
    assert output.count("proved optimal") == len(list((tmp_path / "out").glob("*.txt"))) == 7
    assert all(verify(load(path)).covers for path in (tmp_path / "out").glob("*.txt"))


@pytest.mark.parametrize(("option", "shipped"), [((), False), (("--from-catalog",), True)])
def test_the_catalog_is_read_only_when_asked(cli, tmp_path, option, shipped):
    cli("sweep", "3^12", "--time", 0.01, "--out", tmp_path, *option)
    assert (load(tmp_path / "3^12_r1.txt") == catalog_code(Space("3^12"), 1)) == shipped


def test_a_new_code_is_tried_on_its_neighbours(tmp_path):
    accounts, _ = swept(["3^6", "3^7"], tmp_path, Scripted(packed(catalog_code(Space("3^6"), 1))))
    assert (accounts["3^6"].size, accounts["3^7"].size) == (73, 219)
    assert len(load(tmp_path / "3^7_r1.txt")) == 219


@pytest.mark.parametrize(
    "code", [packed(Code("3^6", range(5))), {"space": "3^6", "radius": 1, "size": 1, "details": {}}]
)
def test_a_workers_false_code_is_discarded(tmp_path, code):
    accounts, messages = swept(["3^6"], tmp_path, Scripted(code))
    assert accounts["3^6"].size == len(load(tmp_path / "3^6_r1.txt")) == 81
    assert "discarded" in messages[0]


def test_time_goes_to_cells_near_their_bound_or_improving(tmp_path):
    save(catalog_code(Space("3^6"), 1), tmp_path / "3^6_r1.txt")
    accounts, _ = swept(["3^6", "4^7", "3^4"], tmp_path, Scripted(), seconds=200)
    assert accounts["4^7"].seconds > 3 * accounts["3^6"].seconds > accounts["3^4"].seconds == 0
    assert sum(account.seconds for account in accounts.values()) == pytest.approx(400, abs=0.1)
    stalled, improving = (Account(Space("3^8"), 1, bounds("3^8"), 600, 10, improved_at=at) for at in (1, 9))
    assert improving.queue_position() < stalled.queue_position()


class Unreliable(Scripted):
    """A cluster whose visits never report. Each look at the clock takes a second."""

    def __init__(self, slots_at):
        super().__init__()
        self.now, self._slots_at = 0, slots_at

    def monotonic(self):
        self.now += 1
        return self.now

    def slots(self):
        return self._slots_at(self.now)

    def submit(self, visit):
        self.visits.append((self.now, visit["seconds"]))
        return Future()


@pytest.mark.parametrize(
    ("slots_at", "visited"),
    [(lambda _: 0, False), (lambda _: 3, True), (lambda now: 50 * (now > 15), True)],
    ids=["no workers", "stuck workers", "late workers"],
)
def test_the_total_time_is_on_the_clock(tmp_path, monkeypatch, slots_at, visited):
    workers = Unreliable(slots_at)
    monkeypatch.setattr(clock, "time", workers)
    monkeypatch.setattr(clock, "compiling", lambda: False)
    monkeypatch.setattr(sweep_module, "_SLOT_COUNT_SECONDS", 0)
    with closing(Sweep([(Space("3^6"), 1)], tmp_path, workers, print, seed=1, seconds_in_all=20)) as sweep:
        while not sweep.advance().ended:
            assert workers.now < 25
    assert workers.now >= 21
    assert bool(workers.visits) == visited
    assert all(began + seconds <= 21 for began, seconds in workers.visits)


def test_a_sweep_outlasts_a_program_that_holds_its_files(tmp_path, monkeypatch):
    def held(*_):
        raise PermissionError(13, "Access is denied")

    messages, workers = [], Scripted(packed(catalog_code(Space("3^6"), 1)))
    with closing(
        Sweep([(Space("3^6"), 1)], tmp_path, workers, messages.append, seed=1, seconds_each=2)
    ) as sweep:
        with monkeypatch.context() as patch:
            patch.setattr(os, "replace", held)
            patch.setattr("rookgui.formats.files._RENAME_PAUSES", (0,))
            while not sweep.advance().ended:
                pass
        assert "another program" in messages[0]
    assert len(load(tmp_path / "3^6_r1.txt")) == 73


def test_tasks_and_results_are_small_plain_data():
    visit = {
        "space": "3^7",
        "radius": 1,
        "seed": 1,
        "seconds": 0.5,
        "size_to_beat": 10**6,
        "start": None,
        "hints": [],
        "head_codes": [],
    }
    report = run_visit(json.loads(json.dumps(visit)))
    assert report["code"]["size"] <= 243
    assert len(json.dumps(report)) < 5000


def test_the_ledger_of_version_one_opens_and_a_damaged_one_is_set_aside(tmp_path):
    cell, messages = (Space("3^6"), 1), []
    shutil.copy(FIXTURES / "version1" / "sweep.json", tmp_path)
    assert Ledger([cell], tmp_path, messages.append).accounts[cell].seconds == 12.5
    (tmp_path / "sweep.json").write_text('{"version": 1, "cells": [')
    assert Ledger([cell], tmp_path, messages.append).accounts[cell].seconds == 0
    assert (len(messages), os.listdir(tmp_path)) == (1, ["sweep.json.damaged-1"])


@pytest.mark.skipif(os.name == "nt", reason="sends signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGHUP", "SIGKILL"])
def test_a_sweep_resumes_with_nothing_lost(cli, tmp_path, kernels, name):
    out = tmp_path / "out"
    with start_program("sweep", "3^6", "--time", 500, "--out", out) as process:
        while ": 73," not in process.stderr.readline():
            assert process.poll() is None
        wait_for(
            lambda: (
                name != "SIGKILL" or ((out / "sweep.json").exists() and effort(out)["3^6 radius 1"][0] > 0)
            )
        )
        process.send_signal(getattr(signal, name))
        process.communicate()
    assert process.returncode == (-9 if name == "SIGKILL" else 130)
    before = effort(out)["3^6 radius 1"][0]
    resumed = json.loads(cli("sweep", "3^6", "--time", 0.2, "--out", out, "--json")[1])["codes"][0]
    assert resumed["size"] == 73
    assert resumed["seconds"] > before > 0


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def start_dask(stack, *words):
    command = [
        sys.executable,
        "-m",
        "dask",
        *words,
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
    ]
    process = stack.enter_context(
        subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    )
    stack.callback(process.kill)
    return process


def start_cluster(stack):
    """A scheduler and two workers on loopback."""
    from distributed import Client

    port = free_port()
    address = f"tcp://127.0.0.1:{port}"
    start_dask(stack, "scheduler", "--port", str(port))
    workers = [start_dask(stack, "worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
    client = stack.enter_context(Client(address, timeout=120, set_as_default=False))
    client.wait_for_workers(2, 120)
    return address, workers, client


def test_a_cluster_sweep_survives_the_death_of_a_worker(tmp_path, kernels):
    with ExitStack() as stack:
        address, workers, client = start_cluster(stack)
        sweep = start_program(
            "sweep", "3^6", "2^10", "--time", 3, "--scheduler", address, "--out", tmp_path / "out", "--json"
        )
        stack.enter_context(sweep)
        stack.callback(sweep.kill)
        wait_for(lambda: all(client.processing().values()))
        workers[0].kill()
        output, notes = sweep.communicate(timeout=300)
    assert (sweep.returncode, "Traceback" in notes) == (0, False)
    codes = json.loads(output)["codes"]
    assert sum(code["seconds"] for code in codes) > 5.5
    assert json.loads(output)["trials"] > 0
    for code in codes:
        stored = load(tmp_path / "out" / f"{code['space']}_r1.txt")
        assert (len(stored), verify(stored).covers) == (code["size"], True)


def test_a_cluster_worker_sends_each_code_before_its_visit_ends(kernels):
    with ExitStack() as stack:
        cluster = stack.enter_context(closing(Cluster(start_cluster(stack)[0])))
        visit = {
            "space": "3^6",
            "radius": 1,
            "seed": 1,
            "seconds": 3600,
            "size_to_beat": 80,
            "start": None,
            "hints": [],
            "head_codes": [],
        }
        pending = cluster.submit(visit)
        code = unpacked(cluster.early_codes.get(timeout=300))
        assert (len(code) < 80, verify(code).covers, pending.done()) == (True, True, False)


def test_an_unreachable_scheduler_or_a_missing_extra_is_named(cli, tmp_path, monkeypatch):
    command = ("sweep", "3^6", "--out", tmp_path / "out", "--scheduler", f"tcp://127.0.0.1:{free_port()}")
    status, _, notes = cli(*command)
    assert (status, notes.count("\n"), "cannot reach" in notes) == (2, 1, True)
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "cluster extra" in cli(*command)[2]
