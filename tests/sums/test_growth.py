"""The effective central charge, against the known values of the models and against the series itself."""

import random
from math import exp, gcd, log, pi

import numpy
import pytest
from sage.all import QQ, CartanMatrix, Infinity, floor, polygens
from scipy.special import spence

from sage_rsos import (
    BressoudPaths,
    CosetModel,
    FermionicSum,
    GaussianBinomial,
    ParafermionModel,
    Pochhammer,
    SuperMinimalModel,
    Trinomial,
    VirasoroMinimalModel,
)

n, m, L = polygens(QQ, "n, m, L")


def assert_charge(F, expected):
    assert abs(F.effective_central_charge() - expected) < 1e-9


@pytest.mark.parametrize("k, fusion", [(1, 1), (2, 1), (4, 1), (1, 2), (2, 2), (3, 2), (1, 3), (2, 3), (3, 4)])
def test_cosets(k, fusion):
    """Goddard, Kent and Olive: the charge of su(2) at the level k is 3k/(k + 2)."""
    expected = sum(QQ(3 * x) / (abs(x) + 2) for x in (k, fusion, -k - fusion))
    model = CosetModel(k, fusion)
    for r, s in {(1, 1), (2, 2), (k + 1, 3)}:
        assert_charge(model.fermionic_sum(r, s), expected)


@pytest.mark.parametrize("p, d, fusion", [(3, 2, 2), (5, 2, 2), (2, 3, 2), (5, 3, 2), (3, 2, 3), (4, 3, 3)])
def test_cosets_of_a_fractional_level(p, d, fusion):
    """At the level p/d - 2, the effective charge of su(2) is 3 - 6/(pd)."""
    expected = QQ(3 * fusion) / (fusion + 2) - QQ(6) / (p * d) + QQ(6) / ((p + fusion * d) * d)
    for r, s in ((1, 1), (1, 2), (p - 1, 3)):
        assert_charge(CosetModel(QQ(p) / d - 2, fusion).fermionic_sum(r, s), expected)


@pytest.mark.parametrize("p, P", [(2, 5), (3, 5), (4, 5), (3, 7), (5, 7), (3, 8), (5, 8)])
def test_every_virasoro_module(p, P):
    model = VirasoroMinimalModel(p, P)
    for r, s in model.kac_table():
        assert_charge(model.fermionic_sum(r, s), 1 - QQ(6) / (p * P))


@pytest.mark.parametrize("p, P", [(2, 8), (2, 12), (3, 7), (3, 11)])
def test_every_non_unitary_superconformal_module(p, P):
    model = SuperMinimalModel(p, P)
    for r, s in model.kac_table():
        assert_charge(model.fermionic_sum(r, s), QQ(3) / 2 - QQ(12) / (p * P))


@pytest.mark.parametrize("k", [1, 2, 3, 8])
def test_every_superconformal_module_in_both_forms(k):
    model = SuperMinimalModel(k)
    for r, s in list(model.kac_table())[: 2 if k > 3 else None]:
        for form in ("fermionic", "schilling"):
            assert_charge(model.fermionic_sum(r, s, algorithm=form), QQ(3) / 2 - QQ(12) / ((k + 2) * (k + 4)))


@pytest.mark.parametrize("p, P", [(p, P) for P in range(4, 12) for p in range(2, P) if gcd(p, P) == 1])
def test_virasoro_vacua(p, P):
    assert_charge(VirasoroMinimalModel(p, P).fermionic_sum(), 1 - QQ(6) / (p * P))


@pytest.mark.parametrize("order", range(3, 7))
def test_parafermions(order):
    for charge in (0, 1):
        for form in ("lepowsky-primc", "jacob-mathieu"):
            assert_charge(ParafermionModel(order).fermionic_sum(charge, form), QQ(2 * order - 2) / (order + 2))


@pytest.mark.parametrize("modulus", range(4, 10))
def test_the_sums_of_andrews_gordon_and_bressoud(modulus):
    """The product leaves out three residues, counted with multiplicity."""
    assert_charge(BressoudPaths(modulus, 1).fermionic_sum(), 1 - QQ(3) / modulus)


@pytest.mark.parametrize(
    "F, expected",
    [
        (FermionicSum(~CartanMatrix("E8")), QQ(1) / 2),
        (FermionicSum(~CartanMatrix("E7")), QQ(7) / 10),
        (FermionicSum(~CartanMatrix("E6")), QQ(6) / 7),
        (FermionicSum.nahm(1), QQ(1) / 2),
        (FermionicSum(n), 1),  # 1/(q)_oo; the supremum is at infinity
        (FermionicSum(n**2, factors=[Pochhammer(n, power=-2)]), 1),  # Durfee
        (FermionicSum([], factors=[Pochhammer(Infinity, a, 5) for a in (1, 4)]), QQ(2) / 5),
        (FermionicSum([], factors=[Pochhammer(Infinity, sign=-1, power=1)]), QQ(1) / 2),
        (FermionicSum(n**2, bilateral=True) ** 24, 0),
        (FermionicSum(n**2) ** 3, QQ(6) / 5),
        (FermionicSum(n**2, factors=[GaussianBinomial(9 - n, n)]), 0),
        (FermionicSum(n**2, sign=n, congruences=[(n, 2)], coefficient=n + 1), QQ(2) / 5),
        (FermionicSum(n**2) + FermionicSum(n**2 / 2), QQ(1) / 2),
        (FermionicSum(n**2 / 2) - FermionicSum(n**2) - 1, QQ(1) / 2),
        (FermionicSum(n**2 + m**2, equations=[m - 3]), QQ(2) / 5),
        (FermionicSum(n**2 + m**2, factors=[Pochhammer(n), Pochhammer(m), GaussianBinomial(m - 1, m, 1, True)]), 0.4),
    ],
)
def test_known_values(F, expected):
    assert_charge(F, expected)


