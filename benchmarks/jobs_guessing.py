"""The jobs for ``fermionic_form``; see ``jobs.py`` for their form. We know of no other program to compare them with."""

from sage.all import QQ, ZZ, Graph, PowerSeriesRing, polygens, prod

from sage_rsos import FermionicSum, ForresterBaxterPaths, RSOSPaths, WeightedPaths, fermionic_form

ALONE = [
    *((f"guess Warnaar's gas, k={k}", "rsos", (k, 1)) for k in (3, 5, 6)),
    *((f"guess (25), k={k}", "rsos", (k, 2)) for k in (1, 2, 3, 4)),
    *((f"guess the gas of M{pair}", "bands", pair) for pair in ((2, 5), (3, 7), (3, 5), (2, 7), (2, 9), (3, 8))),
    *((f"guess Dyck paths by {by}, height {h}", "dyck", (h, by)) for h in (3, 5) for by in ("peaks", "valleys")),
    ("guess paths on a tadpole, height 3", "tadpole", (3,)),
    *((f"guess Motzkin paths, height {h}", "motzkin", (h,)) for h in (2, 3)),
    ("guess Andrews-Gordon, rank 3", "product", (9, (1, 2, 3, 6, 7, 8), 3)),
    ("guess Goellnitz-Gordon", "product", (8, (1, 4, 7), 2)),
    ("guess Capparelli", "product", (12, (2, 3, 9, 10), 2)),
    ("guess Kanade-Russell, modulus 9", "product", (9, (2, 3, 5, 8), 2)),
    ("guess Kanade-Russell, modulus 12", "product", (12, (2, 3, 5, 6, 7, 8, 11), 3)),
    ("guess Andrews-Gordon in z, rank 5", "andrews_gordon", (5,)),
]


def guessing(data, rank):
    return lambda: fermionic_form(data), lambda F: len(F.variables()) <= rank


def peaks(a, b, c):
    return a < b > c


def valleys(a, b, c):
    return a > b < c


def tops(a, b, c):
    return QQ(2 * b - a - c) / 2 if a <= b >= c else 0


def rsos(k, fusion):
    return guessing(RSOSPaths(k, fusion=fusion), k + fusion)


def bands(p, P):
    return guessing(ForresterBaxterPaths(p, P), 4)


def dyck(height, by):
    energy = peaks if by == "peaks" else valleys
    return guessing(WeightedPaths([1, -1], heights=range(height + 1), energy=energy), height)


def tadpole(height):
    graph = Graph([(0, 0), *((h, h + 1) for h in range(height))], loops=True)
    return guessing(WeightedPaths(graph, energy=peaks), height + 1)


def motzkin(height):
    return guessing(WeightedPaths([-1, 0, 1], heights=range(height + 1), start=1, energy=tops), height + 1)


def product(modulus, residues, rank):
    q = PowerSeriesRing(ZZ, "q", default_prec=70).gen()
    return guessing(1 / prod(1 - q**n for n in range(70) if n % modulus in residues), rank)


def andrews_gordon(rank):
    variables = polygens(QQ, [f"n{i}" for i in range(rank)])
    tails = [sum(variables[i:]) for i in range(rank)]
    return guessing(FermionicSum(sum(N**2 for N in tails), z=sum(tails)).expand(70), rank)
