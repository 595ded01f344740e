r"""
Limits on the size of a job
"""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

from sage.rings.integer import Integer

MAX_LEVEL = 10**6
MAX_LENGTH = 10**6
MAX_PREC = 10**6
MAX_BYTES = 8 * 2**30
MAX_OPERATIONS = 10**13
MAX_LISTED = 10**9

#: A job with a budget of time puts a function here, which then sees every estimate and can end the job.
WATCH: ContextVar[Callable[[str, float, float], None] | None] = ContextVar("watch", default=None)


def _rounded(number: Any) -> str:
    r"""
    Return a number in a few characters, however large it is.

    EXAMPLES::

        sage: from sage_rsos.util.limits import _rounded
        sage: _rounded(1024), _rounded(7 * 10^9000)
        ('1024', '7e+9000')
    """
    digits = Integer(int(number)).str()
    return digits if len(digits) < 10 else f"{digits[0]}e+{len(digits) - 1}"


def check_cost(job: str, memory: float = 0, operations: float = 0) -> None:
    r"""
    Refuse a job whose estimated bytes or machine-word operations are past the limits.

    A long loop calls this as it goes, perhaps with no estimate, so that a budget of time can end it.

    EXAMPLES::

        sage: from sage_rsos.util.limits import check_cost
        sage: check_cost("this table", memory=2^40)
        Traceback (most recent call last):
        ...
        ValueError: this table would need about 1024 GiB; the limit is 8 GiB
    """
    if memory > MAX_BYTES:
        need, limit = f"{_rounded(int(memory) >> 30)} GiB", f"{MAX_BYTES >> 30} GiB"
    elif operations > MAX_OPERATIONS:
        need, limit = f"{_rounded(operations)} operations", f"{MAX_OPERATIONS:.0e}"
    else:
        if watch := WATCH.get():
            watch(job, memory, operations)
        return
    amount = f"more than {need}" if need.split()[0] == limit.split()[0] else f"about {need}"
    raise ValueError(f"{job} would need {amount}; the limit is {limit}")
