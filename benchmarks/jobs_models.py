"""The jobs for the models that are not unitary; see ``jobs.py`` for their form."""

from operator import methodcaller
from timeit import timeit

from baselines import POLYNOMIALS, shift_by_reversal
from sage.all import set_random_seed

from sage_rsos import ForresterBaxterPaths, SuperMinimalModel

COMPARISONS = [
    ("tuned: fused SM(2, 8), L=200", "fused", (2, 8, 200), 10),
    ("tuned: fused SM(3, 11), L=200", "fused", (3, 11, 200), None),
    ("slowest module over vacuum, SM(3, 11)", "modules", (3, 11, 200), 0.2),
]
GROWTH = [
    ("split and fuse", "splitting", (10000, 100000)),
    ("fused particles", "particles", (10000, 100000)),
]

coefficients = methodcaller("list")


def fused(p, P, length):
    return lambda: ForresterBaxterPaths(p, P, length, fusion=2).generating_series(), coefficients


def fused_baseline(p, P, length):
    """A transfer matrix on FLINT polynomials in q, with the tuned shift and the lowest power of t kept aside.

    The table of the vertex weights is made before the clock starts.
    """
    paths = ForresterBaxterPaths(p, P, length, fusion=2)
    rule, end = paths.path_model(), paths.arguments()["end"]
    moves = {
        (x, y): [(z, *map(int, rule.linear_weight(x, y, z))) for z in rule.neighbours(y)]
        for x in range(1, P, 2)
        for y in rule.neighbours(x)
    }

    def job():
        sums = {(1, 3): (0, POLYNOMIALS.one())}
        for i in range(1, length):
            old, sums = sums, {}
            for (x, y), (low, f) in old.items():
                for z, slope, constant in moves[x, y]:
                    term = low + i * slope + constant, f
                    if (y, z) in sums:
                        (a, light), (b, heavy) = sorted((sums[y, z], term), key=lambda pair: pair[0])
                        term = a, light + (shift_by_reversal(heavy, (b - a) // 2) if b > a else heavy)
                    sums[y, z] = term
        return sums[end]

    def in_t(result):
        low, f = result
        return f(POLYNOMIALS.gen() ** 2).shift(low).list()

    return job, in_t


def _fermionic(p, P, prec, r, s):
    model = SuperMinimalModel(p, P)
    return lambda: model.character(r, s, prec, "fermionic"), lambda f: f.list() == model.character(r, s, prec).list()


def modules(p, P, prec):
    """The slowest of all the modules, which the set-up finds, against the vacuum."""
    labels = SuperMinimalModel(p, P).labels()
    slowest = max(labels, key=lambda label: min(timeit(_fermionic(p, P, prec, *label)[0], number=1) for _ in range(3)))
    return _fermionic(p, P, prec, *slowest)


def modules_baseline(p, P, prec):
    call, check = _fermionic(p, P, prec, 1, 1)
    call()  # the other side has run before too
    return call, check


def _long_path(length):
    """Random pieces end to end: sampling the whole would outweigh the job."""
    set_random_seed(0)
    pieces = ForresterBaxterPaths(3, 11, 1000, end=1, fusion=2)
    steps = "".join(pieces.random_element().steps() for _ in range(length // 1000))
    return pieces.replace(length=None).from_steps(steps)


def splitting(length):
    path = _long_path(length)
    return lambda: path.parent().fuse(*path.split()), lambda result: result == path


def particles(length):
    path = _long_path(length)
    gas = path.parent().gas()
    return lambda: gas.decode(gas.encode(path.plain_data())), lambda result: result == path.plain_data()
