"""Paths, characters and fermionic sums of every module, at every level."""

import random
from math import gcd

import oracle
import pytest
from oracle import assert_series
from sage.all import QQ, SR, ZZ, PowerSeriesRing, dumps, loads, polygen, prod

from sage_rsos import (
    CosetModel,
    FermionicSum,
    GaussianBinomial,
    ParticleConfigurations,
    RSOSPaths,
    SuperMinimalModel,
    VirasoroMinimalModel,
)
from sage_rsos.models import bosonic
from sage_rsos.models.nonunitary import NonUnitaryModel, NonUnitarySuperModel, NonUnitaryVirasoroModel

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

#: Every coset with P <= 14 that is not unitary.
COSETS = [
    (p, p + n * d, n) for n in range(1, 6) for p in range(2, 14) for d in range(2, (14 - p) // n + 1) if gcd(p, d) == 1
]


def coset(p, P, n):
    return CosetModel(QQ((n * p, P - p)) - 2, n)


def affine_character(p, d, r, prec):
    """The character of the level p/d - 2 and the weight r - 1, from the product form of the Weyl denominator."""
    ring = PowerSeriesRing(ZZ["z"].fraction_field(), "q", default_prec=prec)
    q, z = ring.gen(), ring.base_ring().gen()
    top = sum(q ** (d * j * (p * j + r)) * (z ** (r + 2 * p * j) - z ** (-r - 2 * p * j)) for j in range(-3, 4))
    bottom = prod((1 - q**i) * (1 - z**2 * q**i) * (1 - q**i / z**2) + ring(0, prec) for i in range(1, prec))
    return top.add_bigoh(prec) / bottom / (z - 1 / z)


@pytest.mark.parametrize(("p", "P", "n"), COSETS)
def test_every_module(p, P, n):
    m, rng = coset(p, P, n), random.Random(p * P)
    assert m.pair() == (p, P) and not m.is_unitary()
    weights = {label: m.conformal_weight(*label) for label in m.labels()}
    assert m.effective_central_charge() == m.central_charge() - 24 * min(h for x, h in weights.items() if x[2] % n == 0)
    for (r, s, sector), h in weights.items():
        twin = p - r, P - s, n - sector if (P - p) // n % 2 else sector
        assert weights[twin] == h and m.conformal_weight(r, s) <= h
        if (r, s, sector) <= twin:
            wanted = m.character(*twin[:2], 7, sector=twin[2])
            if n == 1 or rng.random() < 0.1:
                assert_series(m.fermionic_sum(r, s, sector=sector).expand(7), wanted, 7)
            if n > 2:  # the minimal models have tests of their own
                for algorithm in ("paths", "fermionic"):
                    assert_series(m.character(r, s, 7, algorithm, sector=sector), wanted, 7)


@pytest.mark.parametrize(("p", "P"), [(p, P) for p, P, n in COSETS if n == 2])
def test_every_superconformal_module(p, P):
    m = SuperMinimalModel(p, P)
    for r, s in m.labels()[: (p * P - p - P + 2) // 2]:  # the others are their twins
        wanted = m.character(p - r, P - s, 15)
        assert_series(m.fermionic_sum(r, s).expand(15), wanted, 15)
        for algorithm in ("paths", "fermionic"):
            assert_series(m.character(r, s, 15, algorithm), wanted, 15)


@pytest.mark.parametrize("seed", range(24))
def test_a_random_module(seed):
    rng = random.Random(seed)
    p, P, n = rng.choice([x for x in COSETS if x[2] == 1 + seed % 4])
    m, d = coset(p, P, n), (P - p) // n
    r, s, sector = rng.choice(m.labels())
    wanted = m.branching_function(r, s, sector, 30)
    for algorithm in ("paths", "fermionic"):
        assert_series(m.branching_function(r, s, sector, 30, algorithm), wanted, 30)
    # The general bosonic form, which the minimal models do not use.
    assert bosonic.coset_character(p, d, n, r, s, sector, 12).list() == m.character(r, s, 12, sector=sector).list()
    assert_series(m.fermionic_sum(r, s, sector=sector).expand(25), m.character(r, s, 25, sector=sector), 25)
    # The paths tend to q^((v^2 - (r - s)^2)/4n) times the branching function, and reach it below a known power.
    for length in (0, 1, 6, 7):
        paths = m.paths(length, r, s, sector)
        series = paths.generating_series()
        assert_series(m.fermionic_sum(r, s, sector=sector, length=length).expand(), series)
        reached = (n * (length - 1) - abs(paths.arguments()["end"][0] - s) + 3) // 2 if length else 0
        shift = (sector**2 - (r - s) ** 2) // 4
        limit = {n * e + shift: c for e, c in m.branching_function(r, s, sector, 100).dict().items()}
        assert all(series[e] == limit.get(e, 0) for e in range(reached))


@pytest.mark.parametrize(("p", "P", "n", "r", "sector"), [(2, 8, 2, 1, 1), (3, 9, 3, 2, 2), (2, 5, 1, 1, 0)])
def test_the_branching_of_affine_characters(p, P, n, r, sector):
    m, d = coset(p, P, n), (P - p) // n
    left = affine_character(p, d, r, 4) * affine_character(n + 2, 1, sector + 1, 4)
    labels = range(2 - (r + sector) % 2, P, 2)
    right = sum(left.parent()(m.branching_function(r, s, sector, 4)) * affine_character(P, d, s, 4) for s in labels)
    assert left == right and left.prec() == right.prec() == 4


def test_the_tabulated_vacuum_of_fusion_3():
    for algorithm in ("bosonic", "paths", "fermionic"):
        assert_series(coset(2, 11, 3).character(prec=9, algorithm=algorithm), [1, 0, 1, 1, 2, 2, 5, 5, 9], 9)


@pytest.mark.parametrize(("k", "s"), [(k, s) for k in (2, 3, 4, 6) for s in range(1, 2 * k + 1)])
def test_andrews_gordon(k, s):
    F = VirasoroMinimalModel(2, 2 * k + 1).fermionic_sum(1, s)
    N, i = [*F.variables(), 0], min(s, 2 * k + 1 - s)
    assert len(N) == k and F.exponent() == sum(x**2 for x in N) + sum(N[i - 1 :])
    assert [factor.arguments()["length"] for factor in F.factors()] == [x - y for x, y in zip(N, N[1:])]
    assert not any(F.arguments()[conditions] for conditions in ("congruences", "equations", "inequalities"))


@pytest.mark.parametrize(("s", "residues"), [(1, (3, 4, 5)), (3, (1, 4, 7))])
def test_goellnitz_gordon_from_the_paths(s, residues):
    m, t = SuperMinimalModel(2, 8), PowerSeriesRing(ZZ, "t").gen()
    product = 1 / prod((1 - t**e).add_bigoh(60) for e in range(1, 60) if e % 8 in residues)
    assert_series(m.paths(61, 1, s).generating_series(60) + m.paths(62, 1, s).generating_series(60), product, 60)
    F = m.fermionic_sum(1, s)
    (M,) = F.variables()
    assert 2 * F.exponent() == (M**2 + 2 * M if s == 1 else M**2)
    assert_series(F.expand(60), product, 60)


@pytest.mark.parametrize(("p", "P"), [(p, P) for P in range(5, 19) for p in range(2, P - 1) if gcd(p, P) == 1])
def test_the_vacuum_is_one_sum_with_nothing_to_spare(p, P):
    m = VirasoroMinimalModel(p, P)
    F = m.fermionic_sum()
    assert isinstance(F, FermionicSum) and len(F.variables()) == sum(QQ((P, p)).continued_fraction_list()) - 3
    for G in (F, m.fermionic_sum(length=20 + P // p % 2)):
        entries = [x.arguments() for x in G.factors() if isinstance(x, GaussianBinomial)]
        assert all(x["bottom"] not in (0, x["top"]) for x in entries)


@pytest.mark.parametrize(("k", "n"), [(0, 2), (1, 2), (3, 2), (1, 3), (2, 3), (2, 4)])
def test_finite_sums_at_an_end_that_is_not_steep(k, n):
    for m in [CosetModel(k, n), SuperMinimalModel(k)][: 2 if n == 2 else 1]:
        for r, s, sector in (x for x in m.labels() if 0 < x[2] < n):
            for length in (0, 1, 2, 5) if (r + s) % 3 else (6,):
                F = m.fermionic_sum(r, s, sector=sector, length=length)
                assert len(F.terms()) <= 2
                assert_series(F.expand(), m.paths(length, r, s, sector).generating_series())


@pytest.mark.parametrize("seed", range(36))
def test_a_variable_as_the_length(seed):
    rng, L = random.Random(seed), polygen(QQ, "L")
    n = 1 + seed % 3
    p, P = rng.choice(
        [x[:2] for x in COSETS if x[2] == n and x[1] < 13] if seed % 2 else [(p, p + n) for p in (2, 3, 5)]
    )
    m = coset(p, P, n) if n == 3 or seed % 8 < 2 else (VirasoroMinimalModel, SuperMinimalModel)[n - 1](p, P)
    r, s, sector = rng.choice(coset(p, P, n).labels())
    labels = dict(r=r, s=s, sector=sector if (r, s) == (1, 1) else rng.choice([None, sector]))
    F = m.fermionic_sum(
        length=L, algorithm=rng.choice(["fermionic", "schilling"]) if m.is_unitary() else None, **labels
    )
    assert [str(x) for x in F.parameters()] == ["L"]
    for length in range(1, 8):
        assert_series(F(L=length).expand(), m.paths(length, **labels).generating_series())


@pytest.mark.parametrize("algorithm", ["fermionic", "schilling"])
def test_the_papers_finite_character_at_every_length(algorithm):
    for k in range(4):
        F = SuperMinimalModel(k).fermionic_sum(length=SR("2*m1 + N"), algorithm=algorithm)
        for length in range(8):
            assert_series(F(m1=length // 2, N=length % 2).expand(), RSOSPaths(k, length).generating_series())


@pytest.mark.parametrize("base", [VirasoroMinimalModel, SuperMinimalModel])
def test_a_subclass_has_every_pair(base):
    class Mine(base):
        def weights(self):
            return sorted(set(self.kac_table().values()))

    assert type(Mine(3, 7)) is Mine and Mine(3, 7).weights()[0] < 0 == Mine(1).weights()[0]
    assert_series(Mine(3, 7).character(1, 2, 9, "paths"), base(3, 7).character(1, 2, 9), 9)


def test_the_classes_of_the_models_that_are_not_unitary():
    class Mine(NonUnitaryVirasoroModel):
        pass

    models = [VirasoroMinimalModel(3, 4), VirasoroMinimalModel(2, 5), SuperMinimalModel(1), SuperMinimalModel(2, 8)]
    kinds = [NonUnitaryModel, NonUnitaryVirasoroModel, NonUnitarySuperModel, Mine]
    assert [[i for i, m in enumerate(models) if isinstance(m, kind)] for kind in kinds] == [[1, 3], [1], [3], []]
    assert loads(dumps(NonUnitaryVirasoroModel(5, 2))) == models[1]
    assert isinstance(Mine(2, 5), Mine) and Mine(2, 5).central_charge() == QQ("-22/5")


@pytest.mark.parametrize("m", [VirasoroMinimalModel(1), VirasoroMinimalModel(3), SuperMinimalModel(1)])
def test_a_sum_with_no_path_keeps_its_variables(m):
    sums = [m.fermionic_sum(1, 3, length=length) for length in range(6)]
    assert len({F.variables() for F in sums}) == 1 and sums[0].variables()
    for length, F in enumerate(sums):
        assert_series(F.expand(), m.paths(length, 1, 3).generating_series())


@pytest.mark.parametrize("seed", range(30))
def test_the_sum_of_a_set_of_rsos_paths(seed):
    rng = random.Random(seed)
    k, n = rng.randrange(4), rng.randrange(1, 4)
    start, end = rng.randrange(1, k + n + 2), rng.choice(oracle.ends(k, n))
    length, family = rng.randrange(6), rng.choice([RSOSPaths, ParticleConfigurations])
    F = family(k, length, start=start, end=end, fusion=n).fermionic_sum()
    assert_series(F.expand(), oracle.series(oracle.paths(k, n, length, start, end)))


def test_fractional_levels():
    m = CosetModel(QQ("-4/3"), 2)
    assert loads(dumps(m)) == m == CosetModel("-4/3", 2) != CosetModel(QQ("-4/3"), 1)
    assert CosetModel(0.5, 1).kac_table() == VirasoroMinimalModel(5, 7).kac_table()
    assert (m.level(), m.central_charge()) == (SuperMinimalModel(2, 8).level(), QQ("-21/4"))


def test_both_orders_of_the_arguments():
    m = SuperMinimalModel(2)
    F = m.fermionic_sum(2, 4, length=6, algorithm="schilling")
    assert F == m.fermionic_sum("schilling", 6, 2, 4) == m.fermionic_sum("schilling", length=6, r=2, s=4)
    assert m.fermionic_sum(None, 6) == m.fermionic_sum(length=6) != F


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (lambda: CosetModel(QQ("-3/2"), 1), "p >= 2"),
        (lambda: CosetModel(-1, 1), "from 0"),
        (lambda: CosetModel(QQ((1, 10**7)), 1), "P = p"),
        (lambda: coset(2, 11, 3).character(1, 11), "label s"),
        (lambda: coset(2, 11, 3).paths(4, 1, 1, 1), "sector"),
        (lambda: SuperMinimalModel(2, 8).operator_basis(), "not unitary"),
        (lambda: SuperMinimalModel(2, 8).fermionic_sum(algorithm="schilling"), "does not apply"),
        (lambda: SuperMinimalModel(2, 8).fermionic_sum(z="particles"), "unitary models only"),
        (lambda: SuperMinimalModel(2, 8).character(prec=10**6, algorithm="fermionic"), "limit"),
        (lambda: SuperMinimalModel(2, 8).character(prec=10**6, algorithm="paths"), "limit"),
        (lambda: VirasoroMinimalModel(2, 1001).fermionic_sum(), "number of variables"),
        (lambda: VirasoroMinimalModel(101, 203).q_expansion(1, 2, 200), "character"),
    ],
)
def test_refusals(job, message):
    with pytest.raises(ValueError, match=message):
        job()
