"""An operation on truncated series agrees with the same operation on longer ones, and claims the precision it has."""

import operator
import random
import threading
from collections import Counter
from pathlib import Path

import pytest
from sage.all import (
    QQ,
    SR,
    ZZ,
    Infinity,
    LaurentPolynomialRing,
    LaurentSeriesRing,
    PolynomialRing,
    PowerSeriesRing,
    PuiseuxSeriesRing,
    dumps,
    loads,
    matrix,
    polygen,
)
from sage.rings.puiseux_series_ring_element import PuiseuxSeries

from sage_rsos import FermionicSum, ProductForm, QExpansion, VirasoroMinimalModel, product_form, to_puiseux
from sage_rsos import puiseux_series as series

HALF, THIRD = QQ("1/2"), QQ("1/3")
Q = series({1: 1})
SEEDS = range(12)


def instance(rng, first=None, whole=False, positive=False):
    """A truncated series; one in six has no known term, unless the first coefficient is given."""
    unit = QQ((1, 1 if whole else rng.choice([1, 2, 3])))
    low = QQ((rng.randint(1, 5) if positive else rng.randint(-5, 5), 1 if whole else rng.choice([1, 2, 5])))
    size = rng.randint(0 if first is None else 1, 5)
    terms = {low + i * unit: rng.randint(-3, 3) for i in range(size)}
    if size:
        terms[low] = first or rng.choice([1, -1, 2, 3])
    return series(terms, low + size * unit + (0 if whole else rng.choice([0, 0, QQ("1/4")])))


def longer(f, rng):
    """A series that starts as ``f`` does, and has a term at the very precision of ``f``."""
    return series({**dict(f.terms()), f.prec(): rng.randint(1, 10**6), f.prec() + 1: 1}, f.prec() + 2)


def data(f):
    return dict(f.terms()), f.prec()


def assert_law(operation, *arguments):
    rng, short = random.Random(0), operation(*arguments)
    assert isinstance(short, QExpansion)
    results = [operation(*(longer(f, rng) for f in arguments)) for _ in range(2)]
    for result in results:
        assert result.prec() > short.prec()
        assert {e: c for e, c in result.terms() if e < short.prec()} == dict(short.terms())
    # The first coefficient that is not claimed does depend on what was cut off.
    assert results[0][short.prec()] != results[1][short.prec()]


def times(f, g):
    """The product of the terms, by the definition."""
    table = Counter()
    for e, c in f.terms():
        for d, b in g.terms():
            table[e + d] += c * b
    return table


def assert_terms(f, table):
    assert dict(f.terms()) == {e: c for e, c in table.items() if c and e < f.prec()}


UNARY = {
    "negative": operator.neg,
    "positive": operator.pos,
    "multiple": lambda f: 3 * f * 2,
    "fraction": lambda f: f / 2,
    "rational multiple": lambda f: THIRD * f,
    "polynomial multiple": lambda f: f * polygen(ZZ, "z"),
    "over z": lambda f: f / polygen(ZZ, "z"),
    "constant": lambda f: 1 - f + HALF,
    "square": lambda f: f**2,
    "cube": lambda f: f ** ZZ(3),
    "powers": lambda f: f.powers(3)[2],
    "shift": lambda f: f.shift(THIRD),
    "left shift": lambda f: f << HALF,
    "right shift": lambda f: f >> THIRD,
    "change_ring": lambda f: f.change_ring(QQ),
    "base_extend": lambda f: f.base_extend(QQ),
    "dilation": lambda f: f(Q**2),
    "root of q": lambda f: f(q=Q**THIRD),
    "subs": lambda f: f.subs(q=Q**3),
    "substitute": lambda f: f.substitute({Q: Q**2}),
    "over 1 - q": lambda f: f / (1 - polygen(ZZ, "q")),
    "over 2 - q": lambda f: f / (2 - polygen(QQ, "q")),
    "stored": lambda f: loads(dumps(f)),
    "stored in z": lambda f: loads(dumps(f / (1 - polygen(ZZ, "z") + Q))),
}
WITH_FIRST_TERM = {
    "invert": operator.invert,
    "inverse": lambda f: f.inverse(),
    "reciprocal": lambda f: 2 / f,
    "negative power": lambda f: f**-2,
    "rational power": lambda f: f ** QQ("3/2"),
    "negative rational power": lambda f: f ** QQ("-1/2"),
    "sqrt": lambda f: f.sqrt(),
    "composition": lambda f: f(Q + Q**2),
}


