"""Each ingredient of a sum against its definition, on rational functions and by brute force."""

import random
import warnings
from itertools import product

import pytest
from oracle import assert_series
from sage.all import (
    QQ,
    SR,
    ZZ,
    Infinity,
    LaurentPolynomialRing,
    LaurentSeriesRing,
    QuadraticForm,
    dumps,
    latex,
    loads,
    polygens,
    prod,
)

from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, SumCombination
from sage_rsos.sums.expand import evaluation

n, m = polygens(QQ, "n, m")
PREC = 14
FIELD = QQ["q"].fraction_field()
q = FIELD.gen()
Z = LaurentPolynomialRing(QQ, "z")


def laurent(f, prec=PREC):
    """The coefficients of a rational function below ``prec``."""
    if not f:
        return {}
    low = f.numerator().valuation() - f.denominator().valuation()
    g = f / q**low
    size = prec - low
    series = g.numerator() * g.denominator().inverse_series_trunc(size) if size > 0 else g.numerator() * 0
    return {e + low: c for e, c in series.dict().items() if e < size}


def terms(series, prec=PREC):
    assert series.prec() == prec
    return dict(zip(series.exponents(), series.coefficients()))


def binomials(length, start, step, sign, base_sign):
    """The factors of a symbol, and 1 or -1 for its side of the line."""
    indices = range(length) if length >= 0 else range(length, 0)
    return [1 - sign * ZZ(base_sign) ** i * q ** (start + step * i) for i in indices], 1 if length >= 0 else -1


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("seed", range(250))
def test_symbols_of_every_kind(seed):
    rng = random.Random(seed)

    def form(low, high):
        return rng.randint(-1, 1) * n + rng.randint(-1, 1) * m * (seed % 3 > 0) + rng.randint(low, high)

    exponent = 5 * n**2 + 5 * m**2 + rng.randint(-1, 2) * n * m + form(-4, 2)
    specs = [
        dict(
            length=form(-1, 2),
            start=rng.choice([form(-2, 2), ZZ(rng.randint(-3, 3)) + 0 * n]),
            step=rng.randint(1, 2),
            sign=rng.choice([1, -1]),
            power=rng.choice([1, -1, -1, -2] if i else [1, -1]),
            extended=rng.random() < 0.5,
            base_sign=rng.choice([1, 1, -1]),
        )
        for i in range(rng.randint(1, 2))
    ]
    bilateral, sign = rng.choice([[], [n], [n, m]]), form(0, 1)
    F = FermionicSum(exponent, factors=[Pochhammer(**spec) for spec in specs], bilateral=bilateral, sign=sign)
    total, pole, reach = FIELD(0), False, 9
    for point in product(*(range(-reach * (x in bilateral), reach + 1) for x in (n, m))):
        term, zeros = (-1) ** ZZ(sign(*point) % 2) * q ** ZZ(exponent(*point)), 0
        if any(spec["length"](*point) < 0 and not spec["extended"] for spec in specs):
            continue
        lists = [
            binomials(
                *(ZZ(spec[key](*point)) for key in ("length", "start")), spec["step"], spec["sign"], spec["base_sign"]
            )
            for spec in specs
        ]
        lows = [
            side * spec["power"] * sum(-f.denominator().degree() for f in fs) for (fs, side), spec in zip(lists, specs)
        ]
        pole = pole or any(0 in fs and side * spec["power"] < 0 for (fs, side), spec in zip(lists, specs))
        if exponent(*point) + sum(lows) >= PREC:
            continue
        if max(map(abs, point)) >= reach - 1:
            pytest.skip("the sum does not converge within the box")
        for (factors, side), spec in zip(lists, specs):
            power = side * spec["power"]
            zeros += 0 in factors and power > 0
            term *= prod(f for f in factors if f) ** ZZ(power)
        total += 0 if zeros else term
    if pole:
        with pytest.raises(ValueError, match="divides by zero"):
            F.expand(PREC)
    else:
        assert terms(F.expand(PREC)) == laurent(total)
        assert terms(F.expand(3), 3) == laurent(total, 3) and loads(dumps(F)) == F


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("seed", range(120))
def test_horners_rule_against_the_general_expansion(seed, monkeypatch):
    rng = random.Random(seed)
    x = polygens(QQ, "a, b, c")[: 1 + seed % 3]
    exponent = sum(rng.randint(2, 3) * y**2 + rng.randint(-9, 3) * y for y in x) + rng.randint(-3, 3)
    exponent += sum(rng.randint(-1, 3) * y * z for y, z in zip(x, x[1:])) + rng.randrange(2) * x[0] * (x[0] + 1) / 2
    factors = [
        rng.choice(
            [
                Pochhammer(y),
                Pochhammer(y, step=2),
                GaussianBinomial(9 + y, 2 * y),
                Pochhammer(
                    rng.randint(-1, 2) * y + rng.randint(-1, 6),
                    rng.randint(1, 3),
                    2,
                    rng.choice([1, -1]),
                    rng.randint(-3, 3),
                ),
            ]
        )
        for y in rng.choices(x, k=rng.randint(0, 4))
    ]
    F, prec = FermionicSum(exponent, factors=factors, sign=rng.choice(x) + seed), rng.choice([0, 1, 20, 60, 300])
    quick = F.expand(prec)
    monkeypatch.setattr(evaluation, "horner_sum", lambda *arguments: None)
    assert terms(quick, prec) == terms(F.expand(prec), prec)


