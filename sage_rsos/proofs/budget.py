r"""
The time that a search may take, and the errors that end one
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from math import ceil
from threading import RLock
from time import thread_time
from typing import Any

from sage.rings.infinity import Infinity

from sage_rsos.util.arguments import rational, show
from sage_rsos.util.limits import WATCH
from sage_rsos.util.progress import tracked

#: More bytes than a job fills in a second, and more operations than it does; it is not begun if these would not do.
_BYTES, _OPERATIONS = 10**8, 10**10
_LOCK = RLock()
# The thread that holds the lock does not live on in a forked process.
os.register_at_fork(after_in_child=lambda: globals().update(_LOCK=RLock()))


class UndecidedError(RuntimeError):
    r"""
    Raised when :func:`~sage_rsos.prove` has neither a proof nor the least counterexample, or no recurrence is found.

    :func:`~sage_rsos.fermionic_form` raises it too, if its budget runs out.

    It says nothing of the truth of the identity, unless its message does.

    INPUT:

    - ``message`` -- why it could not decide

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Pochhammer, UndecidedError, product_form, prove
        sage: m, n = polygens(QQ, "m, n")    # a conjecture of Kanade and Russell
        sage: F = FermionicSum(m^2 + 3*m*n + 3*n^2, factors=[Pochhammer(m), Pochhammer(n, step=3)])
        sage: try:
        ....:     prove(F, product_form(F))
        ....: except UndecidedError as error:
        ....:     print(error)
        no Bailey pair or closed form was found for this sum:
        Sum over m, n >= 0 of q^(m^2 + 3*m*n + 3*n^2) / ((q)_m * (q^3; q^3)_n)
    """

    def __init__(self, message: str) -> None:
        r"""
        Keep the message.

        TESTS::

            sage: from sage_rsos import UndecidedError
            sage: loads(dumps(UndecidedError("no time")))
            UndecidedError('no time')
        """
        super().__init__(message)


class CertificateError(ValueError):
    r"""
    Raised when the checker does not accept a certificate.

    EXAMPLES::

        sage: from sage_rsos import FermionicSum, Proof
        sage: F = FermionicSum([[1]], z=[1])
        sage: Proof(F, F, certificate=())
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.CertificateError: the certificate is not well formed
    """


class Budget:
    r"""
    Some seconds of this thread's processor time, with a progress bar that counts them if ``progress`` is true.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import Budget
        sage: Budget(10).check("adding")
    """

    def __init__(self, seconds: Any = Infinity, progress: bool = False) -> None:
        r"""
        Start the clock.

        TESTS::

            sage: from sage_rsos.proofs.budget import Budget
            sage: Budget(0)
            Traceback (most recent call last):
            ...
            ValueError: the budget must be a positive number of seconds, not 0
        """
        if isinstance(seconds, str):
            raise TypeError(f"the budget must be a number of seconds, not the string {show(seconds)}")
        self._seconds = float("inf") if seconds in (Infinity, float("inf")) else float(rational(seconds, "the budget"))
        if self._seconds <= 0:
            raise ValueError(f"the budget must be a positive number of seconds, not {show(seconds)}")
        self._start, self._shown = thread_time(), 0
        self._bar = tracked(
            count(), progress, "seconds", None if self._seconds == float("inf") else ceil(self._seconds)
        )
        next(self._bar)

    def used(self) -> float:
        r"""
        Return the seconds used so far.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: Budget().used() < 1
            True
        """
        return thread_time() - self._start

    def check(self, task: str) -> None:
        r"""
        Raise an error that names the ``task`` if the time is up.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: Budget(1e-9).check("adding")
            Traceback (most recent call last):
            ...
            sage_rsos.proofs.budget.UndecidedError: the budget of 1e-09 seconds ran out while adding; raise it
            with budget=
        """
        used = self.used()
        while self._shown + 1 <= used:
            self._shown = next(self._bar)
        if used > self._seconds:
            raise UndecidedError(f"the budget of {self._seconds:g} seconds ran out while {task}; raise it with budget=")

    def afford(self, job: str, memory: float, operations: float) -> None:
        r"""
        Raise an error if the time is up, or if it is too short for a job that cannot be interrupted.

        EXAMPLES::

            sage: from sage_rsos.proofs.budget import Budget
            sage: Budget(1).afford("this table", 2^32, 0)
            Traceback (most recent call last):
            ...
            sage_rsos.proofs.budget.UndecidedError: the budget of 1 seconds is too short for this table; raise it
            with budget=
        """
        self.check(f"working on {job}")
        if memory / _BYTES + operations / _OPERATIONS > self._seconds - self.used() + 1:
            raise UndecidedError(
                f"the budget of {self._seconds:g} seconds is too short for {job}; raise it with budget="
            )


@contextmanager
def proving(budget: Budget | None = None) -> Iterator[None]:
    r"""
    Run one search or check at a time, and leave it undecided if an exponent overflows or the memory runs out.

    All that it calls in the package is held to the ``budget``, through the estimates of cost.

    Sage's coercion fails if two threads meet a new ring at once. They could not compute at once in any case.

    EXAMPLES::

        sage: from sage_rsos.proofs.budget import proving
        sage: with proving():
        ....:     raise OverflowError("2^64")
        Traceback (most recent call last):
        ...
        sage_rsos.proofs.budget.UndecidedError: an exponent is too large for Sage's polynomials: 2^64
    """
    token = WATCH.set(budget.afford if budget else WATCH.get())
    try:
        with _LOCK:
            yield
    except OverflowError as error:
        raise UndecidedError(f"an exponent is too large for Sage's polynomials: {error}") from None
    except MemoryError:
        raise UndecidedError("the memory ran out") from None
    finally:
        WATCH.reset(token)
