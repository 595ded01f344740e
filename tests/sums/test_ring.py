"""Sums are elements of a ring of Sage, and their series have the precision that was asked for."""

import random
from fractions import Fraction
from itertools import product

import pytest
from oracle import assert_series
from sage.all import (
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    CommutativeRings,
    LaurentPolynomialRing,
    TestSuite,
    dumps,
    loads,
    matrix,
    polygen,
    polygens,
    prod,
    vector,
)

from sage_rsos import FermionicSum as F
from sage_rsos import VirasoroMinimalModel

m, n, L, q, z = polygens(QQ, "m, n, L, q, z")
S, T = F(n**2), F(n**2 + n, z=n)
RING = S.parent()


def test_the_ring_obeys_the_laws_that_sage_checks():
    assert RING in CommutativeRings() and (S - T).parent() is RING and loads(dumps(RING)) is RING
    for value in (RING, S, S - T, RING.zero()):
        TestSuite(value).run(raise_on_failure=True)


@pytest.mark.parametrize("size", [2, 3, 4])
def test_a_determinant_expands_to_that_of_the_series(size):
    rng = random.Random(size)
    rows = [[rng.choice([S, S.shift(1), 2 * S + 1, q, 3]) for _ in range(size)] for _ in range(size)]
    rows[0][0] = S
    series = matrix(QQ["q"], [[RING(x).expand(8).polynomial() for x in row] for row in rows])
    assert_series(matrix(rows).det().expand(8), series.det().padded_list(40)[:8], 8)
    assert loads(dumps(matrix(rows))) == matrix(rows)


def test_sums_meet_the_rest_of_sage():
    assert vector([S, T]) * vector([T, S]) == 2 * S * T == prod([S, 2, T])
    assert matrix(QQ, [[1, 2]]) * S == matrix([[S, 2 * S]])
    assert S * q / RING(2 * q) == S / 2 and 1 / RING(z) == 1 / z and RING(q).is_unit() and not S.is_unit()
    assert (polygen(RING, "x") - S)(T) == T - S


@pytest.mark.parametrize(
    "value",
    [
        2,
        ZZ(2),
        QQ(1) / 2,
        0.5,
        RR(0.5),
        Fraction(1, 2),
        q - z,
        1 / q,
        SR("q^2 + z"),
        polygen(ZZ["z"], "q"),
        LaurentPolynomialRing(ZZ, "q").gen() ** -1,
        ZZ[["q"]].gen() + 1,
        polygen(ZZ, "t"),
    ],
)
def test_an_operand_means_the_same_on_either_side(value):
    V = RING(value)
    assert value * S == S * value == V * S and value + S == S + value == V + S
    assert value - S == -(S - value) and value * S != S


@pytest.mark.parametrize("value", [n, polygen(QQ, "x"), S.expand(3), 1 / (1 - q), "q", None, GF(5)(2)])
def test_what_is_no_polynomial_in_the_parameters_is_refused_on_either_side(value):
    for attempt in (lambda: value * S, lambda: S * value, lambda: value + S, lambda: S - value):
        with pytest.raises((TypeError, ValueError)):
            attempt()
    assert value != S


@pytest.mark.parametrize("seed", range(30))
def test_the_precision_counts_from_the_lowest_term(seed):
    rng = random.Random(seed)
    shift, prec, least = rng.choice([0, -8, 10**6, -(10**6), QQ(-1) / 24]), rng.randint(1, 6), rng.randint(0, 5)
    exponent = m**2 + rng.randint(-1, 1) * m * n + n**2 + rng.randint(-7, 7) * m + rng.randint(-7, 7) * n
    lowest = min(exponent(a, b, 0, 0, 0) for a, b in product(range(least, 30), range(30)))
    G = F(exponent, inequalities=[m - least])
    f, expected = G.shift(shift).q_expansion(prec), G.shift(-lowest).expand(prec)
    first = shift if lowest < 0 and lowest + shift < 0 else lowest + shift
    assert f.valuation() == lowest + shift and f.prec() == first + prec
    assert [f[lowest + shift + i] for i in range(prec)] == expected.padded_list(prec)


def test_a_module_whose_constant_is_negative_has_its_precision():
    f = VirasoroMinimalModel(7, 15).fermionic_sum(1, 11).q_expansion(5)
    assert [f[i] for i in range(5)] == [1, 1, 2, 3, 5] and f.prec() == 5
    assert (S - S).q_expansion(4).prec() == 4 == F(n**2, equations=[2 * n - 1]).q_expansion(4).prec()
