"""The jobs for limits and for values of q; see ``jobs.py`` for the form of the tables."""

from sage.all import QQ, polygen

from sage_rsos import (
    BressoudPaths,
    FermionicSum,
    GaussianBinomial,
    SuperMinimalModel,
    VirasoroMinimalModel,
    WeightedPaths,
)

COMPARISONS = [("limit of paths over a known length", "hills", (1000,), None)]
ALONE = [
    ("limit of Schur's sum", "schur", ()),
    *((f"limit of (25), k={k}", "equation_25", (k,)) for k in (1, 10)),
    *((f"limit of (25) at 1/q, k={k}", "appendix", (k,)) for k in (1, 10)),
    ("limit of a fermionic sum of M(13, 34)", "module", ("fermionic_sum",)),
    ("limit of a bosonic sum of M(13, 34)", "module", ("bosonic_sum",)),
    ("a polynomial of M(2, 11) at -q, L=15", "at_minus_q", (15,)),
    ("limit of Bressoud's sum, modulus 20", "bressoud", (20,)),
]
GROWTH = [("limit of a module's paths", "module_paths", (300, 3000))]

L, q = polygen(QQ, "L"), polygen(QQ, "q")


def schur():
    n, L = QQ["n, L"].gens()
    F = FermionicSum(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L])
    return F.limit, lambda G: FermionicSum([[1]]) == G


def equation_25(k):
    m = SuperMinimalModel(k)
    F = m.fermionic_sum(length=L)
    return lambda: F.limit(2, 0) + F.limit(2, 1), lambda G: G.expand(20) == m.character(prec=20)


def appendix(k):
    F = SuperMinimalModel(k).fermionic_sum(length=L)
    return lambda: F(q=1 / q).shift(k * L**2 / (2 * k + 4)).limit(k + 2, 0), lambda G: len(G.variables()) == k + 1


def module(kind):
    m = VirasoroMinimalModel(13, 34)
    F = getattr(m, kind)(5, 11, length=L)
    return lambda: F.limit(2, 0), lambda G: G.expand(12) == m.character(5, 11, 12)


def at_minus_q(length):
    F = VirasoroMinimalModel(2, 11).fermionic_sum(length=length)
    return lambda: F(q=-q).expand(), lambda f: f.polynomial() == F.expand().polynomial()(-q)


def bressoud(modulus):
    P = BressoudPaths(modulus, 3)
    return P.fermionic_sum(length=L).limit, lambda G: P.fermionic_sum() == G


def module_paths(prec):
    m = VirasoroMinimalModel(3, 7)
    return lambda: m.paths().limit(prec), lambda f: f == m.character(prec=prec)


def _hills():
    return WeightedPaths(
        [-1, 0, 1], heights=range(3), start=1, energy=lambda a, b, c: QQ((2 * b - a - c, 2)) if a <= b >= c else 0
    )


def hills(prec):
    P = _hills()
    return lambda: P.limit(prec), lambda f: f.list()


def hills_baseline(prec):
    """The package's transfer matrix, given a length that is enough."""
    P = _hills().subset(length=prec + 2)
    return lambda: P.generating_series(prec), lambda f: f.list()
