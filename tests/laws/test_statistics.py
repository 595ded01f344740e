"""Series in z, and samples in proportion to a power of the weight, against the listed elements."""

from collections import Counter, defaultdict
from math import exp, log, sqrt
from unittest.mock import patch

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from instances import FREE, finite, heights_of
from sage.all import QQ, Infinity, RealField, pi, set_random_seed
from sage.categories.sets_cat import EmptySetError

import sage_rsos as s
from sage_rsos.lattice.transfer import sweep


def terms(series):
    """A series in two variables, as {(power of the variable, power of z): coefficient}."""
    pairs = zip(series.exponents(), series.coefficients())
    return {(e, power): c for e, f in pairs for power, c in f.dict().items()}


def listed(elements, statistic, denominator, prec):
    found = Counter()
    for x in elements:
        h, power = heights_of(x), x.weight() * denominator
        if prec is None or power < prec:
            found[power, sum(statistic(*v) for v in zip(h, h[1:], h[2:]))] += 1
    return found


def denominator(P):
    return P.checked_model().denominator


@pytest.mark.parametrize("name", FREE)
@settings(max_examples=25)
@given(data=st.data(), random=st.randoms(use_true_random=True), prec=st.none() | st.integers(0, 12))
def test_z_counts_a_statistic(name, data, random, prec):
    P, low = data.draw(finite(name)), random.choice([0, 0, -2])
    factor, offset = random.choice([1, 1, 2, 50]), random.choice([0, 0, 7, -3])
    table = defaultdict(lambda: factor * random.randint(low, 2) + offset)

    def statistic(*vertex):
        return table[vertex]

    for algorithm in (None, "enumeration"):
        series = P.generating_series(prec, algorithm, z=statistic)
        assert terms(series) == listed(P, statistic, denominator(P), prec)
        assert series.prec() == (Infinity if prec is None else prec)


@pytest.mark.parametrize("name", FREE)
@settings(max_examples=15)
@given(data=st.data(), order=st.integers(1, 50), prec=st.none() | st.integers(0, 12))
def test_differences_change_no_series(name, data, order, prec):
    """Only long sums are held as differences; here the short ones are too."""
    P = data.draw(finite(name))
    with patch.object(sweep, "_order", return_value=order):
        series, in_z = P.generating_series(prec), P.generating_series(prec, z=lambda a, b, c: a - b * c % 3)
    assert terms(in_z) == listed(P, lambda a, b, c: a - b * c % 3, denominator(P), prec)
    found = {(e, 0): c for e, c in zip(series.exponents(), series.coefficients())}
    assert found == listed(P, lambda a, b, c: 0, denominator(P), prec)
    assert series.prec() == in_z.prec() == (Infinity if prec is None else prec)


@pytest.mark.parametrize("name", ["weighted", "subclassed"])
@settings(max_examples=60)
@given(data=st.data(), prec=st.integers(-15, -1))
def test_a_negative_precision(name, data, prec):
    P = data.draw(finite(name))
    if not P.checked_model().is_signed():
        with pytest.raises(ValueError, match=f"from 0 to 1000000, not {prec}"):
            P.generating_series(prec)
        return
    for algorithm in (None, "enumeration"):
        series, in_z = P.generating_series(prec, algorithm), P.generating_series(prec, algorithm, z=max)
        found = {(e, 0): c for e, c in zip(series.exponents(), series.coefficients())}
        assert found == listed(P, lambda a, b, c: 0, denominator(P), prec)
        assert terms(in_z) == listed(P, max, denominator(P), prec)
        assert series.prec() == in_z.prec() == prec


def test_a_power_past_a_machine_word_is_refused():
    with pytest.raises(ValueError, match="the lowest power of z must be"):
        s.RSOSPaths(2, 4).generating_series(z=lambda a, b, c: -(10**20))
    for z in (None, max):
        with pytest.raises(ValueError, match="the lowest power of a series must be"):
            s.WeightedPaths([1, -1], 4, constant=lambda a, b, c: -(10**20)).generating_series(z=z)


@pytest.mark.parametrize("energy", [10**18, 10**20])
def test_huge_weights_beside_a_light_one(energy):
    P = s.WeightedPaths([-1, 0, 1], 12, heights=[0, 1], energy=lambda a, b, c: energy * (a < b > c))
    light = P.subset(weight=0)
    assert light.list() == [x for x in P if x.weight() == 0] and light.random_element().weight() == 0
    assert light.rank(light.last()) == light.cardinality() - 1


