"""Functions that worker processes must be able to import."""

import os
import signal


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
