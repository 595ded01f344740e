"""Parameters, values of z, coefficients, trinomials and poles in z, each against its definition."""

import random
from itertools import product

import pytest
from oracle import assert_series
from sage.all import QQ, SR, ZZ, Infinity, LaurentSeriesRing, Partitions, dumps, floor, loads, polygens, prod, sigma

from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, Trinomial, q_trinomial
from sage_rsos.sums.expand.evaluation import expand

n, m, L, M = polygens(QQ, "n, m, L, M")
q, z = polygens(ZZ, "q, z")
FIELD = QQ["z"].fraction_field()
quiet = pytest.mark.filterwarnings("ignore::UserWarning")


def table(F, prec):
    """The coefficients of the powers of q below ``prec``."""
    d = F.denominator()
    series = F.expand(prec * d)
    assert series.prec() == prec * d
    return {QQ(e) / d: in_field(c) for e, c in zip(series.exponents(), series.coefficients())}


def in_field(c):
    return sum(a * FIELD.gen() ** e for e, a in c.dict().items()) if hasattr(c, "dict") else FIELD(c)


def random_sum(seed, L, M, **options):
    """The same sum for each seed, with variables or with numbers for L and M."""
    rng = random.Random(seed)

    def form(low=0):
        return rng.randint(low, 1) * n + rng.randint(0, 1) * m + rng.randint(0, 1) * L + rng.randint(low, 0) * M

    factors = [
        GaussianBinomial(L - n, m, extended=True),
        Pochhammer(form(-1), form(-1), sign=-1, extended=True),
        Pochhammer(floor((L + n) / 2)),
        Trinomial(L + 0 * n, form(-1), rng.randint(0, 1), rng.choice(["T", "round"])),
        Pochhammer(M + n, L + 1, z=1, power=1),
    ]
    choices = dict(
        factors=rng.sample(factors, 2),
        sign=form(),
        z=form(-1),
        congruences=[(form(), 2)],
        inequalities=[form(-1)],
        equations=[n + m - L],
        coefficient=form(-1) * form() + 1,
        bilateral=[n],
    )
    exponent = 4 * n**2 + 4 * m**2 + L * form(-1) / rng.randint(1, 2)
    return FermionicSum(exponent, **{key: value for key, value in choices.items() if rng.random() < 0.4}, **options)


