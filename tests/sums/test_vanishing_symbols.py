"""A symbol that is 0 hides nothing from a limit, and counts alike in whichever order the values are given."""

import random
import warnings

import pytest
from sage.all import QQ, dumps, floor, loads, oo, polygens

from sage_rsos import FermionicSum as F
from sage_rsos import Pochhammer as P

m, n, L = polygens(QQ, "m, n, L")
q, z = polygens(QQ, "q, z")


@pytest.fixture(autouse=True)
def no_advice():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def outcome(make):
    """The coefficients below q^4, or None for a refusal."""
    try:
        G = make()
        f = G.expand(4 * G.denominator())
    except ValueError:
        return None
    assert f.prec() == 4 * G.denominator()
    return {QQ(e) / G.denominator(): str(c) for e, c in zip(f.exponents(), f.coefficients())}


def hidden_sum(rng):
    """A sum over m that may have no value, times a symbol that is 0 for large L."""
    zero = rng.choice([P(1, 0, power=1), P(L, -2, power=1), P(L + 1, -L, power=1), P(n + 1, -n, power=1)])
    return F(
        n**2 + rng.choice([-m, 0 * m, m, m**2, m * (L - 3), m * (3 - L), -m + QQ((1, 2))]),
        factors=[zero, P(L), *rng.choice([[], [], [P(m)], [P(1, m - 2)]])],
        variables="m, n, L",
        parameters=[L],
        z=rng.choice([0, 0, m]),
        coefficient=rng.choice([1, 1, m + 1, floor(n / 2)]),
    )


def test_a_limit_has_a_value_only_if_the_long_sums_have():
    rng, seen = random.Random(0), []
    for _ in range(40):
        A, value = rng.choice([1, 1, 0]) * hidden_sum(rng), rng.choice([z, 1])
        far, limit = outcome(lambda: A(L=20)(z=value)), outcome(lambda: A.limit()(z=value))  # noqa: B023
        assert limit is None or limit == far, A
        seen.append(limit)
    assert seen.count(None) >= 5 and seen.count({}) >= 5


def test_a_value_of_q_gives_no_value_to_a_sum_that_has_none():
    rng, refused = random.Random(1), 0
    for _ in range(25):
        A = hidden_sum(rng)(z=1) * rng.choice([1, F([], factors=[P(oo)])])
        if outcome(lambda: A(L=5)) is None:  # noqa: B023
            refused += 1
            for new in (-q, 1 / q):
                assert outcome(lambda: A(L=5)(q=new)) is outcome(lambda: A(q=new)(L=5)) is None, (A, new)  # noqa: B023
    assert refused >= 5


def test_terms_that_vanish_need_no_whole_powers():
    A = F(n / 2, factors=[P(n, 0, power=1)], inequalities=[L - n], parameters=[L])
    assert outcome(lambda: A(q=-q)(L=3)) == outcome(lambda: A(L=3)(q=-q)) == {0: "1"}


def ended_sum(rng):
    """A finite sum in which a symbol may remove the terms that forbid a value."""
    zeros = [P(n, 0, power=1), P(n, -L, power=1), P(n, L - 2, power=1), P(1, n - 1, power=1), P(-n, extended=True)]
    zeros += [P(n, 0, base_sign=-1, power=1), P(oo, 1 - n, power=1), P(floor((n + 1) / 2), 0, 2, power=1)]
    return F(
        rng.choice([n / 2, n / 2, n, n * L / 2]),
        factors=[rng.choice(zeros), *rng.choice([[], [], [P(n)], [P(1, n - 3)], [P(oo)]])],
        variables="n, L",
        parameters=[L],
        inequalities=[L + 2 - n],
        z=rng.choice([0, -n, n / 2]),
    )


def test_terms_that_vanish_count_alike_in_either_order():
    rng, seen = random.Random(2), []
    for _ in range(120):
        A, length = ended_sum(rng), rng.randint(-2, 2)
        values = rng.choice([dict(q=-q, z=1), dict(q=-q, z=1), dict(q=1 / q, z=1), dict(z=0), dict(z=-1)])
        first = outcome(lambda: A(L=length)(**values))  # noqa: B023
        assert first == outcome(lambda: loads(dumps(A(**values)))(L=length)), (A, length, values)  # noqa: B023
        seen.append(first)
    assert seen.count(None) >= 10 and sum(map(bool, seen)) >= 10


@pytest.mark.parametrize("seed", range(4))
def test_a_factor_with_no_term_hides_no_proviso(seed):
    rng, ring, compared = random.Random(seed), F([]).parent(), 0
    for _ in range(15):
        power, shift, value = rng.randint(1, 3), rng.randint(0, 2), rng.randint(0, 4)
        A = rng.choice([ring(z**power), F([], z=L + power, parameters=[L]), F(m**2, z=m + power)])
        B = F(n**2, z=n - L + shift, parameters=[L])
        whole, apart = (outcome(lambda G=G, value=value: G(L=value)) for G in ((A * B)(z=0), A(z=0) * B(z=0)))
        assert apart == (None if value > shift else whole)
        compared += value > shift and whole is not None
    assert compared


def test_z_at_0_is_a_factor_0():
    ring, W = F([]).parent(), F([], factors=[P(1, L - 1)], parameters=[L])
    assert ring(z)(z=0) == 0 and ring(q) ** -2 * q**2 == 1
    assert [outcome(lambda k=k: (ring(z)(z=0) * W)(L=k)) for k in (1, 2)] == [None, {}]
