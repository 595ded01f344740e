"""The jobs for recurrences and proofs; see ``jobs.py`` for their form. Sage has nothing to compare them with."""

from sage.all import QQ, SR, Infinity, floor, polygens

from sage_rsos import (
    FermionicSum,
    ForresterBaxterPaths,
    GaussianBinomial,
    Pochhammer,
    RSOSPaths,
    SuperMinimalModel,
    Trinomial,
    VirasoroMinimalModel,
    prove,
)

ALONE = [
    ("prove Schur's first identity", "schur", (0,)),
    ("prove Schur's second identity", "schur", (1,)),
    ("prove the finite binomial theorem", "binomial_theorem", ()),
    ("prove (67)", "equation_67", ()),
    ("prove (71)", "equation_71", ()),
    *((f"prove (25) = paths, k={k}", "equation_25", (k,)) for k in (1, 2, 3, 4)),
    ("prove (25) = trinomials, k=1", "trinomials", ()),
    *((f"prove vacuum = paths, M({p}, {P})", "vacuum", (p, P)) for p, P in ((3, 4), (4, 5), (5, 6), (2, 7), (3, 5))),
    *((f"recurrence in z, Andrews-Gordon rank {rank}", "andrews_gordon", (rank,)) for rank in (1, 2, 3)),
    ("recurrence in z, Kanade-Russell", "kanade_russell", ()),
]

m, n, L = polygens(QQ, "m, n, L")


def in_L(exponent, *factors, **options):
    return FermionicSum(exponent, factors=factors, parameters=[L], **options)


def proving(left, right, **options):
    return lambda: prove(left, right, **options), bool


def schur(a):
    binomial = GaussianBinomial(L, floor(SR(L - 5 * n - a) / 2))
    bosonic = in_L(n * (5 * n + 1 + 2 * a) / 2, binomial, sign=n, bilateral=True)
    return proving(in_L(n**2 + a * n, GaussianBinomial(L - n - a, n)), bosonic, start=a)


def binomial_theorem():
    product = in_L(0 * L, Pochhammer(L, start=0, z=1, power=1))
    return proving(in_L(n * (n - 1) / 2, GaussianBinomial(L, n), z=n, sign=n), product)


def equation_67():
    left = in_L(L * (L + 1) / 2 - m, Pochhammer(L - 2 * m), Pochhammer(m, step=2))
    return proving(left, in_L(L**2 - 2 * L * m + 2 * m**2, Pochhammer(L - 2 * m), Pochhammer(m)))


def equation_71():
    right = FermionicSum(2 * m**2, z=m, factors=[Pochhammer(2 * m), Pochhammer(Infinity, start=1, step=2, z=1)])
    return proving(FermionicSum(m, z=m, factors=[Pochhammer(2 * m)]), right)


def equation_25(k):
    return proving(SuperMinimalModel(k).fermionic_sum(length=L), RSOSPaths(k))


def trinomials():
    direct = in_L(n * (15 * n + 2) / 2, Trinomial(L, 5 * n), bilateral=True)
    reflected = in_L((3 * n + 1) * (5 * n + 1) / 2, Trinomial(L, 5 * n + 1), bilateral=True)
    return proving(SuperMinimalModel(1).fermionic_sum(length=L), direct - reflected)


def vacuum(p, P):
    paths = RSOSPaths(p - 2, fusion=1, end=(1, 2)) if p + 1 == P else ForresterBaxterPaths(p, P)
    return proving(VirasoroMinimalModel(p, P).fermionic_sum(1, 1, length=2 * L + 1), paths, length=2 * L + 1)


def andrews_gordon(rank):
    variables = polygens(QQ, [f"n{i}" for i in range(rank)])
    tails = [sum(variables[i:]) for i in range(rank)]
    return FermionicSum(sum(N**2 for N in tails), z=sum(tails)).recurrence, lambda rec: rec.order() == rank + 1


def kanade_russell():
    F = FermionicSum(m**2 + 3 * m * n + 3 * n**2, z=m + 2 * n, factors=[Pochhammer(m), Pochhammer(n, step=3)])
    return F.recurrence, lambda rec: rec.order() == 9
