"""Time the package beside each baseline, and check that their results are equal.

Usage: ``sage -python benchmarks/run.py [part of a job's name ...]``. Every
timing is of a first call in a fresh process, after the imports. The sides
take turns, each three times (or RUNS, from the environment) or for eight
seconds; the best is shown. Memory is the peak resident size during the call, above the size just before it.
"""

import gc
import hashlib
import json
import os
import platform
import subprocess
import sys
import time
from importlib import import_module
from pathlib import Path

RUNS = int(os.environ.get("RUNS", 3))


def megabytes(field):
    """Read the resident size or its peak; only Linux shows them."""
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    return next((int(line.split()[1]) / 1024 for line in lines if line.startswith(field)), float("nan"))


def child(function, arguments):
    module, name = function.split(".")
    call, comparable = getattr(import_module(module), name)(*arguments)
    gc.collect()  # else the collection that the imports have made due falls on one side or the other by chance
    if os.access("/proc/self/clear_refs", os.W_OK):
        Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before, start = megabytes("VmRSS"), time.perf_counter()
    result = call()
    seconds, memory = time.perf_counter() - start, megabytes("VmHWM") - before
    value = comparable(result)
    assert value is not False
    print(json.dumps([seconds, memory, hashlib.sha256(repr(value).encode()).hexdigest()]))


def measure(*calls):
    """Time the calls in turn, so that a busy spell of the machine falls on all of them."""
    runs = [[] for _ in calls]
    for _ in range(RUNS):
        for call, done in zip(calls, runs):
            if sum(run[0] for run in done) < 8:
                command = [sys.executable, __file__, "--child", json.dumps(call)]
                output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
                done.append(json.loads(output.splitlines()[-1]))
    return [(min(run[0] for run in done), max(run[1] for run in done), done[0][2]) for done in runs]


def main(words):
    from sage.version import version

    def chosen(table):
        """The rows that were asked for, from the table of this name in each file of jobs."""
        for file in sorted(Path(__file__).parent.glob("jobs*.py")):
            for name, function, *rest in getattr(import_module(file.stem), table, []):
                if not words or any(word in name for word in words):
                    yield name, f"{file.stem}.{function}", *rest

    print(f"Sage {version}, Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}")
    print(f"\n{'job':40}{'package':>11}{'memory':>10}{'baseline':>11}{'ratio':>9}{'target':>8}")
    for name, function, arguments, target in chosen("COMPARISONS"):
        ours, theirs = measure((function, arguments), (f"{function}_baseline", arguments))
        (seconds, memory, result), (slow, _, expected) = ours, theirs
        if result != expected:
            sys.exit(f"{name}: the package and the baseline disagree")
        verdict = "  MISSED" if target and slow / seconds < target else ""
        print(
            f"{name:40}{seconds:9.4f} s{memory:7.0f} MB{slow:9.4f} s{slow / seconds:9.1f}{target or '':>8}{verdict}",
            flush=True,
        )
    for name, function, arguments in chosen("ALONE"):
        [(seconds, memory, _)] = measure((function, arguments))
        print(f"{name:40}{seconds:9.4f} s{memory:7.0f} MB", flush=True)
    print(f"\n{'growth':26}{'size':>8}{'time':>11}{'memory':>10}{'size':>9}{'time':>11}{'memory':>10}{'factor':>8}")
    for name, function, sizes in chosen("GROWTH"):
        runs = measure(*((function, (size,)) for size in sizes))
        cells = " ".join(f"{size:8}{run[0]:9.4f} s{run[1]:7.0f} MB" for size, run in zip(sizes, runs))
        print(f"{name:26}{cells}{runs[1][0] / runs[0][0]:8.1f}", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--child"]:
        child(*json.loads(sys.argv[2]))
    else:
        main(sys.argv[1:])
