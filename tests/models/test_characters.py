from itertools import product

import oracle
import pytest
from oracle import assert_series
from sage.all import QQ, ZZ, IntegrableRepresentation, LaurentPolynomialRing, PowerSeriesRing, RootSystem, prod

from sage_rsos import CosetModel, ParafermionModel, RSOSPaths, SuperMinimalModel, VirasoroMinimalModel, to_puiseux

VACUUM = ["bosonic", "paths", "walks", "fermionic", "schilling", "operators"]
PARAFERMION = ["bosonic", "lepowsky-primc", "jacob-mathieu", "dual"]


@pytest.mark.parametrize("algorithm", VACUUM)
def test_known_vacuum_characters(algorithm):
    first = [1, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 4, 4, 4, 6, 7, 7, 8, 10]
    third = [1, 0, 0, 1, 1, 1, 1, 2, 3, 3, 3, 5, 7, 7, 8, 12, 15, 16, 19, 25]
    assert_series(SuperMinimalModel(1).character(algorithm=algorithm), first, 20)
    assert_series(SuperMinimalModel(3).character(algorithm=algorithm), third, 20)


def test_oeis():
    assert_series(VirasoroMinimalModel(1).character(prec=8), [1, 0, 1, 1, 2, 2, 3, 3], 8)  # A069910
    in_t = [c for term in (1, 1, 1, 2, 3, 4, 6, 8) for c in (term, 0)]  # A134157
    assert_series(SuperMinimalModel(1).character(1, 4, 16), in_t, 16)


@pytest.mark.parametrize("k", range(5))
@pytest.mark.parametrize("model", [SuperMinimalModel, VirasoroMinimalModel])
def test_every_module(model, k):
    m, prec = model(k), 41
    p, big = k + 2, k + 2 + m.fusion()
    x = m.character().parent().gen().add_bigoh(prec)
    assert str(x.parent().gen()) == ("t" if m.fusion() == 2 else "q")
    assert m.central_charge() == (1 - QQ(6) / (p * big) if m.fusion() == 1 else QQ("3/2") - QQ(12) / (p * big))
    assert set(m.kac_table()) == set(product(range(1, p), range(1, big)))
    for (r, s), h in m.kac_table().items():
        theta = sum(
            x ** (j * (j * p * big + r * big - s * p)) - x ** ((j * p + r) * (j * big + s)) for j in range(-4, 5)
        )
        if m.fusion() == 1:
            expected = theta / prod(1 - x**i for i in range(1, prec))
            assert h == QQ((big * r - p * s) ** 2 - 1) / (4 * p * big)
        else:
            ramond = (r - s) % 2
            expected = theta * prod((1 + x ** (2 * i - 1 + ramond)) / (1 - x ** (2 * i)) for i in range(1, prec))
            assert h == QQ((big * r - p * s) ** 2 - 4) / (8 * p * big) + QQ(ramond) / 16
        for algorithm in ("bosonic", "paths", "walks"):
            assert_series(m.character(r, s, prec, algorithm), expected, prec)
        lengths = (60,) if m.fusion() == 2 and (r - s) % 2 else (60, 61)
        total = sum(m.paths(length, r, s).generating_series(60) for length in lengths)
        assert total.padded_list()[total.valuation() :: 3 - m.fusion()][:15] == expected.padded_list()[:15]


@pytest.mark.parametrize("k", range(7))
def test_vacuum_formulas_to_order_200(k):
    m = SuperMinimalModel(k)
    expected = m.character(prec=201)
    for algorithm in VACUUM[1:]:
        assert_series(m.character(prec=201, algorithm=algorithm), expected, 201)
    assert_series(m.fermionic_sum().expand(201), expected, 201)


@pytest.mark.parametrize("prec", [511, 512, 513, 1024, 5000])
def test_high_precision(prec):
    # The general coset has another numerator, another denominator and another division.
    assert_series(VirasoroMinimalModel(2).character(2, 2, prec), CosetModel(2, 1).character(2, 2, prec), prec)
    m, coset = SuperMinimalModel(3), CosetModel(3, 2)
    assert m.character(1, 2, 2 * prec).padded_list()[::2] == coset.character(1, 2, prec).padded_list()
    assert m.character(1, 1, 2 * prec).padded_list()[::2] == coset.character(1, 1, prec).padded_list()
    assert m.character(1, 1, 2 * prec + 3).padded_list()[3::2] == coset.character(prec=prec, sector=2).padded_list()