@quiet
@pytest.mark.parametrize("seed", range(40))
def test_a_value_of_a_parameter_gives_the_sum_written_with_it(seed):
    F, G = (random_sum(s, L, M, parameters=[L, M]) for s in (seed, seed + 100))
    a, b = seed % 5 - 1, seed % 3
    expected = table(random_sum(seed, ZZ(a), ZZ(b)), 8)
    assert F.parameters() == (L, M) and F.variables() == (n, m) and F(L=a).parameters() == (M,)
    assert table(F(L=a, M=b), 8) == table(F(L=M + 1, M=2 * L + b % 2)(M=a - 1, L=b // 2), 8) == expected
    assert F(L=a, M=b).denominator() == F.denominator() and F(L=n)(n=a) == F(L=a) == F(L=L + a)(L=0)
    assert (F + G)(L=a) == F(L=a) + G(L=a) and (F - F)(L=a) == 0 and F * G == G * F
    assert table((L * F.shift(M - L) * (G - G + 1))(L=a, M=b).shift(a - b), 8) == {
        e: a * c for e, c in expected.items() if a
    }
    for X in (F, F(L=a), F * G, F - G, F - F):
        twin = loads(dumps(X))
        assert twin == X and hash(twin) == hash(X) and set(twin.parameters()) == set(X.parameters())
        assert twin.denominator() == X.denominator()
    assert F.replace() == F and F.replace(variables="a, b") == F


def test_parameters_in_every_way_of_writing():
    x, y = SR.var("n, L")
    F = FermionicSum(n**2 + L * n + L**2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
    assert FermionicSum(x**2 + y * x + y**2, factors=[GaussianBinomial(y - x, x)], parameters=y) == F
    assert FermionicSum([[1]], [L], L**2, factors=[GaussianBinomial([-1, L], [1])], parameters="L") == F
    assert FermionicSum.nahm([[2]], L * n, y**2, factors=F.factors(), parameters="L") == F
    assert F.replace(linear=0).exponent() == n**2 + L**2 and F.replace(quadratic=n**2 / 2) != F
    assert F.quadratic_form() == 1 and F.replace(parameters=[]).variables() == (n, L)


def test_schurs_recurrence():
    F = FermionicSum(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
    rest = F - F(L=L - 1) - SR("q^(L - 1)") * F(L=L - 2)
    assert rest == F - F(L=L - 1) - F(L=L - 2).shift(L - 1)
    for size in range(1, 9):
        assert_series(rest(L=size).expand(), [])
    assert_series(rest(L=0).expand(), [1])


@pytest.mark.parametrize(
    "job, words",
    [
        (lambda F: F.expand(5), r"F\(L=8\)"),
        (lambda F: F.q_expansion(5), r"F\(L=8\)"),
        (lambda F: F.term([1], 5), r"F\(L=8\)"),
        (lambda F: F(n=1), "L, z or q, not to 'n'"),
        (lambda F: F(L=0.5), "must be an integer"),
        (lambda F: F(L=M / 2), "integer coefficients"),
        (lambda F: F(L=q), "cannot be parameters"),
        (lambda F: F(z=2), "z must become"),
        (lambda F: F(z=1 + q), "z must become"),
        (lambda F: F(z=1 / z)(z=0), "negative powers of z"),
        (lambda F: F.replace(z=n / 2)(z=-q), "may be no integer"),
        (lambda F: F.replace(inequalities=[n >= 1]), "write n - 1"),
        (lambda F: F.replace(equations=[SR(n) == 1]), "write n - 1"),
        (lambda F: F.replace(coefficient=1 / n), "polynomial"),
        (lambda F: M * F, "as its coefficient"),
        (lambda F: F + F(L=1).q_expansion(5), "expand the sum"),
        (lambda F: F.shift(n), "summed over"),
        (lambda F: F / (1 - q), "divisor"),
        (lambda F: F**-1, "power of a sum"),
        (lambda F: F.replace(bilateral=[L]), "must be among"),
        (lambda F: F.replace(linear=n**2), "degree at most 1"),
        (lambda F: F.replace(constant=n), "parameters only"),
        (lambda F: F.replace(sign=L * n), "degree at most 1"),
        (lambda F: F.formulas([]), "must include"),
    ],
)
def test_refusals(job, words):
    with pytest.raises((TypeError, ValueError), match=words):
        job(FermionicSum(n**2 + L, z=n, parameters=[L]))


@pytest.mark.parametrize("seed", range(30))
def test_a_value_of_z(seed):
    rng = random.Random(seed)
    symbol = Pochhammer(
        rng.choice([n, m + 1, Infinity]),
        4,
        2,
        rng.choice([1, -1]),
        rng.choice([1, -1]),
        base_sign=rng.choice([1, -1]),
        z=rng.randint(1, 2),
    )
    F = FermionicSum(3 * n**2 + 3 * m**2, factors=[symbol, Pochhammer(m)], z=n + rng.randint(0, 1) * m)
    F = F if seed % 2 else F - q * z * F(z=q * z)
    sign, a, b = rng.choice([1, -1]), QQ(rng.randint(-1, 4)) / 2, rng.randint(-1, 2)
    full, expected = table(F, 14), {}
    for e, c in full.items():
        for power, x in c.numerator().dict().items():
            assert power <= e
            expected[e + a * power] = expected.get(e + a * power, 0) + x * (sign * FIELD.gen() ** b) ** power
    value = sign * SR.var("q") ** a * SR.var("z") ** b if a not in ZZ else sign * q ** ZZ(a) * z**b
    assert table(F(z=value), 7) == {e: c for e, c in expected.items() if c and e < 7}
    assert table(F(z=0), 14) == {e: c(0) for e, c in full.items() if c(0)}
    assert F(z=q * z)(z=z / q) == F and F(z=1).expand(3).base_ring() is ZZ


def test_the_equation_of_rogers_and_ramanujan():
    F = FermionicSum(n**2, z=n)
    assert table(F - F(z=q * z) - z * q * F(z=q**2 * z), 40) == {}
    assert table(F.replace(z=n / 2)(z=q), 9) == table(FermionicSum(n**2 + n / 2), 9)
    assert F(z=1) == FermionicSum(n**2) and F(z=SR("q^L")) == FermionicSum(n**2 + L * n, parameters="L")


def test_polynomial_coefficients():
    jacobi = FermionicSum(n * (n + 1) / 2, factors=[], sign=n, coefficient=2 * n + 1)
    assert_series(jacobi.expand(200), FermionicSum([], factors=[Pochhammer(Infinity, power=3)]).expand(200), 200)
    for k in (1, 3, 11):
        lambert = FermionicSum(n, factors=[Pochhammer(1, start=n)], inequalities=[n - 1], coefficient=n**k)
        assert_series(lambert.expand(60), [0] + [sigma(i, k) for i in range(1, 60)], 60)


@pytest.mark.parametrize("seed", range(15))
def test_a_coefficient_multiplies_each_term(seed):
    rng = random.Random(seed)
    p = sum(QQ(rng.randint(-3, 3)) / 2 * n ** rng.randint(0, 3) * m ** rng.randint(0, 2) for _ in range(3))
    F = FermionicSum(n**2 + 2 * m**2 + seed % 2 * n * m, bilateral=[n])
    expected = sum(p(a, b, 0, 0) * F.term([a, b], 12) for a, b in product(range(-5, 6), range(4)))
    G = F.replace(coefficient=p)
    assert G.expand(12).prec() == 12 and G.expand(12) == expected
    assert F.replace(coefficient=p + 1) == G + F and loads(dumps(G * G)) == G * G


@pytest.mark.parametrize("form, index", list(product(["T", "round"], [-1, 0, 1, 2])))
def test_a_trinomial_has_the_conventions_of_the_function(form, index):
    F = FermionicSum([], factors=[Trinomial(L, M, index, form)], parameters=[L, M])
    for size, a in product(range(5), range(-3, 5, 2 - index % 2)):
        found, expected = F(L=size, M=a).expand(), q_trinomial(size, a, index, form=form)
        assert found == expected and found.parent() is expected.parent() and found.prec() is Infinity
    doubled = FermionicSum([], factors=[Trinomial(4, 1, index, form, step=2)])
    assert table(doubled, 40) == {2 * e: c for e, c in table(F(L=4, M=1), 20).items()}
    assert F(L=-1, M=0).expand() == 0 and loads(dumps(F.factors()[0])) == F.factors()[0]


def test_a_bosonic_sum_of_trinomials():
    """A round trinomial tends to 1/(q)_oo, so by the triple product this tends to the Rogers-Ramanujan sum."""
    F = FermionicSum(n * (5 * n + 1) / 2, factors=[Trinomial(L, n, 0, "round")], sign=n, bilateral=True, parameters=[L])
    assert_series(F(L=40).expand(15), FermionicSum(n**2).expand(15), 15)


@quiet
@pytest.mark.parametrize("seed", range(50))
def test_symbols_in_z_of_every_kind(seed):
    rng = random.Random(seed)
    ring, prec = LaurentSeriesRing(FIELD, "q", default_prec=30), 5
    start, length = (rng.randint(-1, 1) * n + rng.randint(-3, 2) for _ in range(2))
    step, sign, base, c = rng.randint(1, 2), rng.choice([1, -1]), rng.choice([1, 1, -1]), rng.choice([1, -1, 2])
    power, extended, infinite = rng.choice([1, -1, -1, -2]), seed % 2, seed % 7 == 0
    symbol = Pochhammer(
        Infinity if infinite else length, start, step, sign, power, extended=extended, base_sign=base, z=c
    )
    total = {}
    for x in range(-3, 4):
        first, size = ZZ(start(x, 0, 0, 0)), 40 if infinite else ZZ(length(x, 0, 0, 0))
        if size >= 0 or extended:
            indices, side = (range(size), power) if size >= 0 else (range(size, 0), -power)
            powers = [(i, first + step * i) for i in indices]
            low = 9 * x * x + side * sum(min(k, 0) for _, k in powers)
            assert low >= prec or abs(x) < 3
            if low < prec:
                one = ring.one().add_bigoh(prec - low)
                factors = [1 - sign * ZZ(base) ** i * FIELD.gen() ** c * ring.gen() ** k for i, k in powers]
                term = prod(((one * f) ** side for f in factors), one) * ring.gen() ** (9 * x * x)
                assert term.prec() >= prec
                for e, value in zip(term.exponents(), term.coefficients()):
                    total[e] = total.get(e, 0) + value
    F = FermionicSum(9 * n**2, factors=[symbol], bilateral=True)
    assert table(F, prec) == {e: value for e, value in total.items() if value and e < prec}


def test_the_lambert_form_of_the_rank():
    symbols = [Pochhammer(Infinity), Pochhammer(1, start=n, z=1)]
    lambert = FermionicSum(n * (3 * n + 1) / 2, factors=symbols, sign=n, bilateral=True)
    ranks = {k: sum(FIELD.gen() ** (x[0] - len(x)) for x in Partitions(k)) for k in range(1, 14)}
    assert table((1 - z) * lambert, 14) == {0: 1, **ranks}
    assert lambert.expand(5).base_ring() is FIELD and ((1 - z) * lambert).expand(5).base_ring().base_ring() is ZZ
    assert lambert.q_expansion(5)[0] == 1 / (1 - FIELD.gen())
    assert_series((2 * lambert)(z=-1).expand(8), [1, 1, -2, 3, -3, 3, -5, 7], 8)  # Ramanujan's f(q)
    for job in (lambda: lambert(z=1).expand(1), lambda: ((1 - z) * lambert)(z=1)):
        with pytest.raises(ValueError, match="divides by zero"):
            job()


@pytest.mark.parametrize("seed", range(20))
def test_a_whole_trinomial_against_its_binomials(seed):
    rng = random.Random(seed)
    index, kind, step = rng.randint(-2, 1), rng.choice(["T", "round"]), rng.choice([1, 2, QQ(1) / 2])
    factors = [Trinomial(m + rng.randint(-1, 2), (3 * n + 1) / rng.randint(1, 2), index, kind, step)]
    factors += [Pochhammer(m, power=1), Pochhammer(m - 1)] if seed % 2 else []
    F = FermionicSum(m**2 + n, factors=factors, sign=n, bilateral=[n], inequalities=[6 - m])
    d = int(F.denominator())
    for prec in (Infinity, 17):
        assert_series(F.shift(9).expand(prec), expand(F.shift(9).formulas(), d, None if prec > 17 else 17, False), prec)
