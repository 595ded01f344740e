"""Membership, equality, iteration, the cardinality and the graded pieces of a set agree."""

from collections import Counter
from itertools import islice, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from instances import FREE, WITH_PARTICLES, finite, heights_of, of_length, weighted
from sage.all import QQ, Infinity, TestSuite

import sage_rsos as s

FB = s.ForresterBaxterPaths
few = settings(max_examples=25)


def check_finite(P):
    elements = P.list()
    assert len(elements) == len(set(elements)) == P.cardinality() and P.is_empty() == (not elements)
    for rank, x in islice(enumerate(elements), 0, None, len(elements) // 10 + 1):
        assert x in P and P.rank(x) == rank and P[rank] == x and next(P.iterator_range(rank)) == x
    assert P.distribution("weight") == Counter(x.weight() for x in elements)
    return elements


@pytest.mark.parametrize("name", FREE)
@few
@given(data=st.data())
def test_a_finite_set_is_what_its_constraints_select(name, data):
    P = data.draw(finite(name))
    elements, free = check_finite(P), {key: None for key in ("weight", "content") if key in P.arguments()}
    whole = P.replace(**free)
    assert {x for x in whole if x in P} == set(elements)
    for x in whole[:20]:
        assert (x in P) == all(
            P.replace(**{key: getattr(x, key)()}) is P for key in free if P.arguments()[key] is not None
        )
    if name in WITH_PARTICLES:
        contents = Counter(tuple(sorted(x.content().items())) for x in elements)
        assert P.distribution("content") == contents
        assert sorted(tuple(sorted(c.items())) for c in P.contents()) == sorted(contents)


@pytest.mark.parametrize("name", FREE)
@few
@given(data=st.data())
def test_a_set_is_the_union_of_its_graded_pieces(name, data):
    P = data.draw(FREE[name])
    first = list(islice(P, 25))
    assert len(first) == min(25, P.cardinality())
    grades = sorted({P.grading(x) for x in first})
    pieces = []
    for grade in range(int(max(grades, default=6)) + 1):
        pieces += P.graded_component(grade)
    assert pieces[: len(first)] == first and (len(first) == 25 or len(pieces) == len(first))
    assert all(x in P and P.rank(x) == rank and P[rank] == x for rank, x in enumerate(first))


def check_one_weight(P, weight, longest):
    """``longest`` is past every length at which a finite set of this weight has a path."""
    Q = P.subset(weight=weight)
    pieces = [P.subset(length=length, weight=weight) for length in range(longest + 13)]
    expected = list(islice((x for piece in pieces for x in piece), 12))
    if any(not piece.is_empty() for piece in pieces[longest:]):
        assert Q.cardinality() is Infinity and list(islice(Q, len(expected))) == expected
    else:
        assert check_finite(Q)[:12] == expected and Q.cardinality() == sum(piece.cardinality() for piece in pieces)
        assert Q.generating_series() == Q.generating_series(algorithm="enumeration")
    assert all(x in Q and Q.rank(x) == rank for rank, x in enumerate(expected))


@pytest.mark.parametrize("name", ["RSOS", "configurations", "Forrester-Baxter", "fused", "flattened"])
@few
@given(data=st.data(), weight=st.integers(0, 3))
def test_a_weight_and_no_length(name, data, weight):
    check_one_weight(data.draw(FREE[name]), weight, 24)


@few
@given(P=weighted(signed=False), weight=st.integers(0, 1))
def test_a_weight_and_no_length_on_any_graph(P, weight):
    check_one_weight(P, weight, 30)


def test_an_end_in_a_light_band():
    P = FB(2, 5, end=(1, 2), weight=0)
    assert [1, 2] in P and P.list() == [P([1, 2])]
    # Every path to this end weighs at least (L - 1)/2, so the lengths below 12 give the series below q^5.
    lengths = sum(FB(2, 5, length, end=(1, 2)).generating_series(5) for length in range(12))
    for algorithm in ("transfer", "bosonic", "fermionic", "enumeration"):
        series = FB(2, 5, end=(1, 2)).generating_series(5, algorithm)
        assert series == lengths and series.prec() == 5


@settings(max_examples=150)
@given(data=st.data(), names=st.tuples(*[st.sampled_from(list(FREE))] * 2), length=st.integers(0, 4))
def test_an_element_of_another_set_is_in_a_set_only_if_it_equals_an_element(data, names, length):
    P, Q = (of_length(data.draw(FREE[name]).replace(**free_end(name)), length) for name in names)
    elements = P.list()
    assert all((x in P) == (x in elements) for x in Q[:30])


def free_end(name):
    return {} if name == "Bressoud" else {"end": None}


def test_the_same_heights_in_another_model():
    sets = [FB(p, P, 4, end=None) for p, P in [(2, 5), (3, 5), (3, 7), (3, 4)]]
    sets += [s.RSOSPaths(k, 4, end=None, fusion=1) for k in (1, 2)]
    sets += [s.BressoudPaths(modulus, i, max_length=4) for modulus, i in [(5, 1), (6, 2), (7, 2), (7, 3), (5, 2)]]
    sets += [s.FlattenedPaths(2, 5, start, length=4) for start in (1, 4)]
    sets += [s.WeightedPaths([1, -1], 4, start=1, end=None, constant=f) for f in (None, max, min)]
    for P, Q in product(sets, repeat=2):
        elements = P.list()
        assert all((x in P) == (x in elements) for x in Q)
    foreign = s.ForresterBaxterPath([1, 2, 1, 2, 3], 3, 7)
    assert foreign not in FB(2, 5, 4) and FB(2, 5, 4)(foreign) in FB(2, 5, 4).list()


def test_flattened_paths_are_checked_and_listed():
    F = s.FlattenedPaths(2, 5)
    with pytest.raises(ValueError, match="first height must be 1"):
        s.FlattenedPath(F, [7, 9])
    assert s.FlattenedPath([1, 0], 2, 5) == s.FlattenedPath(F, [1, 0]) == F[1]
    assert F.subset(length=7).list() == [x.flatten() for x in FB(2, 5, 7, end=None)]


@pytest.mark.parametrize(
    "P", [s.RSOSPaths(2, 6), s.OperatorStrings(2, length=6), s.BressoudPaths(5, 2, max_length=6), FB(2, 5, 8)], ids=str
)
def test_subset_takes_constraints(P):
    assert P.subset(weight=3).list() == [x for x in P if x.weight() == 3] != [] and P.subset() is P
    with pytest.raises(ValueError, match="weight must be 3 in this set, not 4"):
        P.subset(weight=3).subset(weight=4)
    with pytest.raises(TypeError, match="not by start"):
        P.subset(start=2)


@pytest.mark.parametrize("name", WITH_PARTICLES)
@few
@given(data=st.data())
def test_displacements_name_their_element(name, data):
    P = data.draw(finite(name))
    for x in P[:5]:
        twins = [y for y in P if y.displacements() == x.displacements()]
        if len(twins) == 1:
            assert P.from_displacements(x.displacements()) == x
        else:
            with pytest.raises(ValueError, match=f"{len(twins)} paths have the displacements"):
                P.from_displacements(x.displacements())
        assert P.from_heights(heights_of(x)) == x


@pytest.mark.parametrize("name", FREE)
@settings(max_examples=4)
@given(data=st.data())
def test_sages_own_laws(name, data):
    TestSuite(P := data.draw(finite(name, 4))).run(raise_on_failure=True, skip=SKIPPED_IF_EMPTY[P.is_empty()])


SKIPPED_IF_EMPTY = {True: ["_test_elements"], False: []}


@pytest.mark.parametrize("name", FREE)
@few
@given(data=st.data())
def test_the_transfer_system_gives_every_length(name, data):
    P = data.draw(FREE[name])
    system = P.transfer_system()
    for length in range(7):
        assert system.series(length) == Counter(QQ(x.weight()) for x in of_length(P, length))


def test_a_subclass_checks_its_arguments():
    class Mine(s.RSOSPaths):
        pass

    assert Mine(2, 6, weight=6).cardinality() == 3 and Mine(2).graded_component(6) is Mine(2, 6)


@pytest.mark.parametrize("name", FREE)
@few
@given(data=st.data(), prec=st.one_of(st.none(), st.integers(0, 14)))
def test_one_pass_gives_the_series_of_every_length(name, data, prec):
    P = data.draw(FREE[name])
    for length, (low, f) in zip(range(9), P._series_by_length(prec)):
        series = of_length(P, length).generating_series(prec)
        assert {low + e: c for e, c in f.dict().items()} == dict(zip(series.exponents(), series.coefficients()))
        assert f[0] or (low, f) == (0, 0)