@pytest.mark.parametrize("name", UNARY)
def test_operations_on_one_series(name):
    for seed in SEEDS:
        assert_law(UNARY[name], instance(random.Random(seed)))


@pytest.mark.parametrize("name", WITH_FIRST_TERM)
def test_operations_that_need_a_first_term(name):
    for seed in SEEDS:
        assert_law(WITH_FIRST_TERM[name], instance(random.Random(seed), [1, 4][seed % 2]))


@pytest.mark.parametrize("seed", SEEDS)
def test_operations_on_two_series(seed):
    rng = random.Random(seed)
    f, g = instance(rng), instance(rng)
    for operation in (operator.add, operator.sub, operator.mul):
        assert_law(operation, f, g)
    assert_law(operator.truediv, f, instance(rng, rng.choice([1, -1, 2])))
    assert_law(lambda f, x: f(x), f, instance(rng, 1, positive=True))


@pytest.mark.parametrize("seed", SEEDS)
def test_values_against_the_definitions(seed):
    rng = random.Random(seed)
    f, g, h = instance(rng), instance(rng, rng.choice([1, 2, -3])), instance(rng, 4)
    assert_terms(f * g, times(f, g))
    assert_terms(f.add_bigoh((f / g).prec() + g.valuation()), times(f / g, g))
    assert_terms(h, times(h.sqrt(), h.sqrt()))
    assert_terms(h**3, times(h ** QQ("3/2"), h ** QQ("3/2")))
    assert data(f.derivative()) == ({e - 1: e * c for e, c in f.terms() if e}, f.prec() - 1)
    assert data(f.derivative(2)) == data(f.derivative().derivative())
    x = instance(rng, 1, positive=True)
    assert (f * g)(x) == f(x) * g(x) and data(Q(x)) == data(x)
    w = instance(rng, whole=True)
    assert data(w(-Q)) == ({e: c * (-1) ** e for e, c in w.terms()}, w.prec())
    assert data(f * 0) == data(0 * f) == ({}, Infinity) and data(g**0) == ({0: 1}, Infinity)


@pytest.mark.parametrize("seed", SEEDS)
def test_what_a_series_says_of_itself(seed):
    rng = random.Random(seed)
    f, g = instance(rng), instance(rng)
    table, prec = data(f)
    low, index = min(table, default=prec), f.ramification_index()
    assert (f.exponents(), f.coefficients()) == (sorted(table), [table[e] for e in sorted(table)])
    assert (f.valuation(), f.precision_absolute(), f.precision_relative()) == (low, prec, prec - low)
    assert f.common_prec(g) == min(prec, g.prec()) and f.variable() == "q"
    assert (f.is_zero(), bool(f)) == (not table, bool(table))
    assert f.is_monomial() == (list(table.values()) == [1]) and f.is_unit() == (table.get(low) in (1, -1))
    assert f.is_one() == (table == ({0: 1} if prec > 0 else {}))
    assert f.list() == list(f) and {low + QQ((i, index)): c for i, c in enumerate(f.list()) if c} == table
    assert f.laurent_part().prec() == prec * index and f.laurent_part().exponents() == [
        e * index for e in sorted(table)
    ]
    assert not table or f.degree() == max(table)
    assert f == longer(f, rng) and hash(f) == hash(series(table, prec, factored=False))
    assert [f < g, f == g, f > g].count(True) == 1 and (f < g) == (g > f) == (f + Q**THIRD < g + Q**THIRD)
    assert (f != g) == bool((f - g).terms())
    if f.is_unit():
        assert f * f.inverse_of_unit() == 1