@pytest.mark.parametrize("seed", range(40))
def test_the_counting_variable(seed):
    rng = random.Random(seed)
    ring = LaurentSeriesRing(Z, "q", default_prec=PREC)
    x, z = ring.gen(), Z.gen()
    u = rng.randint(-1, 2) * n + rng.randint(0, 1) * m + rng.randint(0, 1)
    length, c, sign, power = (
        rng.choice([n, n + m, Infinity]),
        rng.choice([-1, 1, 2]),
        rng.choice([1, -1]),
        rng.choice([1, -1, 2]),
    )
    F = FermionicSum(n**2 + m**2, factors=[Pochhammer(m), Pochhammer(length, 1, 2, sign, power, z=c)], z=u)
    total = ring(0)
    for a, b in product(range(4), repeat=2):
        size = PREC if length is Infinity else ZZ(length(a, b))
        symbol = prod(((1 - sign * z**c * x ** (1 + 2 * i)) for i in range(size)), ring(1).add_bigoh(PREC))
        total += (
            z ** ZZ(u(a, b)) * x ** (a * a + b * b) * symbol**power / prod((1 - x**i for i in range(1, b + 1)), ring(1))
        )
    assert {e: Z(c) for e, c in terms(F.expand(PREC)).items()} == terms(total.add_bigoh(PREC))


def test_the_ring_grows_only_as_needed():
    assert FermionicSum(n**2, z=n).expand(5).base_ring() is ZZ["z"]
    assert FermionicSum(n**2, z=n, bilateral=True).expand(5).base_ring() is LaurentPolynomialRing(ZZ, "z")
    assert FermionicSum(n**2, factors=[Pochhammer(n, start=0, sign=-1)]).expand(5).base_ring() is QQ
    assert FermionicSum(n**2 - 2 * n).expand(5).parent() is LaurentSeriesRing(ZZ, "q")
    assert_series(FermionicSum(n**2, bilateral=True).expand(9), [1, 2, 0, 0, 2], 9)


def test_jacobis_triple_product():
    factors = [Pochhammer(Infinity, 1, 2, -1, 1, z=c) for c in (1, -1)] + [Pochhammer(Infinity, step=2, power=1)]
    assert terms(FermionicSum([], factors=factors).expand(40), 40) == terms(
        FermionicSum(n**2, bilateral=True, z=n).expand(40), 40
    )


def test_a_mock_theta_function():
    f = FermionicSum(n**2, factors=[Pochhammer(n, sign=-1, power=-2)])
    assert_series(f.expand(12), [1, 1, -2, 3, -3, 3, -5, 7, -6, 6, -10, 12], 12)  # OEIS A000025
    factors = [Pochhammer(Infinity), Pochhammer(1, start=n, sign=-1)]
    watson = 2 * FermionicSum(n * (3 * n + 1) / 2, factors=factors, sign=n, bilateral=True)
    assert_series(watson.expand(200), f.expand(200), 200)


@pytest.mark.parametrize("size", range(9))
def test_schurs_polynomial_identity(size):
    fermionic = FermionicSum(n**2, factors=[GaussianBinomial(size - n, n)])
    halves = [GaussianBinomial(size, (size - 5 * n - rest) / 2) for rest in (0, 1)]
    bosonic = sum(FermionicSum(n * (5 * n + 1) / 2, factors=[half], sign=n, bilateral=True) for half in halves)
    assert_series(bosonic.expand(), fermionic.expand())
    assert_series((bosonic - fermionic).expand(), [])


