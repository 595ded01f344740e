import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from cysignals.pysignals import changesignal, getossignal
from cysignals.signals import init_cysignals, python_check_interrupt
from oracle import assert_series

from sage_rsos import (
    OperatorStrings,
    ParafermionModel,
    ParticleConfigurations,
    RSOSPaths,
    SuperMinimalModel,
    product_form,
)
from sage_rsos.qseries import polynomials
from sage_rsos.ranking.automata import shared_ranker
from sage_rsos.util.interrupts import defers_interrupts, immediate_interrupts


@pytest.fixture(autouse=True)
def handlers_of_sage():
    init_cysignals()  # running a notebook with nbclient removes them


def handlers():
    return signal.getsignal(signal.SIGINT), getossignal(signal.SIGINT)


@contextmanager
def watching_calls(watcher):
    sys.setprofile(lambda frame, event, _: event == "call" and watcher(frame))
    try:
        yield
    finally:
        sys.setprofile(None)


def at_each_call(function, action):
    return watching_calls(lambda frame: frame.f_code is function.__code__ and action())


@pytest.mark.parametrize(
    "job",
    [
        lambda: RSOSPaths(3, 12).generating_series(algorithm="fermionic"),
        lambda: RSOSPaths(3, 12).generating_series(algorithm="walks"),
        lambda: RSOSPaths(7, 14, weight=21).random_element(),
        lambda: next(iter(OperatorStrings(7, weight=13))),
        lambda: ParticleConfigurations(7, length=14, weight=22).random_element(),
        lambda: ParticleConfigurations(7, length=12, weight=20).contents(),
        lambda: OperatorStrings(3).block_series({1: 2}),
        lambda: SuperMinimalModel(3).character(algorithm="operators"),
        lambda: SuperMinimalModel(3).branching_function(algorithm="walks"),
        lambda: SuperMinimalModel(3).fermionic_sum().expand(20),
        lambda: ParafermionModel(4).character(algorithm="dual"),
        lambda: product_form(polynomials.POLYNOMIALS([1, 1, 2, 3]), 4),
    ],
)
def test_sage_cannot_jump_out_of_a_short_operation(job):
    before, seen = handlers(), []
    assert before[0] is python_check_interrupt
    with at_each_call(polynomials.shifted, lambda: seen.append(getossignal(signal.SIGINT))):
        job()
    assert seen and before[1] not in seen
    assert handlers() == before


def test_a_real_signal_stops_a_sum():
    before, P = handlers(), RSOSPaths(3, 12)
    with (
        pytest.raises(KeyboardInterrupt),
        at_each_call(polynomials.product, lambda: signal.raise_signal(signal.SIGINT)),
    ):
        P.generating_series(algorithm="fermionic")
    assert handlers() == before
    series = P.generating_series(algorithm="fermionic")
    assert sum(series.list()) == 1782
    assert_series(series, P.generating_series())


@pytest.mark.parametrize("prec", [None, 10**5])
def test_only_a_long_product_goes_back_to_sage(prec):
    for degree, expected in ((10, 0), (10**5, 1)):
        f, calls = polynomials.shifted(polynomials.ONE, degree), []
        with at_each_call(immediate_interrupts, lambda calls=calls: calls.append(1)):
            assert polynomials.product(f, polynomials.ONE + polynomials.ONE, prec and prec + 1) == 2 * f
        assert len(calls) == expected


def test_a_signal_in_a_long_call_restores_the_handlers():
    @defers_interrupts
    def job():
        with immediate_interrupts():
            signal.raise_signal(signal.SIGINT)

    before = handlers()
    with pytest.raises(KeyboardInterrupt):
        job()
    assert handlers() == before


def test_other_handlers_threads_and_alarms_are_left_alone():
    probe = defers_interrupts(handlers)
    assert probe() != handlers()
    with changesignal(signal.SIGINT, signal.SIG_IGN):
        assert probe() == handlers()
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(probe).result() == handlers()
    alarm(1000)
    try:
        assert probe() == handlers()
    finally:
        cancel_alarm()
    with pytest.raises(AlarmInterrupt):
        defers_interrupts(signal.raise_signal)(signal.SIGALRM)


def interrupt_after(calls):
    """Raise what Ctrl-C raises, at a call into the package that is fixed by count and not by the clock."""

    def count(frame):
        nonlocal calls
        if frame.f_globals.get("__name__", "").startswith("sage_rsos"):
            calls -= frame.f_code.co_name.isidentifier()
            if calls == 0:
                raise KeyboardInterrupt

    return watching_calls(count)


@pytest.mark.parametrize(
    "job",
    [
        lambda: RSOSPaths(3, 260).generating_series().list(),
        lambda: RSOSPaths(5, 21000).unrank(10**5000).heights(),
        lambda: OperatorStrings(3, weight=400).unrank(10**9),
        lambda: SuperMinimalModel(5).character(prec=3000, algorithm="fermionic").list(),
        lambda: RSOSPaths(3, 16).distribution("weight"),
    ],
)
def test_an_interrupt_leaves_no_bad_cache(job):
    expected = job()
    for calls in (3, 40, 400):
        shared_ranker.cache_clear()
        polynomials._pascal_row.cache_clear()
        with pytest.raises(KeyboardInterrupt), interrupt_after(calls):
            job()
        assert job() == expected
