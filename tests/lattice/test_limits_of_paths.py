"""The limit of a set of paths is the series of every long length; paths that have none are refused."""

import random
from itertools import product

import pytest
from sage.all import QQ, dumps, loads, polygen

from sage_rsos import (
    BressoudPaths,
    CosetModel,
    ForresterBaxterPaths,
    RSOSPaths,
    SuperMinimalModel,
    VirasoroMinimalModel,
    WeightedPaths,
    prove,
)
from sage_rsos.lattice.model import PathModel
from sage_rsos.lattice.paths import LatticePaths

L = polygen(QQ, "L")


def terms(f, prec):
    assert f.prec() == prec
    return dict(zip(f.exponents(), f.coefficients()))


def at(P, length, prec):
    return terms(P.subset(length=length).generating_series(prec), prec)


def random_paths(rng):
    """Weights of both signs: a table with a free zig-zag, changed by differences that cancel along a path."""
    steps, heights = rng.choice([[-1, 1], [-1, 0, 1], [-1, 0, 1], [-1, 1, 2]]), range(rng.randint(2, 3))
    tilt = {(a, b): rng.choice([0, 1, -2]) * (b > 0) for a, b in product(heights, repeat=2)}
    lift, energy, constant = {edge: rng.randint(-2, 2) for edge in tilt}, {}, {}
    for a, b, c in product(heights, repeat=3):
        e = rng.choice([1] * 12 + [0, 0, 2, QQ((1, 2)), -1])
        e, k = (0, 0) if a == c and a + b == 1 else (e, rng.choice([0, 0, 1, -3 * abs(e)]))
        energy[a, b, c] = e + tilt[b, c] - tilt[a, b]
        constant[a, b, c] = k + tilt[a, b] + lift[b, c] - lift[a, b]
    return WeightedPaths(
        steps,
        heights=heights,
        start=rng.choice(heights),
        end=rng.choice([0, 0, 0, 0, 1, None]),
        energy=lambda *vertex: energy[vertex],
        constant=lambda *vertex: constant[vertex],
    )


def check_random_limit(seed):
    """Return the kind of answer for the paths of this seed, once it is compared with long paths."""
    rng = random.Random(seed)
    P, (modulus, residue) = random_paths(rng), rng.choice([(None, 0), (2, 1), (6, 0), (12, 7)])
    lengths = [72 + residue + j * (modulus or 1) for j in range(6 if modulus is None else 3)]
    try:
        f = P.limit(8, modulus, residue)
    except ValueError as error:
        if "falls" in str(error):
            assert min(min(at(P, length, 0), default=0) for length in lengths) < -15, P
            return "falls"
        near, far = ([at(P, length + more, 40) for length in lengths] for more in (-36, 0))
        if "residue" in str(error):
            assert any(found != far[0] for found in far), P
            return "residue"
        assert near != far, P
        return "grows"
    assert all(at(P, length, 8) == terms(f, 8) for length in lengths), P
    return "series" if f else "zero"


def test_random_weights_of_both_signs():
    assert {check_random_limit(seed) for seed in range(60)} == {"series", "zero", "residue", "falls", "grows"}


@pytest.mark.parametrize("modulus, i", [(4, 1), (4, 2), (5, 1), (6, 2), (7, 3), (8, 1), (8, 4)])
def test_bressoud_paths_and_their_finite_sum(modulus, i):
    P = BressoudPaths(modulus, i)
    F, expected = P.fermionic_sum(length=L), terms(P.generating_series(30, "product"), 30)
    assert terms(P.limit(30), 30) == terms(F.limit().expand(30), 30) == expected
    assert F.limit() == P.fermionic_sum() and loads(dumps(F)) == F
    for length in range(9):
        assert F(L=length).expand() == P.subset(max_length=length).generating_series(algorithm="transfer")
    with_z = P.fermionic_sum("peaks", length=2 * L + 1)
    assert with_z(L=4).expand() == P.subset(max_length=9).generating_series(z=lambda a, b, c: a < b > c)
    assert with_z.limit() == P.fermionic_sum("peaks")
    part = P.subset(content={1: 2})
    assert part.fermionic_sum(length=L)(L=9).expand() == part.subset(max_length=9).generating_series()
    assert terms(part.fermionic_sum(length=L).limit().expand(20), 20) == terms(part.generating_series(20), 20)
    if modulus < 7:
        assert prove(F, P)


