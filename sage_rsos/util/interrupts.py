r"""
Taking Ctrl-C between calls to FLINT

Sage answers Ctrl-C by jumping out of the running C code. A jump out of FLINT's
``malloc`` leaves its lock held, and the process hangs. A sum of many short
polynomial operations spends much of its time there, so it lets each one end.
"""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import current_thread, main_thread
from typing import Any, TypeVar, cast

from cysignals.pysignals import getossignal, setossignal, setsignal
from cysignals.signals import python_check_interrupt
from sage.misc.decorators import sage_wraps

F = TypeVar("F", bound=Callable[..., Any])

#: Sage's handler in the operating system, while it is set aside.
_set_aside: Any = None


def _interrupt(number: int, frame: Any) -> None:
    r"""
    Raise the exception for a signal; Python calls this between two instructions.

    EXAMPLES::

        sage: from sage_rsos.util.interrupts import _interrupt
        sage: try:
        ....:     _interrupt(2, None)
        ....: except KeyboardInterrupt:
        ....:     print("stopped")
        stopped
    """
    python_check_interrupt(number, frame)  # Sage reports its other signals through this handler
    raise KeyboardInterrupt


def _handler_is(handler: Any) -> bool:
    r"""
    Return whether this thread takes Ctrl-C, and does so with ``handler``.

    EXAMPLES::

        sage: from sage_rsos.util.interrupts import _handler_is, _interrupt
        sage: _handler_is(_interrupt)
        False
    """
    return current_thread() is main_thread() and signal.getsignal(signal.SIGINT) is handler


def defers_interrupts(function: F) -> F:
    r"""
    Make Ctrl-C in ``function`` wait for the running C call to end.

    A handler of the user's own is left alone. So is Sage's while an ``alarm``
    is set, since the alarm needs it.

    EXAMPLES::

        sage: from sage_rsos.util.interrupts import _handler_is, _interrupt, defers_interrupts
        sage: defers_interrupts(_handler_is)(_interrupt), _handler_is(_interrupt)
        (True, False)
    """

    @sage_wraps(function)
    def wrapper(*args: Any, **kwds: Any) -> Any:
        global _set_aside
        if not _handler_is(python_check_interrupt) or signal.getitimer(signal.ITIMER_REAL)[0]:
            return function(*args, **kwds)
        _set_aside = getossignal(signal.SIGINT)
        try:
            signal.signal(signal.SIGINT, _interrupt)
            return function(*args, **kwds)
        finally:
            try:
                setsignal(signal.SIGINT, python_check_interrupt, _set_aside)
            except KeyboardInterrupt:  # one was waiting, and came before the change
                setsignal(signal.SIGINT, python_check_interrupt, _set_aside)
                raise

    return cast(F, wrapper)


@contextmanager
def immediate_interrupts() -> Iterator[None]:
    r"""
    Hand Ctrl-C back to Sage, for a C call that is too long to wait for.

    EXAMPLES::

        sage: from cysignals.pysignals import getossignal
        sage: from sage_rsos.util.interrupts import defers_interrupts, immediate_interrupts
        sage: def handlers():
        ....:     with immediate_interrupts():
        ....:         inside = getossignal(2)
        ....:     return inside, getossignal(2)
        sage: [handler == getossignal(2) for handler in defers_interrupts(handlers)()]
        [True, False]
    """
    if not _handler_is(_interrupt):
        yield
        return
    deferring = setossignal(signal.SIGINT, _set_aside)
    try:
        yield
    finally:
        if _handler_is(_interrupt):  # an interrupt can delay this until Sage's handler is back for good
            setossignal(signal.SIGINT, deferring)
