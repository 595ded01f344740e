"""A value for q does to a sum what it does to its series."""

import random
import warnings

import pytest
from sage.all import QQ, SR, dumps, floor, loads, oo, polygen, polygens

from sage_rsos import FermionicSum as F
from sage_rsos import GaussianBinomial, Pochhammer, SuperMinimalModel, Trinomial, VirasoroMinimalModel, prove

m, n, L = polygens(QQ, "m, n, L")
q, z = polygens(QQ, "q, z")
HALF = QQ((1, 2))


@pytest.fixture(autouse=True)
def no_advice():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def terms(G, powers=None):
    f = G.expand(powers and powers * G.denominator())
    assert f.prec() == (powers * G.denominator() if powers else oo)
    return {QQ(e) / G.denominator(): c for e, c in zip(f.exponents(), f.coefficients())}


def random_polynomial(rng):
    """A sum that is a Laurent polynomial in q and z at each L, with every kind of factor."""

    def form():
        return rng.choice([m, n, n, L - n, m + n, L, floor((L + n) / 2), (m + n) / 2]) + rng.choice([0, 0, 1, -1])

    factors = [GaussianBinomial(L - rng.randint(0, 1), n, rng.choice([1, 1, 2, 3]), rng.random() < 0.4)]
    if rng.random() < 0.3:
        form_name, step = rng.choice([("round", 1), ("round", 2), ("T", 2), ("T", 4)])
        factors.append(Trinomial(form(), rng.choice([m, 0, n - 1]), rng.choice([0, 1, 2, m]), form_name, step))
    for _ in range(rng.randint(0, 2)):
        start, options = (
            rng.choice([1, 2, 0, -L, n + 1]),
            dict(base_sign=rng.choice([1, 1, -1]), z=rng.choice([0, 0, 1])),
        )
        length, power = rng.choice([(form(), 1), (form(), 1), (n, 2), (-n, -1)])
        sign, step = rng.choice([1, -1]), rng.randint(1, 2)
        factors.append(Pochhammer(length, start, step, sign, power, extended=power < 0, **options))
    congruences = [(m + n, 2)] if rng.random() < 0.3 else []
    exponents = [n**2, n * (n + 1) / 2, m * n, L * n, m * (3 * m - 1) / 2, floor(n / 2) * m, L * (L - 1) / 2, -n]
    return F(
        sum(rng.sample(exponents + [(m + n) ** 2 / 4] * 4 * len(congruences), 2)),
        factors=factors,
        variables="m, n, L",
        parameters=[L],
        inequalities=[n + 1 - m],
        congruences=congruences,
        sign=rng.choice([0, n, (n + m) / 2, floor(n / 2)]),
        z=rng.choice([0, n]),
        coefficient=rng.choice([1, 1, n + L, floor(m / 2) + 1]),
    )


@pytest.mark.parametrize("seed", range(20))
def test_a_value_of_q_acts_on_the_series(seed):
    rng = random.Random(seed)
    A = random_polynomial(rng)
    A = A - q * random_polynomial(rng) if seed % 4 == 0 else A
    value = rng.randint(0, 3)
    expected = terms(A(L=value))
    for sign, power in [(-1, 1), (1, -1), rng.choice([(1, 2), (1, HALF), (-1, -1), (-1, 3 * HALF), (1, -QQ((2, 3)))])]:
        new = sign * SR("q") ** power
        image = {e * power: c * sign ** (e % 2) for e, c in expected.items()}
        B = A(q=new)
        assert terms(B(L=value)) == terms(A(L=value)(q=new)) == terms(A(q=new, L=value)) == image, (A, new)
    assert terms(loads(dumps(B))(L=value)) == image


@pytest.mark.parametrize(
    "A",
    [
        F(n * (n + 1) / 2, factors=[Pochhammer(n), Pochhammer(oo, start=n + 1, sign=-1, z=1)]),
        F(n * (3 * n - 1) / 2, sign=n, bilateral=True),
        VirasoroMinimalModel(4, 5).fermionic_sum(),
        VirasoroMinimalModel(3, 8).bosonic_sum(1, 2),
        SuperMinimalModel(2).fermionic_sum(z="particles")(q=q**2),
    ],
)
def test_an_infinite_sum_takes_a_sign_and_a_positive_power(A):
    expected = terms(A, 15)
    assert terms(A(q=-q), 15) == {e: c * (-1) ** e for e, c in expected.items()}
    assert terms(A(q=-(q**2)), 30) == {2 * e: c * (-1) ** e for e, c in expected.items()}
    assert terms(A(q=-q)(q=-q), 15) == expected and A(q=SR("q^(1/3)"))(q=q**3) == A
    with pytest.raises(ValueError, match="infinitely many terms"):
        A(q=1 / q)


def test_a_sum_that_ends_by_a_zero_of_a_symbol_is_finite():
    A = F(n, factors=[Pochhammer(n, start=-L, power=1), Pochhammer(n)], z=n, parameters=[L])
    assert terms(A(q=1 / q)(L=4), 20) == {-e: c for e, c in terms(A(L=4)).items()}
    for make in (lambda: A(q=1 / q)(L=-1).expand(3), lambda: A(L=-1)(q=1 / q)):
        with pytest.raises(ValueError):
            make()


def test_the_series_variable_and_the_value_of_z():
    A = F(n**2 / 2, z=n)
    assert A(q=q**2).denominator() == (A + 1)(q=q**2).denominator() == 1 and A(q=polygen(QQ, "t")).denominator() == 4
    assert A(q=q**2, z=q) == A(q=q**2)(z=q) and A.subs({q: q**2}) == A(q=q**2)
    assert A(q=q**2).replace(z=0) == A(z=1)(q=q**2)
    with pytest.raises(ValueError, match="no integers"):
        A(q=-q)
    for value in (0, 1, -1, 2 * q, q + 1, z * q, SR("q^L"), "q", None, oo):
        with pytest.raises(ValueError, match="q must become"):
            A(q=value)


def test_the_results_are_sides_for_the_prover():
    schur = F(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
    alternating = VirasoroMinimalModel(2, 5).bosonic_sum(1, 2, length=L + 1)
    assert prove(schur(q=1 / q), alternating(q=1 / q)) and not prove(schur(q=1 / q), schur)
    assert prove(schur(q=-q)(q=-q), schur) and not prove(schur(q=-q), schur)


def test_a_floor_inside_another_is_read():
    inner = floor(n / 2)
    A = F(n**2, sign=inner + floor(inner / 2))
    assert terms(A, 40) == terms(F(n**2, sign=inner + floor(n / 4)), 40) and loads(dumps(A)) == A