def test_great_level():
    for algorithm in VACUUM:
        assert_series(SuperMinimalModel(10**6).character(algorithm=algorithm), SuperMinimalModel(20).character(), 20)


@pytest.mark.parametrize("k", range(7))
def test_finite_formulas(k):
    m = SuperMinimalModel(k)
    for length in range(51 if k == 1 else 15):
        P = RSOSPaths(k, length)
        expected = oracle.transfer(k, 2, length) if length else oracle.series([(1,)])
        for algorithm in ("transfer", "fermionic", "schilling"):
            assert_series(P.generating_series(algorithm=algorithm), expected)
        if length < 12:
            assert_series(m.fermionic_sum("fermionic", length).expand(), expected)


def test_finite_formulas_at_low_precision():
    for k, length, prec in product((1, 3), (30, 31, 10**6), (0, 1, 2, 7, 13, 40)):
        P = RSOSPaths(k, length)
        for algorithm in ("fermionic", "schilling"):
            assert_series(P.generating_series(prec, algorithm), P.generating_series(prec), prec)


def test_many_variables():
    expected = ParafermionModel(9).character(0, 6, "dual")
    assert_series(ParafermionModel(80).fermionic_sum().expand(6), expected, 6)
    for algorithm in PARAFERMION[:3]:
        assert_series(ParafermionModel(300).character(prec=6, algorithm=algorithm), expected, 6)


def test_two_lengths_give_the_character():
    for k, length in product((1, 2, 5), range(12)):
        total = RSOSPaths(k, length).generating_series() + RSOSPaths(k, length + 1).generating_series()
        assert_series(SuperMinimalModel(k).character(prec=length + 2), total, length + 2)


CALLS = [
    *[(SuperMinimalModel(3).character, dict(algorithm=a)) for a in VACUUM],
    *[(SuperMinimalModel(3).character, dict(r=1, s=s, algorithm=a)) for a in VACUUM[:3] for s in (4, 5)],
    *[(SuperMinimalModel(3).character, dict(sector=2, algorithm=a)) for a in VACUUM[:3]],
    *[(VirasoroMinimalModel(2).character, dict(r=3, s=1, algorithm=a)) for a in VACUUM[:3]],
    *[(CosetModel(2, 3).branching_function, dict(r=1, s=5, sector=0, algorithm=a)) for a in VACUUM[:3]],
    *[(ParafermionModel(5).character, dict(charge=c, algorithm=a)) for a in PARAFERMION for c in (0, 2)],
    *[(RSOSPaths(3, 9).generating_series, dict(algorithm=a)) for a in ("transfer", "fermionic", "schilling", "walks")],
]


@pytest.mark.parametrize("function, options", CALLS)
def test_lower_precision_is_a_truncation(function, options):
    for prec in range(22):
        assert_series(function(prec=prec, **options), function(prec=prec + 10, **options), prec)


@pytest.mark.parametrize("algorithm", PARAFERMION)
def test_known_parafermions(algorithm):
    assert_series(ParafermionModel(3).character(0, 10, algorithm), [1, 0, 1, 2, 3, 4, 7, 8, 12, 16], 10)
    assert_series(ParafermionModel(4).character(0, 8, algorithm), [1, 0, 1, 2, 4, 5, 9, 12], 8)


def weight_multiplicities(level, weight, depth):
    """The affine character as {(weight of su(2), depth): multiplicity}, by Sage's Freudenthal formula."""
    fundamental = RootSystem(["A", 1, 1]).weight_lattice(extended=True).fundamental_weights()
    module = IntegrableRepresentation((level - weight) * fundamental[0] + weight * fundamental[1])
    return {(weight + 2 * d - 2 * b, d): module.m((d, b)) for d in range(depth) for b in range(2 * d + weight + 1)}


