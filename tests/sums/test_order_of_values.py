"""Values may be given in any order, before or after arithmetic: the result, or the refusal, is the same."""

import operator
import random
import warnings
from itertools import permutations

import pytest
from oracle import assert_series
from sage.all import QQ, SR, Infinity, dumps, floor, loads, oo, polygen, polygens

from sage_rsos import FermionicSum as F
from sage_rsos import GaussianBinomial, Pochhammer, UndecidedError, prove

n, L, M = polygens(QQ, "n, L, M")
q, z = polygens(QQ, "q, z")
G = (1 - z) * F(0 * n, z=n, factors=[GaussianBinomial(L + n, n)], parameters=[L])
K = F(n**2, factors=[GaussianBinomial(L - n, n), Pochhammer(1, start=M)], parameters=[L, M])
ONE_LESS_Z = F([], factors=[Pochhammer(1, start=0, z=1, power=1)])
DIVERGENT = F([[0]], factors=[])


@pytest.fixture(autouse=True)
def no_advice():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def random_sum(rng):
    """A sum that has a term at all values, and at some of them a pole, no limit, or a bad power of z."""
    factors = [Pochhammer(n)]
    if rng.random() < 0.4:
        factors.append(Pochhammer(1, start=rng.choice([M, L + 1, M - L, n + M])))
    if rng.random() < 0.2:
        factors.append(Pochhammer(n + 1, start=rng.choice([0, 1, M]), z=1, power=rng.choice([1, -1])))
    exponent = rng.choice([n**2, n**2, n**2 + L * n, 0 * n, (M + 1) * n])
    power = rng.choice([0, n, n, n + L, n + L / 2])
    coefficient = rng.choice([1, 1, M, M - 2 * floor(M / 2)])
    return F(exponent, factors=factors, z=power, parameters=[L, M], coefficient=coefficient, variables="n, L, M")


#: Each takes two sums, and a function that gives its values to a polynomial in the parameters.
OPERATIONS = [
    lambda A, B, at: A + B,
    lambda A, B, at: A * B,
    lambda A, B, at: A - A + B,
    lambda A, B, at: (A - A.shift(at(M))) * B,
    lambda A, B, at: at(M) * A + B,
    lambda A, B, at: A.replace(coefficient=at(L)),
    lambda A, B, at: A.replace(linear=n).shift(at(L)) - B,
    lambda A, B, at: 0 * A + 1,
    lambda A, B, at: loads(dumps(A - A.shift(at(L)))),
]


def outcome(make):
    try:
        f = make().expand(6)
    except ValueError:
        return "refused"
    assert f.prec() == 6
    return {e: str(c) for e, c in zip(f.exponents(), f.coefficients())}


@pytest.mark.parametrize("seed", range(72))
def test_values_commute_with_each_other_and_with_arithmetic(seed):
    rng = random.Random(seed)
    A, B, operation = random_sum(rng), random_sum(rng), OPERATIONS[seed % len(OPERATIONS)]
    values = dict(L=rng.choice([-1, 0, 0, 1, 2]), M=rng.choice([0, 0, 1, 2]), z=rng.choice([0, 1, -1, q]))
    if seed % len(OPERATIONS) == 1 and values["z"] == 0:
        values["L"] = min(values["L"], 0)  # or one factor's power of z could cancel a negative one of the other
    if seed % len(OPERATIONS) in (5, 6):
        values["z"] = rng.choice([1, z])  # replace changes the very parts into which other values of z go
    if seed % len(OPERATIONS) in (5, 7, 8):
        B = A  # these do not use it
    if seed % len(OPERATIONS) == 6:
        A = A.replace(linear=0)

    def given(S, names):
        for name in names:
            S = S(**{name: values[name]})
        return S

    def before_and_after(first, last):
        def at(x):
            return values[str(x)] if str(x) in first else x

        return given(operation(given(A, first), given(B, first), at), last)

    orders = rng.sample(list(permutations(values)), 2)
    outcomes = [outcome(lambda o=o, i=i: before_and_after(o[:i], o[i:])) for o in orders for i in range(4)]
    assert all(found == outcomes[0] for found in outcomes), (A, B, values, orders, outcomes)


