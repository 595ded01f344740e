"""A result has the precision that was asked for, and is the start of every longer result."""

import random
from itertools import product
from math import gcd

import pytest
from sage.all import QQ, ZZ, Infinity, PowerSeriesRing, PuiseuxSeriesRing

import sage_rsos as s
from sage_rsos.models.algorithms import ALGORITHMS

PRECISIONS = (0, 1, 2, 5)
MODELS = [
    *(s.VirasoroMinimalModel(p, P) for p, P in [(2, 3), (3, 4), (5, 6), (2, 7), (3, 8), (5, 7)]),
    *(s.SuperMinimalModel(p, P) for p, P in [(2, 4), (3, 5), (4, 6), (2, 8), (3, 7)]),
    *(s.CosetModel(QQ(k), n) for k, n in [(0, 3), (1, 3), (2, 2), ("-4/3", 2), ("-1/2", 3)]),
]


def terms(f):
    return dict(zip(f.exponents(), f.coefficients()))


def assert_cut(f, whole, prec):
    """The terms are compared as plain data, since series are equal up to the lower precision."""
    assert f.prec() == prec <= whole.prec()
    assert terms(f) == {e: c for e, c in terms(whole).items() if e < prec}


def modules(m):
    """Every module: with the default sector, and with each sector."""
    sectors = s.CosetModel(m.level(), m.fusion()).labels()
    return [*((r, t, None) for r, t in m.kac_table()), *(sectors if m.fusion() > 1 else [])]


def algorithms(m, r, t, sector):
    module = m._module(r, t, sector)
    return [name for name, row in ALGORITHMS.items() if row.applies(m._coset, module)]


@pytest.mark.parametrize("m", MODELS, ids=str)
def test_characters(m):
    rng = random.Random(str(m))
    for r, t, sector in modules(m):
        lowest = m.conformal_weight(r, t, sector) - m.central_charge() / 24
        character, expansion = m.character(r, t, 8, sector=sector), m.q_expansion(r, t, 8, sector=sector)
        branching = m.branching_function(r, t, sector, 8)
        assert character[0] > 0 and expansion.valuation() == lowest
        for name in algorithms(m, r, t, sector):
            prec = rng.choice(PRECISIONS)
            assert_cut(m.character(r, t, prec, name, sector=sector), character, prec)
            assert_cut(m.q_expansion(r, t, prec, name, sector=sector), expansion, lowest + prec)
            if name != "operators":  # which needs both sectors
                assert_cut(m.branching_function(r, t, sector, prec, name), branching, prec)
        assert_cut(m.fermionic_sum(r, t, sector).expand(prec), character, prec)


@pytest.mark.parametrize("order", range(2, 7))
def test_parafermions(order):
    m = s.ParafermionModel(order)
    names = ["bosonic", "lepowsky-primc", *(["jacob-mathieu", "dual"] if order > 2 else [])]
    for charge, name, prec in product(range(order), names, PRECISIONS):
        lowest = m.conformal_weight(charge) - m.central_charge() / 24
        assert_cut(m.character(charge, prec, name), m.character(charge, 8), prec)
        assert_cut(m.q_expansion(charge, prec, name), m.q_expansion(charge, 8), lowest + prec)
    for length, prec in product(range(2, 9) if order > 2 else [], (*PRECISIONS, 100)):
        assert_cut(m.finitized_character(length, prec), m.finitized_character(length), prec)


