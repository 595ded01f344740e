"""One or more objects of every public class, as the files in ``stored/`` hold them.

Those files are what users have on disk, so they are never rewritten. New classes
and a new stored format add their own: run this script under each Sage, with a file name.
"""

import sys
from functools import cache

from sage.all import QQ, SR, ZZ, Infinity, floor, polygen, polygens, save

import sage_rsos as s


@cache
def outcomes():
    """One proof of each kind, since a certificate depends on how its sides are translated."""
    n, L = polygens(QQ, "n, L")
    binomial = s.GaussianBinomial

    def in_length(exponent, *factors, **options):
        return s.FermionicSum(exponent + 0 * L, factors=factors, parameters=[L], **options)

    schur = in_length(n**2, binomial(L - n, n))
    bosonic = in_length(n * (5 * n + 1) / 2, binomial(L, floor(SR(L - 5 * n) / 2)), sign=n, bilateral=True)
    return {
        "recurrence": schur.recurrence(),
        "refutation": s.prove(schur, schur.replace(inequalities=[3 - n])),
        "proof with a floor": s.prove(schur, bosonic),
        "proof with paths": s.prove(s.SuperMinimalModel(1).fermionic_sum(length=L), s.RSOSPaths(1)),
        "proof with a trinomial": s.prove(in_length(0, s.Trinomial(L, 1)), in_length(0, s.Trinomial(L, -1))),
        "proof in z": s.prove(s.FermionicSum(n, z=n), s.FermionicSum([], factors=[s.Pochhammer(Infinity, z=1)])),
        "proof with cases": s.prove(
            in_length(0, binomial(L + n, n), z=n), in_length(0, s.Pochhammer(L + 1, start=0, z=1))
        ),
    }


def guesses():
    n, L = polygens(QQ, "n, L")
    gas = s.FermionicSum(n**2, factors=[s.GaussianBinomial(L - n, n)], parameters=[L])
    return {
        "guess for paths": s.GuessedSum(gas, start=1, sizes=[2], searched=17, tested=25),
        "guess for a series": s.GuessedSum(s.FermionicSum(n**2 / 2, z=n), prec=QQ("41/2"), fixing=5, confirming=36),
    }


@cache
def cancelled():
    """A proof with two terms that cancel, and converge only by their linear part. Version 1.1.0 saved it."""
    m, n, L = polygens(QQ, "m, n, L")
    schur = s.FermionicSum(n**2, factors=[s.GaussianBinomial(L - n, n)], parameters=[L])
    X = s.FermionicSum(n * m + n + m)
    return {"proof with cancelled terms": s.prove(schur + X - X.replace(inequalities=[2 * n + 1]), schur)}


@cache
def limits_and_products():
    """What has no form in version 1.1.0: proofs in q alone or with a statistic, provisos, and a module's paths."""
    m, n, L = polygens(QQ, "m, n, L")
    z, G = polygen(QQ, "z"), s.FermionicSum(n**2)
    finite = s.FermionicSum(n**2, z=n, factors=[s.GaussianBinomial(L - n, n)], parameters=[L])
    capparelli = s.FermionicSum(2 * m**2 + 6 * m * n + 6 * n**2, factors=[s.Pochhammer(m), s.Pochhammer(n, step=3)])
    ising, paths = s.VirasoroMinimalModel(3, 4), s.WeightedPaths({0: [0, 1], 1: [0]}, energy=lambda a, b, c: b)
    return {
        "proof by a Bailey pair": s.prove(G, s.product_form(G)),
        "proof by a limit": s.prove(capparelli, s.product_form(capparelli, 100)),
        "proof by the valence formula": s.prove(ising.fermionic_sum(1, 3), ising.bosonic_sum(1, 3)),
        "proof with a statistic": s.prove(finite, paths, z=lambda a, b, c: b),
        "limit": finite.limit(),
        "sum with a proviso": ((1 - z) * s.FermionicSum(n**2, z=n + L, parameters=[L]))(z=0),
        "ring": G.parent(),
        "paths of a module": s.VirasoroMinimalModel(2, 5).paths(r=1, s=2),
    }