@pytest.mark.parametrize("modulus, i", [(4, 1), (4, 2), (5, 2), (6, 1), (6, 3), (7, 2), (301, 149)])
def test_z_sees_no_padding_of_bressoud_paths(modulus, i):
    B = s.BressoudPaths(modulus, i)
    light = [x for weight in range(11) for x in B.graded_component(weight)]
    for statistic in (lambda a, b, c: b == c, lambda a, b, c: 1, lambda a, b, c: a - 2 * c):
        series = B.generating_series(11, z=statistic)
        assert terms(series) == listed(light, statistic, 1, 11) and series.prec() == 11
    if modulus < 10:
        assert B.generating_series(11, z=lambda a, b, c: a < b > c) == B.fermionic_sum(z="peaks").expand(11)


def test_narayana_numbers():
    series = s.RSOSPaths(30, 60, fusion=1).generating_series(z=lambda a, b, c: a < b > c)
    narayana = [QQ(30).numerator().binomial(k) * QQ(30).numerator().binomial(k - 1) / 30 for k in range(1, 31)]
    assert sum(series.coefficients()).list()[1:] == narayana


def test_a_bad_statistic_names_the_heights():
    P = s.RSOSPaths(2, 4)
    with pytest.raises(ValueError, match=r"ZeroDivisionError.* at the heights \d, \d, \d"):
        P.generating_series(z=lambda a, b, c: 1 / (a - c))
    with pytest.raises(ValueError, match=r"at the heights \d, \d, \d must be an integer, not \d/2"):
        P.generating_series(z=lambda a, b, c: b / 2)
    with pytest.raises(TypeError, match="function of three successive heights, not 'peaks'"):
        P.generating_series(z="peaks")
    with pytest.raises(ValueError, match="'bosonic' does not apply"):
        P.generating_series(algorithm="bosonic", z=max)


def check_frequencies(P, q, draws):
    masses = {x: exp(float(x.weight()) * log(q)) for x in P}
    total, seen = sum(masses.values()), Counter(P.random_element(q=q) for _ in range(draws))
    assert set(seen) <= set(masses)
    for x, mass in masses.items():
        mean = draws * mass / total
        assert abs(seen[x] - mean) <= 5 * sqrt(mean) + 2


@pytest.mark.parametrize("name", FREE)
@settings(max_examples=5)
@given(data=st.data(), q=st.sampled_from([0.5, 0.8, 1, 1.5]))
def test_frequencies(name, data, q):
    P = data.draw(finite(name)).replace(weight=None)
    assume(1 < P.cardinality() < 40)
    set_random_seed(1)
    check_frequencies(P, q, 1000)


@pytest.mark.parametrize("q", [0.7, 1, 1.3])
@pytest.mark.parametrize(
    "P",
    [
        s.RSOSPaths(3, start=2, end=(4, 4), content={0.5: 1, 2.5: 2}),
        s.ParticleConfigurations(2, content={1: 2, 1.5: 1, 2: 1}),
        s.BressoudPaths(6, 2, max_length=9),
        s.OperatorStrings(2, length=6),
        s.WeightedPaths([-1, -2], start=6, energy=lambda a, b, c: (a - c) / 4),
    ],
    ids=str,
)
def test_frequencies_over_components_and_lengths(P, q):
    set_random_seed(2)
    check_frequencies(P, q, 3000)


def test_the_mean_weight_of_long_paths():
    P, q = s.RSOSPaths(3, 60), RealField(200)(0.95)
    f = P.generating_series().polynomial()
    moments = [
        sum(c * q ** (e / 2) * (e / 2) ** j for e, c in zip(map(QQ, f.exponents()), f.coefficients())) for j in range(3)
    ]
    mean, square = moments[1] / moments[0], moments[2] / moments[0]
    set_random_seed(3)
    average = sum(P.random_element(q=q).weight() for _ in range(1000)) / 1000
    assert abs(average - mean) < 5 * sqrt((square - mean**2) / 1000)


def test_no_overflow():
    P = s.RSOSPaths(1, 20000)
    assert P.random_element(q=QQ(10) ** -400).weight() == 0
    assert s.RSOSPaths(1, 3000).random_element(q=10**400).steps() == "UHD" * 1000


def test_q_is_checked():
    P = s.RSOSPaths(2, 6)
    set_random_seed(4)
    first = [P.random_element(q=pi / 4) for _ in range(9)]
    set_random_seed(4)
    assert first == [P.random_element(q=pi / 4) for _ in range(9)]
    for bad in (0, -1, float("nan"), float("inf"), "1/2", 1j, [1]):
        with pytest.raises((TypeError, ValueError), match="q must be a positive real number"):
            P.random_element(q=bad)
    with pytest.raises(EmptySetError):
        s.RSOSPaths(2, 1).random_element(q=0.5)