@pytest.mark.parametrize(
    "make",
    [
        lambda: G(z=1),
        lambda: G(L=3)(z=1),
        lambda: G(z=1)(L=3),
        lambda: (K - K.shift(M))(M=0),
        lambda: K(M=0) - K.shift(M)(M=0),
        lambda: (K - K)(M=0),
        lambda: K.replace(coefficient=M)(M=0),
        lambda: K.replace(coefficient=M - 2 * floor(M / 2))(M=0),
        lambda: (M * K)(M=0),
        lambda: (z * K)(z=0, M=0),
        lambda: (K * (1 - SR("q") ** SR("M")))(M=0),
        lambda: (K - K.shift(M))(M=L - 30),
        lambda: loads(dumps((K - K)(M=0))),
        lambda: (K**0 - 1)(M=0),
        lambda: DIVERGENT - DIVERGENT,
        lambda: (ONE_LESS_Z * F(0 * n, z=n, factors=[GaussianBinomial(L + n, n)], parameters=[L]))(z=1),
        lambda: ONE_LESS_Z(z=1) * DIVERGENT,
        lambda: (F(0 * n, z=n) * F([], factors=[Pochhammer(Infinity, start=0, z=1, power=1)]))(z=1),
        lambda: F(0 * n, z=n, factors=[Pochhammer(n + 1, start=0, z=1, power=1), Pochhammer(n, z=1)])(z=1),
        lambda: F(M * n, factors=[Pochhammer(1, start=M, power=1)], parameters=[M])(M=0),
        lambda: F(n**2, factors=[Pochhammer(n + 1, start=0, power=1)]) * DIVERGENT,
        lambda: (polygen(K.parent(), "x") * DIVERGENT - polygen(K.parent(), "x") * DIVERGENT)(1),
        lambda: DIVERGENT - DIVERGENT.replace(inequalities=[2 * n + 1]),
        lambda: (z * DIVERGENT)(z=0),
        lambda: F(n**2, z=n + L, parameters=[L])(z=0)(L=-1),
        lambda: F(n**2, z=n - L - 1, parameters=[L], coefficient=n - L - 1)(z=0),
        lambda: F([], z=L / 2, parameters=[L])(z=-1)(L=2 * L + 1),
        lambda: F(0 * n, z=n)(z=1).replace(constant=1) - q * F([], factors=[]),
    ],
)
def test_what_has_no_value_is_not_proved_to_be_zero(make):
    with pytest.raises((ValueError, UndecidedError)):
        prove(make(), 0)
    with pytest.raises(ValueError):
        S = make()
        (S(L=30) if "L" in map(str, S.parameters()) else S).expand(3)


def test_what_has_a_value_still_cancels():
    assert K - K == 0 and prove((K - K.shift(M - 1))(M=1), 0) and prove((K - K)(M=L), 0, start=1)
    assert_series((K - K + 1)(L=3, M=2).expand(4), [1, 0, 0, 0], 4)
    S = F(n**2, z=n + L, parameters=[L])
    assert S(z=0)(L=0) == S(L=0)(z=0) and loads(dumps(S(z=0))) == S(z=0)
    assert_series(S(z=0)(L=0).expand(3), [1, 0, 0], 3)
    assert_series(F(0 * n, z=n)(z=0).expand(3), [1, 0, 0], 3)
    assert_series(F([], z=L / 2, parameters=[L])(z=-1)(L=2).expand(2), [-1, 0], 2)
    with pytest.raises(ValueError, match="must still have a value"):
        loads(dumps(S(z=0))).shift(1).replace(sign=n)(L=-1)


def test_a_sum_that_always_has_a_value_cancels_without_values():
    B = F(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
    assert_series((B - B + 1).expand(3), [1, 0, 0], 3)
    assert not B - B and K - K
    ending = F(-(n**2), factors=[Pochhammer(n, start=-2, power=1), Pochhammer(n)])  # (q^-2; q)_n ends the sum
    assert ending.expand(3).valuation() < 0


def test_a_subclass_with_its_own_series_is_no_side():
    class Doubled(F):
        def expand(self, prec=None, progress=False):
            return 2 * super().expand(prec, progress)

    with pytest.raises(TypeError, match="expansion of its own"):
        prove(Doubled(n**2, z=n), F(n**2, z=n))


def random_sum_in_q(rng):
    """A sum that at some values has infinitely many terms, a fractional power of q, a pole, or a bad power of z."""
    factors = [rng.choice([GaussianBinomial(L + 2, n)] * 3 + [GaussianBinomial(L + n, n), Pochhammer(n, -L, power=1)])]
    if rng.random() < 0.4:
        factors.append(Pochhammer(rng.choice([1, n, n, oo]), start=rng.choice([M, 1, 1 + M / 2]), z=rng.randint(0, 1)))
    exponent = n**2 + rng.choice([0, 0, L * n, M * n / 2, L / 2, n * (n + 1) / 2])
    return F(exponent, factors=factors, z=rng.choice([0, n, n + L]), parameters=[L, M], variables="n, L, M")


@pytest.mark.parametrize("seed", range(30))
def test_a_value_of_q_commutes_with_the_others_and_with_arithmetic(seed):
    rng = random.Random(seed)
    A, B = random_sum_in_q(rng), random_sum_in_q(rng)
    operation = [operator.add, operator.mul, lambda A, B: loads(dumps(A - A + B))][seed % 3]
    values = dict(L=rng.randint(-1, 2), M=rng.randint(0, 2), z=rng.choice([0, 1, -1, z]))
    values["q"] = rng.choice([q**2, -q, -q, 1 / q, 1 / q, -1 / q**2])
    if operation is operator.mul:  # or one factor could make up for the other's powers, or have no term
        values.update(L=rng.choice([0, 2]), M=2)

    def given(S, names):
        for name in names:
            S = S(**{name: values[name]})
        return S

    def series(make):
        try:
            S = make()
            f = S.expand(4 * S.denominator())
        except ValueError:
            return "refused"
        return {QQ(e) / S.denominator(): str(c) for e, c in zip(f.exponents(), f.coefficients())}

    outcomes = [series(lambda: operation(A, B)(**values))]
    for o in rng.sample(list(permutations(values)), 4):
        i = rng.randint(0, 4)
        outcomes.append(series(lambda o=o, i=i: given(operation(given(A, o[:i]), given(B, o[:i])), o[i:])))
    assert all(found == outcomes[0] for found in outcomes), (A, B, values, outcomes)
