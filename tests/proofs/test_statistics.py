"""Identities in which z counts a statistic of the vertices."""

import random
from itertools import product

import pytest
from sage.all import QQ, dumps, loads, polygens

import sage_rsos as s
from sage_rsos import FermionicSum as F
from sage_rsos import GaussianBinomial, Proof, prove
from sage_rsos.proofs.budget import Budget
from sage_rsos.proofs.checker.values import T, Z, value
from sage_rsos.proofs.claims import Claim

n, L = polygens(QQ, "n, L")
FAMILIES = [
    s.RSOSPaths(2),
    s.ForresterBaxterPaths(2, 7),
    s.FlattenedPaths(3, 8),
    s.BressoudPaths(7, 3),
    s.BressoudPaths(6, 2),
    s.VirasoroMinimalModel(2, 5).paths(r=1, s=2),
    s.WeightedPaths([2, -1], heights=range(4), end=None, constant=lambda a, b, c: (a - c) / 3),
]


def peak(a, b, c):
    return a < b > c


@pytest.mark.parametrize("P", FAMILIES, ids=str)
def test_the_checker_counts_what_the_paths_have(P):
    rng = random.Random(str(P))
    table = {vertex: rng.randint(-2, 2) for vertex in product(range(9), repeat=3)}
    statement = Claim([P], 0, None, Budget(), table).statement
    for length in (0, 1, 2, 7, 8):
        paths = P.subset(**{"length" if "length" in P.arguments() else "max_length": length})
        total = 0
        for path in paths:
            h = path.heights()
            total += T ** int(path.weight() * statement.scale) * Z ** sum(map(table.get, zip(h, h[1:], h[2:])))
        assert value(statement.sides[0], length, Budget()) == total


def test_a_variable_counts_the_peaks():
    P, S = s.BressoudPaths(5, 2), F(n**2, z=n, factors=[GaussianBinomial(L - n, n)], parameters=[L])
    proof = prove(P, S, z=peak)
    assert proof and "z counts the statistic" in repr(proof) and "$z^s q^w$" in proof.paragraph()
    assert loads(dumps(proof)) == proof and prove(P, S(z=1)) and not prove(P, S)
    assert prove(P, S, z=lambda a, b, c: a < b)  # in this strip every rising edge leads to a peak
    wrong = loads(dumps(prove(P, S, z=lambda a, b, c: a > b < c)))
    assert wrong.counterexample() == 2 and "coefficient of z^0*q is 1 on the left and 0 on the right" in repr(wrong)
    with pytest.raises(ValueError):
        Proof(**{**proof.arguments(), "z": dict.fromkeys(proof.arguments()["z"], 1)})


def test_a_vertex_that_is_first_met_late():
    P = s.WeightedPaths([1, -1], heights=range(9))
    assert prove(P, P, z=lambda a, b, c: b == 8)
    assert prove(P, s.WeightedPaths([1, -1], heights=range(8)), z=peak).counterexample() == 16


@pytest.mark.parametrize(
    "job, words",
    [
        (lambda: prove(F(n**2, z=n), F(n**2, z=n), z=peak), "no side is one"),
        (lambda: prove(FAMILIES[0], FAMILIES[0], z=3), "must be a function"),
        (lambda: prove(FAMILIES[0], FAMILIES[0], z=lambda a, b, c: b / 2), "must be an integer"),
        (lambda: prove(FAMILIES[0], FAMILIES[0], z={}), "at the heights"),
    ],
)
def test_refusals(job, words):
    with pytest.raises((TypeError, ValueError), match=words):
        job()


def test_a_huge_statistic_is_refused():
    P = s.BressoudPaths(5, 2)
    with pytest.raises(ValueError, match="the statistic of the heights"):
        prove(P, P, z=lambda *vertex: 10**6)
