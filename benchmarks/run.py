"""Time the package beside each baseline, and check that their results are equal.

Usage: ``sage -python benchmarks/run.py [part of a job's name ...]``. Every
timing is of a first call in a fresh process, after the imports. The sides
take turns, each seven times or for eight seconds; the best is shown. Memory
is the peak resident size during the call, above the size just before it.
"""

import hashlib
import json
import os
import platform
import subprocess
import sys
import time
from pathlib import Path

# name, function in jobs.py, arguments, the least speed-up aimed for
COMPARISONS = [
    ("configuration sum, k=3, L=200", "transfer", (3, 200), 50),
    ("configuration sum, k=8, L=200", "transfer", (8, 200), 50),
    ("configuration sum, k=3, L=400", "transfer", (3, 400), 20),
    ("tuned: k=3, L=200", "tuned", (3, 200), None),
    ("tuned: k=8, L=200", "tuned", (8, 200), None),
    ("tuned: k=3, L=400", "tuned", (3, 400), None),
    ("tuned: k=8, L=10", "tuned", (8, 10), None),
    ("tuned: configurations, k=3, L=200", "configurations", (3, 200), None),
    ("tuned: Forrester-Baxter (3, 8), L=400", "bands", (3, 8, 400), 10),
    ("bosonic over transfer, k=100, L=300", "bosonic", (100, 300), 3),
    ("bosonic over transfer, k=50, L=150", "bosonic", (50, 150), None),
    ("bosonic over transfer, k=30, L=150", "bosonic", (30, 150), None),
    ("slowest module over vacuum, k=6", "modules", (6, 1000), 0.2),
    ("Bressoud paths, modulus 7, weight 60", "bressoud", (3, 60), 10),
    ("fermionic character, k=6, prec=1000", "character", (6, 1000, "fermionic"), 100),
    ("default character, k=3, prec=100000", "character", (3, 100000, None), 1),
    ("PARI/GP: one variable, to q^10000", "sums", (1, 10000), 5),
    ("PARI/GP: rank 2, to q^2000", "sums", (2, 2000), 5),
    ("PARI/GP: rank 3, to q^1200", "sums", (3, 1200), 10),
    ("PARI/GP: 300 sums of rank 2, to q^60", "sums", (0, 60), 2),
    ("listing 208012 paths", "listing", (12,), 3),
    ("unrank(200000), cold", "unrank", (12, 200000), 1000),
    ("configuration sum, k=8, L=10, rigged", "rigged", (8, 10), None),
    ("distribution, L=18, 2 processes", "tally", (18,), None),
    ("distribution, L=18, 2 Dask workers", "tally_on_dask", (18,), None),
]
ALONE = [("configuration sum, k=3, L=1000", "transfer_checked", (3, 1000))]
# name, function, the sizes, each ten times the one before
GROWTH = [
    ("counting", "counting", (2000, 20000)),
    ("sampling paths", "sampling", (2000, 20000)),
    ("sampling configurations", "sampling_configurations", (2000, 20000)),
    ("sampling strings", "sampling_strings", (2000, 20000)),
    ("sampling with weight 5L", "sampling_by_weight", (40, 400)),
    ("six bijections", "bijections", (10000, 100000)),
    ("six bijections", "bijections", (100000, 1000000)),
    ("six bijections, one peak", "peak", (10000, 100000)),
    ("walks and back", "walks", (10000, 100000)),
    ("Forrester-Baxter particles", "band_particles", (10000, 100000)),
    ("Burge and back", "burge", (10000, 100000)),
    ("parser", "parser", (10000, 100000)),
]


def megabytes(field):
    """Read the resident size or its peak; only Linux shows them."""
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    return next((int(line.split()[1]) / 1024 for line in lines if line.startswith(field)), float("nan"))


def child(function, arguments):
    import jobs

    call, comparable = getattr(jobs, function)(*arguments)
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
    for _ in range(7):
        for call, done in zip(calls, runs):
            if sum(run[0] for run in done) < 8:
                command = [sys.executable, __file__, "--child", json.dumps(call)]
                output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
                done.append(json.loads(output.splitlines()[-1]))
    return [(min(run[0] for run in done), max(run[1] for run in done), done[0][2]) for done in runs]


def main(words):
    from sage.version import version

    def chosen(table):
        return [row for row in table if not words or any(word in row[0] for word in words)]

    print(f"Sage {version}, Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}")
    print(f"\n{'job':40}{'package':>11}{'memory':>10}{'baseline':>11}{'ratio':>9}{'target':>8}")
    for name, function, arguments, target in chosen(COMPARISONS):
        ours, theirs = measure((function, arguments), (f"{function}_baseline", arguments))
        (seconds, memory, result), (slow, _, expected) = ours, theirs
        if result != expected:
            sys.exit(f"{name}: the package and the baseline disagree")
        verdict = "  MISSED" if target and slow / seconds < target else ""
        print(
            f"{name:40}{seconds:9.4f} s{memory:7.0f} MB{slow:9.4f} s{slow / seconds:9.1f}{target or '':>8}{verdict}",
            flush=True,
        )
    for name, function, arguments in chosen(ALONE):
        [(seconds, memory, _)] = measure((function, arguments))
        print(f"{name:40}{seconds:9.4f} s{memory:7.0f} MB", flush=True)
    print(f"\n{'growth':26}{'size':>8}{'time':>11}{'memory':>10}{'size':>9}{'time':>11}{'memory':>10}{'factor':>8}")
    for name, function, sizes in chosen(GROWTH):
        runs = measure(*((function, (size,)) for size in sizes))
        cells = " ".join(f"{size:8}{run[0]:9.4f} s{run[1]:7.0f} MB" for size, run in zip(sizes, runs))
        print(f"{name:26}{cells}{runs[1][0] / runs[0][0]:8.1f}", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--child"]:
        child(*json.loads(sys.argv[2]))
    else:
        main(sys.argv[1:])
