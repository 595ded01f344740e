import random
from itertools import product

import numpy
import pytest
from oracle import assert_series
from sage.all import QQ, ZZ, Infinity, Partitions, PowerSeriesRing, latex, matrix, polygens, prod, var, vector

from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, SuperMinimalModel, product_form

PREC = 25
q = PowerSeriesRing(ZZ, "q").gen()
ONE = (1 + 0 * q).add_bigoh(PREC)


def pochhammer(n, x=q):
    return prod((1 - x**i for i in range(1, n + 1)), ONE)


def binomial(a, b, x=q):
    return pochhammer(a, x) / pochhammer(b, x) / pochhammer(a - b, x) if 0 <= b <= a else 0


def plain_sum(form, linear, size):
    total = 0 * ONE
    for n in map(vector, product(range(size), repeat=len(linear))):
        exponent = n * matrix(form) * n + vector(linear) * n
        if exponent < PREC:
            assert max(n) < size - 1, "the box is too small"
            total += q**exponent / prod(pochhammer(x) for x in n)
    return total


@pytest.mark.parametrize("k, i", [(2, 2), (2, 1), (3, 1), (3, 3), (5, 2), (9, 4)])
def test_andrews_gordon(k, i):
    n = polygens(QQ, [f"n{j}" for j in range(1, k)])
    N = [sum(n[j:]) for j in range(k - 1)]
    f = FermionicSum(sum(x**2 for x in N) + sum(N[i - 1 :])).expand(60)
    exponents = [int(j % (2 * k + 1) not in (0, i, 2 * k + 1 - i)) for j in range(1, 60)]
    assert_series(f, 1 / prod((1 - q**j).add_bigoh(60) for j, a in enumerate(exponents, 1) if a), 60)
    assert (product_form(f).exponents(), product_form(f).period()) == (exponents, 2 * k + 1)


@pytest.mark.parametrize(
    "form, linear",
    [
        ([[1, 3], [3, 1]], [0, 0]),  # indefinite, positive on the orthant
        ([[2, -1], [-1, 2]], [0, -1]),
        ([[0]], [1]),
        ([[1, -1], [-1, 1]], [0, 1]),  # degenerate, saved by the linear term
        ([[1, -1], [-1, 1]], [1, 0]),
        ([[1, 0], [0, 0]], [0, 2]),
        ([[2, -1, 5], [-1, 2, -1], [5, -1, 2]], [0, 0, 0]),
        ([[2, 9, -2], [9, 2, -2], [-2, -2, 3]], [1, 0, 0]),  # neither elimination bounds this one
    ],
)
def test_bounds(form, linear):
    assert_series(FermionicSum(form, linear).expand(PREC), plain_sum(form, linear, 28 if len(form) < 3 else 14), PREC)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("seed", range(60))
def test_random_sums(seed):
    rng = random.Random(seed)
    x = polygens(QQ, "a, b, c")

    def form(low=-1):
        return sum(rng.randint(low, 2) * y for y in x) + rng.randint(0, 3)

    exponent = sum(2 * y**2 for y in x) + sum(rng.randint(-1, 6) * x[i] * x[i - 1] for i in range(3)) + form(0)
    top, bottom, length, above, residue, sign, condition = (form() for _ in range(7))
    factors = [GaussianBinomial(top / 2, bottom, step=2), Pochhammer(length), Pochhammer(above, 2, 3, -1, 2)]
    keep = [rng.random() < 0.6 for _ in range(5)]
    F = FermionicSum(
        exponent,
        factors=[factor for factor, kept in zip(factors, keep) if kept],
        congruences=[(residue, 3)] if keep[3] else [],
        inequalities=[condition] if keep[4] else [],
        sign=sign,
    )
    total = 0 * ONE
    for n in product(range(6), repeat=3):
        if exponent(*n) >= PREC or (keep[3] and residue(*n) % 3) or (keep[4] and condition(*n) < 0):
            continue
        term = (-1) ** ZZ(sign(*n) % 2) * q ** ZZ(exponent(*n))
        if keep[0]:
            term *= binomial(ZZ(top(*n) / 2), ZZ(bottom(*n)), q**2) if top(*n) % 2 == 0 else 0
        if keep[1]:
            term *= 1 / pochhammer(ZZ(length(*n))) if length(*n) >= 0 else 0
        if keep[2]:
            term *= prod(1 + q ** (2 + 3 * i) for i in range(ZZ(above(*n)))) ** 2 if above(*n) >= 0 else 0
        total += term
    for prec in (0, 1, 9, PREC):
        assert_series(F.expand(prec), total, prec)


