"""Sums against sets of paths, and the recurrences of paths of every family against their series."""

import random

import pytest
from random_sums import L, n
from sage.all import QQ, ZZ, dumps, loads, polygen

from sage_rsos import (
    BressoudPaths,
    FermionicSum,
    ForresterBaxterPaths,
    Proof,
    RSOSPaths,
    SuperMinimalModel,
    Trinomial,
    VirasoroMinimalModel,
    WeightedPaths,
    prove,
)
from sage_rsos.lattice.transfer.automaton import TransferSystem
from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.checker.values import T, value
from sage_rsos.proofs.translation import Translation


@pytest.mark.parametrize("k, order", [(1, 3), (2, 5)])
def test_equation_25_counts_the_paths(k, order):
    proof = prove(SuperMinimalModel(k).fermionic_sum(length=L), RSOSPaths(k))
    assert type(proof) is Proof and proof.recurrence().order() == order and loads(dumps(proof)) == proof


def test_equation_25_is_the_sum_of_trinomials():
    def part(exponent, a):
        return FermionicSum(exponent, factors=[Trinomial(L, a)], bilateral=True, parameters=[L])

    bosonic = part(n * (15 * n + 2) / 2, 5 * n) - part((3 * n + 1) * (5 * n + 1) / 2, 5 * n + 1)
    assert type(prove(SuperMinimalModel(1).fermionic_sum(length=L), bosonic)) is Proof


@pytest.mark.parametrize(
    "pair, paths",
    [
        ((3, 4), RSOSPaths(1, fusion=1, end=(1, 2))),
        ((4, 5), RSOSPaths(2, fusion=1, end=(1, 2))),
        ((2, 7), ForresterBaxterPaths(2, 7)),
        ((3, 5), ForresterBaxterPaths(3, 5)),
    ],
)
def test_finite_vacuum_sums(pair, paths):
    F = VirasoroMinimalModel(*pair).fermionic_sum(1, 1, length=2 * L + 1)
    assert type(prove(F, paths, length=2 * L + 1)) is Proof
    assert not prove(F, paths, length=2 * L + 3)


def test_a_wrong_set_of_paths_is_refuted_at_its_first_extra_path():
    F = SuperMinimalModel(2).fermionic_sum(length=L)
    first = next(i for i in range(20) if RSOSPaths(2, i).cardinality() != RSOSPaths(3, i).cardinality())
    assert prove(F, RSOSPaths(3)).counterexample() == prove(RSOSPaths(2), RSOSPaths(3)).counterexample() == first


def weighted(seed, length):
    rng = random.Random(seed)
    table = {(a, b, c): (rng.randint(0, 1), rng.randint(0, 1)) for a in range(3) for b in range(3) for c in range(3)}
    weights = dict(energy=lambda *v: table[v][0], constant=lambda *v: table[v][1])
    return WeightedPaths([-1, 1] if seed % 2 else [0, 1], length, heights=range(3), end=None, **weights)


@pytest.mark.parametrize(
    "paths",
    [
        lambda length: RSOSPaths(2, length, end=None),
        lambda length: RSOSPaths(1, length, start=2, end=3, fusion=3),
        lambda length: ForresterBaxterPaths(2, 5, length),
        lambda length: ForresterBaxterPaths(3, 5, length, start=2, end=None),
        lambda length: BressoudPaths(7, 2, max_length=length),
        lambda length: weighted(0, length),
        lambda length: weighted(1, length),
    ],
)
def test_paths_satisfy_their_recurrences(paths):
    rec = paths(None).recurrence()
    series = [paths(i).generating_series().polynomial() for i in range(rec.start(), rec.start() + rec.order() + 5)]
    t = series[0].parent().gen()
    for i in range(5):
        assert sum(c(t, t ** (rec.start() + i)) * f for c, f in zip(rec.coefficients(), series[i:])) == 0


@pytest.mark.parametrize("seed", range(6))
def test_a_translated_automaton_has_the_series_of_its_definition(seed):
    rng = random.Random(seed)

    def weights():
        return QQ(rng.randint(-2, 3)) / 2, QQ(rng.randint(-2, 3)) / 3

    moves = tuple((rng.randrange(3), rng.randrange(3), *weights()) for _ in range(5))
    system = TransferSystem((0, 0, 1), moves, ((0, *weights()), (2, *weights())), 1)
    statement = Translation([system], 1, 0, (2, 1), Budget()).statement()
    for i in range(3):
        expected = sum(c * T ** ZZ(e * statement.scale) for e, c in system.series(2 * i + 1).items())
        assert value(statement.sides[0], i, Budget()) == expected


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda F: prove(F, RSOSPaths(1, 4)), "every length"),
        (lambda F: prove(F, RSOSPaths(1), length=L / 2), "length must be"),
        (lambda F: prove(F, RSOSPaths(1), length=L**2), "length must be"),
        (lambda F: prove(F, RSOSPaths(1), length=4), "length must be"),
        (lambda F: prove(F, RSOSPaths(1), length=polygen(QQ, "M")), "length must be"),
        (lambda F: prove(F, RSOSPaths(1), length=L - 1), "negative"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(ValueError, match=words):
        call(SuperMinimalModel(1).fermionic_sum(length=L))