@pytest.mark.parametrize("seed", SEEDS)
def test_conversion_to_whole_powers(seed):
    f = instance(random.Random(seed), 1, whole=True, positive=True)
    for g in (f, f.add_bigoh(f.prec() - THIRD)):
        for result in (g.power_series(), g.laurent_series()):
            assert data(to_puiseux(result)) == data(g.add_bigoh(g.prec().floor()))
    with pytest.raises(ArithmeticError):
        f.shift(HALF).power_series()
    with pytest.raises(ArithmeticError):
        f.shift(-9).power_series()


def test_no_inherited_method_is_left_out():
    here = Path(__file__)
    tested = here.read_text() + (here.parents[1] / "guessing/test_products.py").read_text()
    names = [name for name in vars(PuiseuxSeries) if not name.startswith("_")]
    assert [name for name in names if f".{name}(" not in tested] == []


@pytest.mark.parametrize("base", [ZZ, QQ, ZZ["z"]], ids=["ZZ", "QQ", "z"])
@pytest.mark.parametrize("name, root", [("q", 1), ("t", 2), ("t3", 3)])
@pytest.mark.parametrize(
    "kind", [PolynomialRing, LaurentPolynomialRing, PowerSeriesRing, LaurentSeriesRing, PuiseuxSeriesRing]
)
def test_sages_series_are_read_as_series_in_a_root_of_q(kind, name, root, base):
    x = kind(base, name).gen()
    other, same = 2 - x + 3 * x**2, series({0: 2, QQ((1, root)): -1, QQ((2, root)): 3})
    if hasattr(other, "prec"):
        other, same = other.add_bigoh(4), same.add_bigoh(QQ((4, root)))
    assert same == other and other == same and same + Q**THIRD != other
    for f in (instance(random.Random(1), 1), instance(random.Random(2), HALF)):
        for operation in (operator.add, operator.sub, operator.mul, operator.truediv):
            assert data(operation(f, other)) == data(operation(f, same))
            assert data(operation(other, f)) == data(operation(same, f))
        assert data(f(x**2)) == data(f(Q ** QQ((2, root))))


def test_other_things_that_mention_q():
    f = instance(random.Random(1), 1)
    q, z = ZZ["q, z"].gens()
    assert data(f * (1 - z * q)) == data((1 - z * q) * f) == data(f - f.shift(1) * polygen(ZZ, "z"))
    assert data(f * (1 / (1 - polygen(ZZ, "q")))) == data(f / (1 - Q))
    assert data(f(SR.var("q") ** 2)) == data(f(Q**2))
    assert data((f * (1 + polygen(ZZ, "z"))).subs(z=2)) == data(3 * f)
    with pytest.raises(ValueError, match="precision"):
        (f * polygen(ZZ, "z")).subs(z=Q)


@pytest.mark.parametrize("seed", SEEDS)
def test_exact_operands_cost_no_precision(seed):
    f, q = instance(random.Random(seed), 1), polygen(QQ, "q")
    assert data((1 + Q**2)(f)) == data(1 + f**2) and data((1 / Q)(f)) == data(1 / f) and data((Q**0)(f)) == data(Q**0)
    f = series(f.terms(), 40)
    assert data(f * (q / (1 - q))) == data((q / (1 - q)) * f) == data(f * q / (1 - q)) == data(f / ((1 - q) / q))
    assert (f + 1 / (1 - q)).prec() == 40
    assert data(f * (2 - SR.var("q") ** HALF)) == data(f * (2 - Q**HALF))
    for operand in (SR(2).sqrt(), SR.var("q").exp(), SR.var("y")):
        assert f != operand
        with pytest.raises(TypeError, match="symbolic"):
            f * operand