def test_binomials_can_bound_a_form_that_is_negative_elsewhere():
    m, n = polygens(QQ, "m, n")
    F = FermionicSum(2 * m**2 - n**2, factors=[GaussianBinomial(m, n)])
    expected = sum(q ** (2 * a * a - b * b) * binomial(a, b) for a in range(6) for b in range(a + 1))
    assert_series(F.expand(PREC), expected, PREC)
    assert_series(F.replace(variables="m, n", quadratic=2 * m**2 - n**2).expand(PREC), expected, PREC)
    swapped = FermionicSum(2 * n**2 - m**2, factors=[GaussianBinomial(n, m)])
    assert_series(swapped.expand(PREC), expected, PREC)


def test_infinite_products_and_no_variables():
    partitions = [Partitions(n).cardinality() for n in range(PREC)]
    assert_series(FermionicSum([], factors=[Pochhammer(Infinity)]).expand(PREC), partitions, PREC)
    n = var("n")
    assert_series(FermionicSum(n**2, factors=[Pochhammer(n, power=-2)]).expand(PREC), partitions, PREC)  # Durfee


def test_large_gaussian_binomials():
    expected = [Partitions(n, max_length=3, max_part=70).cardinality() for n in range(40)]
    F = FermionicSum([], factors=[GaussianBinomial(73, 3)])
    assert_series(F.expand(40), expected, 40)
    series = F.expand()
    assert_series(series, series.list()[::-1])
    assert sum(series.list()) == ZZ(73).binomial(3)


def test_a_stray_variable_is_refused():
    with pytest.raises(ValueError, match="polynomial of degree at most 1 in"):
        FermionicSum([[1]], factors=[Pochhammer(polygens(QQ, "m")[0])])


def test_variables_are_matched_by_name():
    m, n = polygens(QQ, "m, n")
    for length in (polygens(ZZ, "n, x, m")[0], ZZ["n"].gen(), var("n"), [0, 1], vector([0, 1]), numpy.array([0, 1])):
        assert FermionicSum(m**2 + n**2, factors=[Pochhammer(length)]).factors() == [Pochhammer(n)]
    with pytest.raises(ValueError, match="rational polynomial"):
        FermionicSum(m**2 + n**2, linear=var("x"))


def test_k123():
    p1, p2, p3 = SuperMinimalModel(3).fermionic_sum().variables()
    printed = FermionicSum(
        3 * p1**2 / 2 + 4 * p2**2 + 15 * p3**2 / 2 + 4 * p1 * p2 + 5 * p1 * p3 + 10 * p2 * p3,
        factors=[
            Pochhammer(p1 + 2 * p2 + 3 * p3, start=0.5, sign=-1, power=1),
            Pochhammer(2 * p1 + 4 * p2 + 6 * p3),
            GaussianBinomial(p1 + 2 * p2 + 4 * p3, p1),
            GaussianBinomial(p2 + 2 * p3, p2),
        ],
        denominator=2,
    )
    assert printed == SuperMinimalModel(3).fermionic_sum()
    assert latex(SuperMinimalModel(1).fermionic_sum()) == (
        r"\sum_{p_{1} \geq 0} \frac{q^{3 p_{1}^{2}/2} (-q^{1/2}; q)_{p_{1}}}{(q)_{2 p_{1}}}"
    )


@pytest.mark.parametrize("seed", range(10))
def test_product_form_recovers_exponents(seed):
    rng = random.Random(seed)
    exponents = [rng.randint(-3, 3) for _ in range(PREC - 1)]
    guess = product_form(-3 * q**2 * prod((ONE - q**n) ** -a for n, a in enumerate(exponents, 1)))
    assert (guess.exponents(), guess.period(), guess.prec()) == (exponents, None, PREC + 2)
    assert repr(guess).startswith("-3 * q^2") and "guess to O(q^27)" in repr(guess)