@pytest.mark.parametrize("order", range(2, 8))
def test_parafermions_are_string_functions(order):
    m, prec = ParafermionModel(order), 9
    q = PowerSeriesRing(ZZ, "q").gen()
    known = weight_multiplicities(order, 0, prec + order)
    assert m.central_charge() == QQ((3 * order, order + 2)) - 1
    for charge in range(order):
        string = q.parent()([known[2 * charge, charge + d] for d in range(prec)], prec)
        assert m.conformal_weight(charge) == charge - QQ((charge**2, order))
        for algorithm in PARAFERMION[: 4 if order > 2 else 2]:
            assert_series(m.character(charge, prec, algorithm), string * prod(1 - q**i for i in range(1, prec)), prec)
            assert_series(m.character(charge, 30, algorithm), m.character(-charge % order, 30), 30)


@pytest.mark.parametrize("k", [1, 2, 4])
def test_dual_polynomial(k):
    m = ParafermionModel(k + 2)
    for length in range(11):
        top = QQ((k * length**2, 2 * (k + 2))) - m.conformal_weight(length % (k + 2))
        powers = [top - QQ(oracle.weight(p)) for p in oracle.paths(k, 2, length)]
        assert all(power in ZZ and power >= 0 for power in powers)
        assert_series(m.finitized_character(length), [powers.count(i) for i in range(60)])


@pytest.mark.parametrize("k, n", [(0, 3), (1, 1), (1, 2), (2, 2), (1, 3), (2, 3), (3, 3), (1, 4), (4, 4)])
def test_branching_functions_rebuild_the_product_of_affine_characters(k, n):
    m, prec = CosetModel(k, n), 5
    ring = PowerSeriesRing(LaurentPolynomialRing(ZZ, "z"), "q")
    z, q = ring.base_ring().gen(), ring.gen()

    def character(level, weight):
        terms = weight_multiplicities(level, weight, prec).items() if level else [((0, 0), 1)]
        return sum(c * z**mu * q**d for (mu, d), c in terms).add_bigoh(prec)

    top = [character(k + n, weight) for weight in range(k + n + 1)]
    for r, sector in product(range(1, k + 2), range(n + 1)):
        labels = [s for (a, s, b) in m.labels() if (a, b) == (r, sector)]
        total = sum(ring(m.branching_function(r, s, sector, prec)) * top[s - 1] for s in labels)
        assert total.prec() == prec and total == character(k, r - 1) * character(n, sector)


@pytest.mark.parametrize("k, n", list(product(range(5), range(1, 5))))
def test_coset_modules(k, n):
    m = CosetModel(k, n)
    for r, s, sector in m.labels():
        expected = m.character(r, s, 12, sector=sector)
        assert expected[0] > 0
        for algorithm in ("paths", "walks"):
            assert_series(m.character(r, s, 12, algorithm, sector=sector), expected, 12)
        twin = (k + 2 - r, k + n + 2 - s, n - sector)
        assert m.conformal_weight(*twin) == m.conformal_weight(r, s, sector) >= m.conformal_weight(r, s)
        assert_series(m.character(*twin[:2], 12, sector=twin[2]), expected, 12)
        for length in (40, 41):
            total = m.paths(length, r, s, sector).generating_series(40)
            assert total.padded_list()[total.valuation() :: 2][:6] == expected.padded_list()[:6]


def test_to_puiseux():
    f = SuperMinimalModel(1).character(prec=8)
    g = to_puiseux(f, QQ("-7/240"))
    assert g.exponents() == [QQ((i, 2)) - QQ("7/240") for i in (0, 3, 4, 5, 6, 7)]
    assert g.coefficients() == [1, 1, 1, 1, 1, 2] and g.prec() == 4 - QQ("7/240")
    assert str(to_puiseux(f.add_bigoh(5))) == "1 + q^(3/2) + q^2 + O(q^(5/2))"
    assert str(to_puiseux(f.add_bigoh(3))) == "1 + O(q^(3/2))"
    assert str(to_puiseux(f.add_bigoh(0), 0.5)) == "O(q^(1/2))"
    assert str(to_puiseux(RSOSPaths(2, 4).generating_series())) == "1 + q^2 + q^4"
    assert str(to_puiseux(RSOSPaths(2, 1).generating_series())) == "0"
    assert str(to_puiseux(VirasoroMinimalModel(1).character(prec=3), 1)) == "q + q^3 + O(q^4)"
