"""The threads that the package starts by itself."""

import os
import signal
import subprocess
import sys
import threading

import pytest

import sage_rsos as s
from sage_rsos.qseries.limbs import vector
from sage_rsos.util.progress import tracked
from sage_rsos.util.threads import allowed_threads, share


@pytest.mark.parametrize(
    "stated, parallel, expected",
    [
        (None, None, 6),
        ("1", "6", 6),
        ("1", "1", 1),
        ("1", None, 1),
        ("3", "3", 3),
        ("3", "6", 3),
        ("0", None, 6),
        ("9", "9", 6),
        ("x", None, 6),
    ],
)
def test_the_number_of_threads(stated, parallel, expected, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(6), raising=False)
    for name, value in [("SAGE_NUM_THREADS", stated), ("SAGE_NUM_THREADS_PARALLEL", parallel)]:
        monkeypatch.delenv(name, raising=False)
        if value is not None:
            monkeypatch.setenv(name, value)
    assert allowed_threads() == expected


def test_helpers_take_no_signal_and_call_nothing_of_sage(monkeypatch):
    monkeypatch.setattr(vector, "_THREADED", 16)
    monkeypatch.setattr(vector, "_SHORT", 1)
    monkeypatch.setattr(vector, "allowed_threads", lambda: 3)
    masks, kinds = [], set()

    def watch(frame, event, argument):
        if event == "call" and frame.f_globals["__name__"].startswith("sage_rsos.qseries"):
            masks.append(signal.SIGINT in signal.pthread_sigmask(signal.SIG_BLOCK, []))
        if event == "return" and frame.f_globals["__name__"].startswith("sage_rsos.qseries"):
            kinds.update(type(value).__module__.partition(".")[0] for value in frame.f_locals.values())

    threading.setprofile(watch)
    try:
        s.RSOSPaths(3, 190).generating_series(algorithm="transfer")
    finally:
        threading.setprofile(None)
    assert masks and all(masks) and "numpy" in kinds and "sage" not in kinds


@pytest.mark.parametrize("failing, error", [(0, KeyboardInterrupt), (1, MemoryError)])
def test_no_helper_outlives_its_caller(failing, error):
    before, both = set(threading.enumerate()), threading.Barrier(2, timeout=60)

    def job(task, number):
        if task < 2:
            both.wait()
            if number == failing:
                raise error

    with pytest.raises(error):
        share(job, range(100), 2)
    assert list(tracked(range(3), True, "steps")) == [0, 1, 2] and set(threading.enumerate()) <= before


def test_the_caller_works_alone_if_no_thread_can_start(monkeypatch):
    def refuse(_):
        raise RuntimeError("can't create new thread at interpreter shutdown")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    done = []
    share(lambda *call: done.append(call), range(3), 4)
    assert done == [(0, 0), (1, 0), (2, 0)]


SCRIPT = """
import os, threading
from sage_rsos import RSOSPaths
from sage_rsos.qseries.limbs import vector
vector._THREADED, vector.allowed_threads = 16, lambda: 2
def job():
    return sum(RSOSPaths(3, 150).generating_series(algorithm="transfer").list()) == RSOSPaths(3, 150).cardinality()
def late():
    threading.main_thread().join()
    print("late", job(), flush=True)
job()
if os.fork() == 0:
    print("forked", job(), flush=True)
    os._exit(0)
os.wait()
threading.Thread(target=late).start()
"""


def test_a_long_sum_after_a_fork_and_after_the_main_script():
    result = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, timeout=300, check=True)
    assert result.stdout.split() == ["forked", "True", "late", "True"], result.stderr