@pytest.mark.parametrize("size", range(7))
def test_a_quotient_that_is_a_polynomial(size):
    def factorial(k):
        return prod(1 - q**i for i in range(1, k + 1))

    factors = [Pochhammer(size, power=1), Pochhammer(n), Pochhammer(n + 1), Pochhammer(size - 2 * n - 1)]
    exact = sum(
        q ** (j * j) * factorial(size) / (factorial(j) * factorial(j + 1) * factorial(size - 2 * j - 1))
        for j in range((size + 1) // 2)
    )
    assert_series(FermionicSum(n**2, factors=factors).expand(), FIELD(exact).numerator().list())


def test_two_reported_sums():
    F = FermionicSum(n**2 + 2 * m**2, factors=[Pochhammer(n), Pochhammer(m, step=2)])
    for names in ("m,n", "n,m", "a,b", "m,k"):
        assert_series(F.replace(variables=names).expand(5), [1, 1, 2, 2, 4], 5)
    assert F.replace(variables="m,n", linear=[1, 0]).exponent() == F.replace(linear=m, variables="m,n").exponent()
    G = FermionicSum(m**2 - 5, factors=[Pochhammer(n, start=10, power=1)], inequalities=[1 - n], sign=n)
    assert_series(G.expand(8), [0, 0, 0, 0, 0, 1, 1], 8)


@pytest.mark.parametrize(
    "options, words",
    [
        (dict(factors=[Pochhammer(n - 1, sign=-1, power=1)]), "extended=True"),
        (dict(factors=[Pochhammer(n - 1, sign=-1)]), "extended=True"),
        (dict(inequalities=[n + 100]), "bilateral"),
        (dict(sign=n / 2), "no integer"),
    ],
)
def test_dropped_terms_are_named(options, words):
    with pytest.warns(UserWarning, match=words):
        FermionicSum(n**2, **options)


def test_what_the_warnings_offer():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        half = FermionicSum(n**2, factors=[Pochhammer(n - 1, sign=-1, power=1, extended=True)])
        FermionicSum(n**2, factors=[Pochhammer(n - 1, sign=-1, power=1)], inequalities=[n - 1])
        FermionicSum(n**2, factors=[Pochhammer(n - 1)], sign=n / 2, congruences=[(n, 2)])
        FermionicSum(n**2, inequalities=[n + 1], bilateral=True)
    assert terms(half.expand(5), 5) == {0: QQ("1/2"), 1: 1, 4: 1}
    a, b = SR.var("n, m")
    with pytest.warns(UserWarning, match=r"sorted by name.*\(m, n\)"):
        assert FermionicSum(a**2 + 2 * b**2, [1, 0]).exponent() == n**2 + 2 * m**2 + m


def test_only_mentioned_variables_are_summed():
    rogers_ramanujan = FermionicSum([[1]]).expand(20)
    for F in (FermionicSum(n**2), FermionicSum(m**2), FermionicSum(QuadraticForm(ZZ, 1, [1])), FermionicSum.nahm(2)):
        assert_series(F.expand(20), rogers_ramanujan, 20)
        assert len(F.variables()) == 1 and len(loads(dumps(F)).variables()) == 1
    assert FermionicSum(n**2).replace(linear=[0, 1]).variables() == (n, m)
    assert len(loads(dumps(FermionicSum([[1, 0], [0, 0]], factors=[]))).variables()) == 2
    assert FermionicSum(QuadraticForm(ZZ, 2, [1, 1, 2])).expand(9) == FermionicSum(n**2 + n * m + 2 * m**2).expand(9)


def test_combinations():
    F, G, x = FermionicSum(n**2), FermionicSum(n**2 + n), ZZ["q"].gen()
    assert_series(
        (F - G).expand(30), (x * FermionicSum(n**2 + 2 * n)).expand(30), 30
    )  # Rogers and Ramanujan's recurrence
    H = 2 * F - G / 3 + 1
    assert terms(H.expand(9), 9) == terms(2 * F.expand(9) - G.expand(9) / 3 + 1, 9)
    assert isinstance(H, SumCombination) and loads(dumps(H)) == H and latex(H).count(r"\sum") == 2
    with pytest.raises(TypeError):
        F * G.expand(5)


@pytest.mark.parametrize("seed", range(4))
def test_the_order_of_summation_does_not_matter(seed):
    """A shuffled sum of Andrews and Gordon, and a shuffled chain of binomials."""
    x = polygens(QQ, [f"x{i}" for i in range(16)])
    y = random.Random(seed).sample(x, 16)
    shuffled, plain = (FermionicSum(sum(sum(v[i:]) ** 2 for i in range(16))) for v in (y, x))
    assert_series(shuffled.expand(150), plain.expand(150), 150)
    chain = FermionicSum(sum(v**2 for v in y), factors=[Pochhammer(y[0]), *map(GaussianBinomial, y, y[1:])])
    assert_series(chain.expand(150), plain.expand(150), 150)