@pytest.mark.parametrize("seed", range(8))
def test_the_series_grows_at_that_rate(seed):
    """The logarithm of the sum at q = exp(-e) is about a/e + b log(e) + c + de, which four values of e solve for."""
    rng = random.Random(seed)
    factors = [
        Pochhammer(n + m),
        Pochhammer(floor(n / 2), step=2),
        Pochhammer(m, 1, 2, -1, 1),
        GaussianBinomial(n + m, m),
        Trinomial(n, m, 0, "round"),
    ]
    exponent = n**2 + rng.randint(-1, 1) * n * m + rng.randint(1, 2) * m**2
    F = FermionicSum(exponent, factors=[Pochhammer(n), *rng.sample(factors, 2)])
    series = F.expand(500)
    rates = (0.11, 0.13, 0.16, 0.2)
    values = [log(sum(float(c) * exp(-e * i) for i, c in enumerate(series.list()))) for e in rates]
    a = numpy.linalg.solve([[1 / e, log(e), 1, e] for e in rates], values)[0]
    assert abs(6 * a / pi**2 - F.effective_central_charge()) < 0.01


@pytest.mark.parametrize(
    "F, words",
    [
        (FermionicSum(n**2, sign=n), "may be negative"),
        (-FermionicSum(n**2), "may be negative"),
        (FermionicSum(n**2) - FermionicSum(n**2 + n), "may be negative"),
        (FermionicSum(n**2, coefficient=5 - n), "may be negative"),
        (FermionicSum(n**2, factors=[Pochhammer(n, sign=-1, power=-2)]), "both signs"),
        (FermionicSum(n**2, factors=[Pochhammer(n, power=1)]), "both signs"),
        (FermionicSum(n**2, factors=[Pochhammer(n, base_sign=-1)]), "both signs"),
        (FermionicSum(n**2, factors=[Pochhammer(Infinity, power=1), Pochhammer(n)]), "both signs"),
        (FermionicSum(n**2, z=n), "z=1"),
        (FermionicSum(n**2 + L, parameters=[L]), "parameters"),
        (FermionicSum([[1, -1], [-1, 1]]), "cannot bound"),
        (FermionicSum(n**2, factors=[Pochhammer(n, start=0)]), "both signs|divides by zero"),
        (FermionicSum(n**2, equations=[2 * n - 1]), "no term"),
        (0 * FermionicSum(n**2), "no term"),
    ],
)
def test_refusals(F, words):
    with pytest.raises(ValueError, match=words):
        F.effective_central_charge()


def test_a_multinomial_counts_as_positive():
    quotient = FermionicSum(n**2 + m**2, factors=[Pochhammer(n + m, power=1), Pochhammer(n), Pochhammer(m)])
    assert_charge(quotient, quotient.replace(factors=[GaussianBinomial(n + m, n)]).effective_central_charge())


@pytest.mark.parametrize("seed", range(6))
def test_the_highest_of_several_maxima_against_a_grid(seed):
    rng = random.Random(seed)
    a, b, c = QQ(rng.randint(1, 8)) / 4, rng.randint(5, 12), QQ(rng.randint(1, 8)) / 4
    F = FermionicSum(a * n**2 + b * n * m + c * m**2, factors=[Pochhammer(n, start=m + 1), Pochhammer(m, power=-2)])
    x, y = numpy.meshgrid(*[numpy.linspace(0, 1.5, 400) ** 2] * 2)
    at_y, at_both = spence(-numpy.expm1(-y)), spence(-numpy.expm1(-x - y))
    S = -float(a) * x * x - b * x * y - float(c) * y * y + (at_y - at_both) + 2 * (pi**2 / 6 - at_y)
    assert -1e-9 < F.effective_central_charge() - 6 * S.max() / pi**2 < 1e-4


@pytest.mark.parametrize("size", [10**3, 10**15, 10**400], ids=["10^3", "10^15", "10^400"])
def test_huge_coefficients_give_the_value_or_a_plain_refusal(size):
    a, b, c, d = polygens(QQ, "a, b, c, d")
    wide = FermionicSum(a**2 + b**2, inequalities=[size * a - b])  # the largest term is that of two Rogers sums
    assert abs(wide.effective_central_charge() - QQ(4) / 5) < 1e-8
    if size > 10**9:
        with pytest.raises(ValueError, match="too thin"):
            FermionicSum(a**2 + b**2, inequalities=[b - size * a]).effective_central_charge()
    chain = FermionicSum(a**2 + a * b + b**2 + b * c + c**2 + c * d + size * d**2)
    found, expected = chain.expand(9), FermionicSum(a**2 + a * b + b**2 + b * c + c**2).expand(9)
    assert found == expected and found.prec() == 9
    if size > 10**100:
        with pytest.raises(ValueError, match="coefficients between"):
            chain.effective_central_charge()