@pytest.mark.parametrize("seed", SEEDS)
def test_an_exact_series_at_anything_is_a_laurent_polynomial_there(seed):
    rng = random.Random(seed)
    table = {rng.randint(-2 * (seed % 2), 3): rng.randint(1, 3) for _ in range(3)}
    for x in (Q**0, 2 * Q**0, -(Q**0), 2 / Q, 1 + Q, 1 + 1 / Q, instance(rng, 2), ZZ[["q"]](2), ZZ["t"](3)):
        value, expected = series(table)(x), sum(c * (x + 0 * Q) ** e for e, c in table.items())
        assert value == expected and (value.prec() == expected.prec() or min(table) < 0)


def test_the_product_form_of_a_sum_is_in_its_own_variable():
    F = FermionicSum([[HALF]], [HALF], denominator=2)
    assert product_form(F, 60) == product_form(F.expand(60)) and product_form(F, 60).eta_quotient() == {2: -1, 4: 1}


def test_matrices_and_the_counting_variable():
    f, g = (instance(random.Random(seed), 1, whole=True).change_ring(QQ) for seed in (1, 2))
    M = matrix([[f, 0], [g, g]])
    assert (~M)[0, 0] == 1 / f and (~M)[1, 0] == -1 / f
    r, z = series([(0, 1, 0), (1, 3, 2)], 2), ZZ["q, z"].gen(1)
    assert r.subs(z=1 / z)[1] == 3 / z**2 and data(r.derivative(z)) == ({1: 6 * polygen(ZZ, "z")}, 2)
    with pytest.raises(TypeError, match="variable z"):
        product_form(r)
    assert data(to_puiseux(1 + polygen(QQ, "t"), 1)) == data(Q + Q ** QQ("3/2")) and to_puiseux(f, 1) == f * Q
    assert product_form(FermionicSum([[1]]).shift(40), 30).period() == 5


def test_exact_series_stay_exact_where_they_can():
    assert data((1 - Q**3) / (1 - Q)) == ({0: 1, 1: 1, 2: 1}, Infinity)
    assert data(1 / (1 - Q**HALF)) == ({n * HALF: 1 for n in range(40)}, 20)
    assert data((4 * Q) ** -HALF) == ({-HALF: HALF}, Infinity)
    assert data((1 + Q)(1 / Q)) == ({0: 1, -1: 1}, Infinity)
    assert (Q**HALF + 1 / Q)(4) == QQ("9/4") and (2 + Q**HALF + Q.O(1))(0) == 2


@pytest.mark.parametrize(
    "call, error",
    [
        (lambda: Q / series({}, 3), ZeroDivisionError),
        (lambda: series({}, 3) ** -1, ZeroDivisionError),
        (lambda: series({}, 0)(0), ValueError),
        (lambda: (2 + Q) ** HALF, ValueError),
        (lambda: (Q - 1) ** HALF, ValueError),
        (lambda: (Q**HALF)(-Q), ValueError),
        (lambda: series({0: 1}, 3)(1 + Q), ValueError),
        (lambda: series({0: 1}, 3)(1 / Q), ValueError),
        (lambda: series({0: 1}, 3)(polygen(ZZ, "y")), TypeError),
        (lambda: Q**Q, TypeError),
    ],
)
def test_what_is_not_known_is_refused(call, error):
    with pytest.raises(error):
        call()


def test_series_of_models_and_sums():
    q = PowerSeriesRing(QQ, "q").gen()
    character = VirasoroMinimalModel(1).character(1, 1, 6)
    g = to_puiseux(character)
    assert g == q.parent()(character) and data(g * (1 - q)) == ({0: 1, 1: -1, 2: 1, 4: 1}, 6) and g(q**2).prec() == 12
    assert (VirasoroMinimalModel(2, 5).q_expansion(1, 1, 2) ** QQ("3/2")).precision_relative() == 2
    F = FermionicSum(polygen(QQ, "n") ** 2 / 2)
    assert F.q_expansion(3) == F.expand(6) and F.q_expansion(3) != F.expand(6) + F.expand(6).parent().gen() ** 5