@pytest.mark.parametrize(
    "m", [VirasoroMinimalModel(3, 7), CosetModel(1, 2), CosetModel(1, 3), CosetModel(QQ("-1/2"), 2)], ids=str
)
def test_the_paths_of_a_module_tend_to_its_character(m):
    for r, s, sector in CosetModel.labels(m)[::3]:
        P = m.paths(r=r, s=s, sector=sector)
        root, f = P.transfer_system().denominator, P.limit(40)
        assert terms(f, 40) == at(P, 101, 40)
        assert f.padded_list()[f.valuation() :: root][:8] == m.character(r, s, 8, sector=sector).padded_list()


def test_a_late_change_is_waited_for():
    P = WeightedPaths([-1, 0, 1], heights=range(2), energy=lambda a, b, c: b, constant=lambda a, b, c: 500 * b)
    assert terms(P.limit(503), 503) == {0: 1, 501: 1, 502: 1}
    P = WeightedPaths([-1, 0, 1], heights=range(2), energy=lambda a, b, c: b, constant=lambda a, b, c: -30 * b)
    assert terms(P.limit(-430), -430) == at(P, 99, -430) != at(P, 29, -430)


@pytest.mark.parametrize(
    "P, reason",
    [
        (WeightedPaths([-1, 0, 1], heights=range(3), energy=lambda a, b, c: a < b > c), "grows without bound"),
        (WeightedPaths([-1, 0, 1], heights=range(2), constant=lambda a, b, c: 1000 * b), "grows without bound"),
        (WeightedPaths([-1, 1], heights=range(3), energy=lambda a, b, c: -1), "falls"),
        (RSOSPaths(2), "residue of the length modulo 2"),
        (ForresterBaxterPaths(2, 5), "residue of the length modulo 2"),
        (SuperMinimalModel(1).paths(), "residue of the length modulo 2"),
        (RSOSPaths(2, 10), "fixed length"),
        (BressoudPaths(5, 2, max_length=4), "fixed max_length"),
        (WeightedPaths([-1, 1], energy=lambda a, b, c: a < b > c), "heights"),
    ],
)
def test_paths_with_no_limit_are_refused_at_any_precision(P, reason):
    for prec in (0, 1, 20):
        with pytest.raises(ValueError, match=reason):
            P.limit(prec)


class SquareRule(PathModel):
    def heights(self):
        return range(3)

    def neighbours(self, x):
        return range(max(x - 1, 0), 3)

    def vertex_weight(self, i, x, y, z):
        return i**2 * y


class BoundedRule(SquareRule):
    def horizon(self, prec):
        return prec + 2


class LinearRule(SquareRule):
    vertex_weight = PathModel.vertex_weight

    def linear_weight(self, x, y, z):
        return y, -3 * y


class Own(LatticePaths):
    def __init__(self, rule, length=None, start=0, end=0, weight=None):
        super().__init__(rule(), length, start, end, weight)


def test_a_family_of_ones_own():
    for rule in (BoundedRule, LinearRule):
        assert terms(Own(rule).limit(20), 20) == at(Own(rule), 60, 20)
    with pytest.raises(ValueError, match="horizon"):
        Own(SquareRule).limit(20)


def test_a_strip_too_wide_for_an_automaton_and_bad_arguments():
    assert terms(RSOSPaths(10**5).limit(14, 3 * 2, 1), 14) == at(RSOSPaths(20), 31, 14)
    with pytest.raises(ValueError, match="modulo 6"):
        RSOSPaths(10**5).limit(14, 3)
    for arguments in [(-1,), (None,), (5, 0), (5, None, 1), (5, 2, "1")]:
        with pytest.raises((TypeError, ValueError)):
            RSOSPaths(1).limit(*arguments)
