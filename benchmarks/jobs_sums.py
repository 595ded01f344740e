"""The jobs for arithmetic on sums; see ``jobs.py`` for the form of the tables."""

from sage.all import QQ, polygen

from sage_rsos import FermionicSum, Trinomial, q_trinomial

COMPARISONS = [("sum of trinomials over a loop, L=100", "trinomials", (100,), None)]
GROWTH = [("adding up sums", "adding", (200, 2000))]


def adding(count):
    sums = [FermionicSum([[a]]) for a in range(1, count + 1)]
    return lambda: sum(sums).terms(), lambda terms: len(terms) == count


def trinomials(length):
    j = polygen(QQ, "j")
    F = FermionicSum(10 * j**2 + j, factors=[Trinomial(length, 5 * j, 0, "round")], bilateral=True)
    return F.expand, lambda f: f.list()


def trinomials_baseline(length):
    """The package's own ``q_trinomial`` in a loop, which is far faster than Sage's binomials."""

    def job():
        reach = range(-(length // 5), length // 5 + 1)
        return sum(q_trinomial(length, 5 * j, form="round").shift(10 * j * j + j) for j in reach)

    return job, lambda f: f.list()
