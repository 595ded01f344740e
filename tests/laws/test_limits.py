"""A job inside the limits runs, in any thread; one outside them is refused."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from instances import FREE, WITH_PARTICLES, finite
from sage.all import Infinity

import sage_rsos as s
from sage_rsos.lattice.transfer import sweep
from sage_rsos.ranking.automata import shared_ranker


def jobs(P, name):
    shared_ranker.cache_clear()
    found = [P.list(), P.distribution("weight"), P.generating_series(z=max)]
    found += [P.generating_series(9, algorithm) for algorithm in P._algorithms()]
    if not P.is_empty():
        found += [P.rank(P.last()), P.random_element(q=2) in P]
    if name in WITH_PARTICLES and not P.is_empty():
        crystal = P.replace(weight=None, content=P.contents()[0]).crystal()
        found += [[b.weight() for b in crystal[:5]], crystal.q_dimension()]
    return found


@pytest.mark.parametrize("name", FREE)
@settings(max_examples=6)
@given(data=st.data())
def test_a_thread_gives_the_same(name, data):
    P = data.draw(finite(name))
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(jobs, P, name).result() == jobs(P, name)


class Planned(Exception):
    """The transfer matrix has passed all its checks."""


@pytest.mark.parametrize(
    "family, prec",
    [
        (lambda L: s.RSOSPaths(45, L), None),
        (lambda L: s.RSOSPaths(60, L, fusion=1), None),
        (lambda L: s.ForresterBaxterPaths(3, 31, L), None),
        (lambda L: s.ForresterBaxterPaths(2, 8, L, fusion=2), 10**6),
    ],
)
def test_the_default_is_never_a_transfer_matrix_that_is_refused(family, prec, monkeypatch):
    def stop(*_):
        raise Planned

    lengths = range(300, 3000, 20)
    first_bosonic = next(L for L in lengths if family(L)._fastest(prec) == "bosonic")
    assert first_bosonic > lengths[0]
    monkeypatch.setattr(sweep, "LimbVector", stop)
    with pytest.raises(Planned):
        family(first_bosonic - 20).generating_series(prec)


@pytest.mark.parametrize("fusion", [1, 2])
@pytest.mark.parametrize("start, end", [(1, 1), (7, 11), (8, 2)])
def test_the_default_at_a_low_precision(fusion, start, end):
    P = s.RSOSPaths(12, 60, fusion=fusion, start=start, end=end)
    assert P._fastest(300) == "bosonic"
    series, expected = P.generating_series(300), P.generating_series(300, "transfer")
    assert expected and series.list() == expected.list() and series.prec() == 300
    assert P.subset(weight=expected.degree() / 2).generating_series().coefficients() == expected.coefficients()[-1:]


def test_light_paths_in_a_tall_strip():
    P = s.ForresterBaxterPaths(2, 2001, weight=2)
    assert P.cardinality() is Infinity and P.first().weight() == 2
    piece = P.graded_component(1200)
    assert piece.cardinality() == len(piece.list()) == piece.generating_series(algorithm="bosonic")[2] == 1
    assert s.ForresterBaxterPaths(2, 10001, weight=2).cardinality() is Infinity
    assert s.RSOSPaths(3, weight=10**4).cardinality() is Infinity


@pytest.mark.parametrize(
    "job",
    [
        lambda: s.RSOSPaths(3, 1000).generating_series(z=max),
        lambda: s.RSOSPaths(1000, 10**5).generating_series(10**5, "transfer"),
        lambda: s.RSOSPaths(10**4, 10**6).random_element(q=0.5),
        lambda: s.RSOSPaths(3, 10**6, weight=10**6 // 2)._ranker(),
        lambda: s.WeightedPaths([1, 0, -1], 5000, heights=range(4), energy=max).generating_series(),
        lambda: s.WeightedPaths(range(-500, 500), 100, energy=max),
    ],
)
def test_refusals(job):
    with pytest.raises(ValueError, match="the limit is"):
        job()