def objects():
    m, n = polygens(QQ, "m, n")
    j, L = polygens(QQ, "j, L")
    gas = s.RSOSPaths(3, content={0.5: 1, 1.5: 1, 2.5: 1})
    return {
        "paths": s.RSOSPaths(3, 8, start=2, end=(3, 4), fusion=3, weight=QQ("7/2")),
        "all paths": s.RSOSPaths(2, end=None),
        "content": gas,
        "path": s.RSOSPath([1, 3, 5, 5, 3, 1], k=7),
        "path of a content": gas.last(),
        "path of fusion 3": s.RSOSPath([2, 5, 4], fusion=3),
        "particle": s.RSOSPath([1, 3, 3, 1]).particles()[0],
        "configurations": s.ParticleConfigurations(2, 9, weight=QQ("21/2")),
        "configuration": s.ParticleConfiguration({0.5: [2, 0], 1: [1], 2.5: [0]}, k=5),
        "strings": s.OperatorStrings(2, length=8, fusion=3),
        "string": s.OperatorString("a*_9 a*_7 a_3^2", k=4),
        "words": s.OperatorWords(2, (3, 3)),
        "word": s.OperatorString("a*_2", ground_state=(3, 3)),
        "crystal": gas.crystal(),
        "crystal element": gas.crystal()[3],
        "super": s.SuperMinimalModel(3),
        "virasoro": s.VirasoroMinimalModel(2),
        "coset": s.CosetModel(2, 3),
        "parafermion": s.ParafermionModel(4),
        "kac table": s.SuperMinimalModel(1).kac_table(),
        "sum": s.SuperMinimalModel(2).fermionic_sum(),
        "finite sum": s.SuperMinimalModel(1).fermionic_sum(length=6),
        "empty sum": s.SuperMinimalModel(0).fermionic_sum(),
        "own sum": s.FermionicSum(m**2 + n**2 / 3, sign=m, congruences=[(m + n, 2)], inequalities=[n - m]),
        "pochhammer": s.Pochhammer(Infinity, start=QQ("1/2"), sign=-1, power=2),
        "binomial": s.GaussianBinomial(m + n, [0, 1], step=2),
        "product": s.product_form(s.FermionicSum([[1]]).expand(20)),
        "interpenetration": s.Interpenetration(1.5, 3),
        "any configurations": s.ParticleConfigurations(3, 6, start=2, end=None, fusion=3),
        "any configuration": s.RSOSPath([4, 4, 6, 4, 2, 4, 4, 6, 4, 4], k=3).to_particle_configuration(),
        "two components": s.RSOSPaths(3, start=2, end=(4, 4), content={0.5: 1, 2.5: 2}).crystal(),
        "basis": s.SuperMinimalModel(2).operator_basis(2, 4),
        "bilateral sum": s.FermionicSum(m**2 + n**2, bilateral=[m], z=m - n),
        "any symbol": s.Pochhammer(n - 1, start=n, sign=-1, extended=True, base_sign=-1),
        "combination": 2 * s.FermionicSum(n**2) - s.FermionicSum.nahm(1, 0, QQ("-1/48")),
        "expansion": s.SuperMinimalModel(1).q_expansion(1, 3, 4),
        "band paths": s.ForresterBaxterPaths(3, 8, 9, start=2, end=None, weight=4),
        "all band paths": s.ForresterBaxterPaths(2, 5),
        "unitary band paths": s.ForresterBaxterPaths(3, 4, 6),
        "band path": s.ForresterBaxterPath([1, 2, 3, 4, 3, 2, 3], 2, 5),
        "band crystal": s.ForresterBaxterPaths(3, 8, 12, content={1: 1, 2: 1}).crystal(),
        "flattened paths": s.FlattenedPaths(3, 8, 2),
        "flattened path": s.FlattenedPaths(3, 8, 2).from_steps("HUUH"),
        "bressoud paths": s.BressoudPaths(7, 2),
        "bressoud content": s.BressoudPaths(6, 3, weight=12, content={1: 1, 2: 1}),
        "bressoud path": s.BressoudPath([0, 1, 2, 1, 2, 1, 0], 7),
        "non-unitary": s.VirasoroMinimalModel(3, 8),
        "non-unitary super": s.SuperMinimalModel(2, 8),
        "non-unitary table": s.VirasoroMinimalModel(2, 5).kac_table(),
        "bounded bressoud paths": s.BressoudPaths(6, 2, max_length=9),
        "bressoud crystal": s.BressoudPaths(7, 2, content={1: 1, 2: 1}, max_length=10).crystal(),
        "some flattened paths": s.FlattenedPaths(3, 8, 2, length=6, end=4),
        "weighted paths": s.WeightedPaths([2, -1], 6, energy=lambda a, b, c: (a - c) / 3, constant=lambda a, b, c: b),
        "paths on a graph": s.WeightedPaths({-1: [0, 4], 0: [-1], 4: [4, 0]}, end=None, constant=lambda a, b, c: b > 0),
        "weighted path": s.WeightedPaths([1, -1], 2, heights=ZZ, energy=lambda a, b, c: b)([0, -1, 0]),
        "trinomial": s.Trinomial(L, 2 * j + 1, 1, "round"),
        "sum with a parameter": s.FermionicSum(
            j**2 + L * j, factors=[s.Trinomial(L, j)], parameters=[L], coefficient=2 * j + 1
        ),
        "sum with a floor": s.FermionicSum(j**2, factors=[s.Pochhammer(floor(SR(j) / 2), z=1)]),
        "cancelled sums": s.FermionicSum(j**2 / 2 + L, parameters=[L]) * 0 + 1,
        "fused paths": s.ForresterBaxterPaths(3, 7, 6, start=2, end=None, weight=QQ("7/2"), fusion=2),
        "fused path": s.ForresterBaxterPath([2, 5, 4, 7], 2, 11, fusion=3),
        "fused crystal": s.ForresterBaxterPaths(2, 8, content={-1: 1, 1: 1}, fusion=2).crystal(),
        "fractional coset": s.CosetModel(QQ("-4/3"), 3),
        "sum in L": s.SuperMinimalModel(2, 8).fermionic_sum(1, 3, length=L),
        "product to a fractional precision": s.product_form(s.SuperMinimalModel(1).q_expansion().add_bigoh(1)),
        **outcomes(),
        **guesses(),
        **cancelled(),
        **limits_and_products(),
        "finite product": s.product_form(s.puiseux_series({QQ("1/5"): 2, QQ("7/10"): 2})),
    }


if __name__ == "__main__":
    errors = {"error": s.StatisticError("failed", s.RSOSPath([1, 3, 1])), "undecided": s.UndecidedError("no time")}
    save({**objects(), **errors}, sys.argv[1])