@pytest.mark.parametrize("seed", SEEDS)
def test_a_product_form_expands_to_its_series(seed):
    rng = random.Random(seed)
    f = instance(rng, rng.choice([1, 2]))
    for guess in (product_form(f), loads(dumps(product_form(f))), product_form(product_form(f))):
        assert guess.prec() == f.prec() and data(Q.parent().change_ring(QQ)(guess.expand())) == data(f)


def test_product_forms_of_sums_and_of_finite_products():
    guess = product_form(FermionicSum.nahm(2, 1, QQ("11/60")))
    assert guess.formula() == "q^(11/60) / ((q^2; q^5)_oo * (q^3; q^5)_oo)" and guess.period() == 5
    assert data(to_puiseux(ProductForm([1], "q", exact=True).expand())) == (dict.fromkeys(range(20), 1), 20)
    assert data(to_puiseux(ProductForm([1, -1], "q", exact=True).expand())) == ({0: 1, 1: 1}, Infinity)
    assert ProductForm([-2, 1], "q", exact=True).expand().list()[:3] == [1, -2, 2]
    assert ProductForm([-HALF], "q", exact=True).expand().list()[:3] == [1, -HALF, QQ("-1/8")]


def test_a_dirichlet_series_is_no_power_series():
    module = pytest.importorskip("sage.rings.lazy_series_ring")
    with pytest.raises(TypeError):
        product_form(module.LazyDirichletSeriesRing(ZZ, "s")(constant=1))


def test_jobs_inside_the_limits_run():
    q = polygen(ZZ, "q")
    assert data(to_puiseux(product_form(1 - q).expand(10**5))) == ({0: 1, 1: -1}, 10**5)
    assert product_form(1 - q**20000).exponents()[-1] == -1
    guess = product_form([1, 10**50] + [0] * 100)
    assert hash(guess) == hash(loads(dumps(guess))) and ProductForm([10**5000], "q").formula().count("0") == 5000


def test_products_and_series_in_a_thread():
    q, found = polygen(ZZ, "q"), []

    def job():
        found.append(product_form((1 - q) * (1 - q**6)).expand().list())
        found.append(data(((4 + Q).O(2) ** HALF / (2 - Q)).derivative()))

    thread = threading.Thread(target=job)
    thread.start()
    thread.join()
    assert found == [((1 - q) * (1 - q**6)).list(), ({0: QQ("5/8")}, 1)]


@pytest.mark.parametrize(
    "call",
    [
        lambda f: VirasoroMinimalModel(101, 203).q_expansion(1, 2, 200),
        lambda f: f.shift(QQ((1, 10**9))),
        lambda f: f + Q ** QQ((1, 10**9)),
        lambda f: f * (1 + Q ** QQ((1, 10**9))),
        lambda f: f / (1 + Q ** QQ((1, 10**9))),
        lambda f: f.add_bigoh(4 + QQ((1, 10**9))),
        lambda f: f(Q ** (10**9)),
        lambda f: (f * Q) ** QQ((1, 10**9)),
        lambda f: (1 + Q) ** (10**9),
        lambda f: Q ** QQ((1, 10**30)),
        lambda f: Q ** (10**30),
    ],
)
def test_a_series_too_large_to_hold_is_refused(call):
    with pytest.raises(ValueError, match="limit"):
        call(series({0: 1, 1: 1, 3: 1}, 5))


def test_the_refusal_for_a_model_says_what_to_use():
    with pytest.raises(ValueError, match="character"):
        VirasoroMinimalModel(101, 203).q_expansion(1, 2, 200)