def random_set(rng):
    n, length = rng.randint(1, 3), rng.randint(0, 6)
    kind = rng.choice([s.RSOSPaths, s.ParticleConfigurations, s.ForresterBaxterPaths, s.BressoudPaths])
    if kind is s.BressoudPaths:
        modulus = rng.randint(4, 9)
        return kind(modulus, rng.randint(1, modulus // 2), max_length=2 * length)
    p, d = rng.randint(2, 5), 1
    if kind is s.ForresterBaxterPaths:
        d = rng.choice([d for d in range(1, 5) if gcd(p, d) == 1])
    heights = range(1, p + n * d)
    boundary = dict(start=rng.choice(heights), end=rng.choice([None, rng.choice(heights)]), fusion=n)
    return kind(p, p + n * d, length, **boundary) if kind is s.ForresterBaxterPaths else kind(p - 2, length, **boundary)


def is_peak(a, b, c):
    return a < b > c


def assert_series_of(family, whole):
    for name, prec in product(family._algorithms(), (*PRECISIONS, 11)):
        assert_cut(family.generating_series(prec, name), whole, prec)


@pytest.mark.parametrize("seed", range(6))
def test_finite_sets_and_their_crystals(seed):
    rng = random.Random(seed)
    for _ in range(12):
        family = random_set(rng)
        subsets = [family]
        if not family.is_empty():
            x = family[rng.randrange(int(family.cardinality()))]
            subsets += [family.subset(weight=x.weight()), family.subset(content=x.content())]
            crystal = subsets[-1].crystal()
            whole = PowerSeriesRing(ZZ, "q")(crystal.q_dimension())
            for prec in PRECISIONS:
                assert_cut(crystal.q_dimension(prec=prec), whole, prec)
        for subset in subsets:
            assert_series_of(subset, subset.generating_series(algorithm="enumeration"))
        prec = rng.choice(PRECISIONS)
        assert_cut(family.generating_series(prec, z=is_peak), family.generating_series(z=is_peak), prec)
        assert_cut(family.fermionic_sum().expand(prec), family.generating_series(), prec)


def test_infinite_sets():
    m = s.CosetModel(1, 3)
    families = [
        *(s.BressoudPaths(modulus, i) for modulus in (4, 5, 8) for i in (1, 2)),
        s.BressoudPaths(7, 1, content={1: 1, 2: 1}),
        *(s.OperatorStrings(k) for k in range(3)),
        *(m.operator_basis(*label) for label in m.labels()),
        s.FlattenedPaths(3, 8, 2, length=7),
    ]
    for family in families:
        assert_series_of(family, family.generating_series(14))
    for content, prec in product([{}, {1: 1}, {1: 2, 2: 1}], (*PRECISIONS, 30)):
        strings = s.OperatorStrings(2)
        assert_cut(strings.block_series(content, prec), strings.block_series(content, 60), prec)


def test_multinomials():
    rng = random.Random(0)
    for _ in range(300):
        m, n, prec = rng.randint(0, 7), rng.randint(1, 4), rng.choice([*PRECISIONS, 20, 200])
        values = m, rng.randint(-n * m - 1, n * m + 1), n, rng.randint(0, n)
        assert_cut(s.schilling_multinomial(*values, prec=prec), s.schilling_multinomial(*values), prec)
        values, form = (m, rng.randint(-m - 1, m + 1), rng.randint(-9, 9)), rng.choice(["T", "round"])
        assert_cut(s.q_trinomial(*values, form=form, prec=prec), s.q_trinomial(*values, form=form), prec)


def random_power(rng):
    return QQ((rng.choice([0, 0, 1, -1, 7, -7, 300, -300]), rng.choice([1, 1, 2, 3, 60])))


def test_series_in_fractional_powers():
    rng = random.Random(1)
    for _ in range(200):
        shift = random_power(rng)
        table = {shift + QQ((i, 2)): rng.randint(1, 5) for i in range(rng.randint(0, 6))}
        prec, whole = rng.choice([0, shift]) + random_power(rng) / 10, s.puiseux_series(table)
        assert whole.prec() == Infinity and terms(whole) == table
        assert_cut(s.puiseux_series(table, prec), whole, prec)
        assert_cut(whole.add_bigoh(prec), whole, prec)


@pytest.mark.parametrize("variable", ["q", "x"])
def test_products(variable):
    """The products of Rogers and Ramanujan in a root of the variable, times a power of it."""
    rng, coefficients = random.Random(2), s.VirasoroMinimalModel(2, 5).character(1, 2, 60).list()
    for _ in range(100):
        shift, root = random_power(rng), rng.choice([1, 1, 2, 3])
        whole = s.puiseux_series({shift + QQ((i, root)): c for i, c in enumerate(coefficients)}, shift + QQ((60, root)))
        known = whole.add_bigoh(shift + QQ((30, root)))
        if variable != "q":
            ring = PuiseuxSeriesRing(ZZ, variable)
            known = ring(ring.laurent_series_ring()(known.laurent_part()), e=known.ramification_index())
        form = s.product_form(known)
        assert_cut(form.expand(), whole, shift + QQ((30, root)))
        for past in (-400, -1, 0, 1, 5, 40):
            prec = shift + QQ((past, root))
            assert_cut(form.expand(prec), whole, prec)
            assert_cut(form.expand(prec.floor()), whole, prec.floor())


@pytest.mark.parametrize(
    "m",
    [*MODELS, s.VirasoroMinimalModel(7, 15), s.SuperMinimalModel(3, 11)],
    ids=str,
)
def test_q_expansions_of_fermionic_sums(m):
    """These sums start at 1, however far below that the constants of their exponents are."""
    for r, t, sector in modules(m):
        F, whole = m.fermionic_sum(r, t, sector), s.to_puiseux(m.character(r, t, 10, sector=sector))
        for prec in (0, 5):
            assert_cut(F.q_expansion(prec), whole, prec)
