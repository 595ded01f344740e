"""Functions that worker processes must be able to import, and a way to interrupt a computation."""

import os
import signal
import sys
from contextlib import contextmanager


class OddError(Exception):
    """It cannot be unpickled."""

    def __init__(self, first, second):
        super().__init__(f"{first} {second}")


def fail_on(victim, x):
    if x == victim:
        raise ZeroDivisionError("no luck")
    return x.weight()


def fail_oddly_on(victim, x):
    if x == victim:
        raise OddError("no", "luck")
    return x.weight()


def die_once(victim, marker, x):
    if x == victim and not marker.exists():
        marker.write_text(str(os.getpid()))
        os.kill(os.getpid(), signal.SIGKILL)
    return x.weight()


@contextmanager
def interrupt_after(calls):
    """Raise what Ctrl-C raises, at a call into the package that is fixed by count and not by the clock."""

    def count(frame, event, _):
        nonlocal calls
        if event == "call" and frame.f_globals.get("__name__", "").startswith("sage_rsos"):
            calls -= frame.f_code.co_name.isidentifier()
            if calls == 0:
                raise KeyboardInterrupt

    sys.setprofile(count)
    try:
        yield
    finally:
        sys.setprofile(None)
