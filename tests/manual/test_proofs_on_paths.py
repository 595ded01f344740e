"""Each statement of the pages on strings, walks, particles and the link, written out as it stands there.

The definitions below follow the text and share no code with the package, which is then compared with them.
"""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations_with_replacement, groupby, product
from math import comb, prod
from typing import NamedTuple

import oracle
import pytest
from sage.all import QQ, ZZ
from sage.combinat.q_analogues import q_binomial

from sage_rsos import OperatorStrings, RSOSPath

t = ZZ["t"].gen()
#: Level, fusion and greatest length.
RANGES = [(k, n, L) for k in range(4) for n, L in [(1, 8), (2, 6), (3, 4), (4, 3)]]
everywhere = pytest.mark.parametrize(("k", "n", "longest"), RANGES)


def binomial(a, b, base=t**2):
    return ZZ["q"](q_binomial(a, b))(base) if 0 <= b <= a else 0 * t


def total(paths):
    return sum((t ** int(2 * oracle.weight(p)) for p in paths), 0 * t)


def starts_and_lengths(k, n, longest):
    return product(range(1, k + n + 2), range(1, longest + 1))


def operators(path):
    """The pairs (mode, sign), from left to right."""
    halves = [(i, (path[i + 1] - path[i - 1]) // 2) for i in range(1, len(path) - 1)]
    return [(i, d // abs(d)) for i, d in halves for _ in range(abs(d))]


def counters(edge, i, n):
    return (edge[0] + edge[1] - n - 2) // 2, (n + (-1) ** i * (edge[0] - edge[1])) // 2


def second_step(mode, sign):
    return sign if mode % 2 else -sign


class Walk(NamedTuple):
    top: int
    start: int
    steps: tuple
    before: int = 0
    after: int = 0

    def end(self):
        return self.start + sum(self.steps)

    def turns(self):
        word = (self.before, *self.steps, self.after)
        return [int(x != y) for x, y in zip(word, word[1:])]

    def S(self):
        return sum(turn * (len(self.steps) - g) for g, turn in enumerate(self.turns()))

    def outside(self):
        return [x not in range(self.top + 1) for x in (self.start - self.before, self.end() + self.after)]

    def is_cornered(self):
        return not self.steps and all(self.outside())


@cache
def walks(top, start, m):
    found = (steps for steps in product((1, -1), repeat=m))
    return [steps for steps in found if all(0 <= x <= top for x in accumulate(steps, initial=start))]


def least_modes(x, y):
    """The list mu_0, ..., mu_m."""
    mu = [0, 1 if x[0] == y[0] else 2] if x else [0]
    for g in range(1, len(x)):
        mu.append(mu[-1] + (x[g] != x[g - 1]) + (y[g] != y[g - 1]))
    return mu


def test_the_gap_rule():
    for x, y, x2, y2, i, i2 in product(*[(1, -1)] * 4, range(6), range(-2, 9)):
        if second_step(i, x) == y:
            first = second_step(i2, x2) == y2 and (i2 > i or (i2 == i and x2 == x))
            excess = i2 - i - (x != x2) - (y != y2)
            assert first == (excess >= 0 and excess % 2 == 0)


@everywhere
def test_a_path_is_two_walks_and_a_partition(k, n, longest):
    for s, L in starts_and_lengths(k, n, longest - 1):
        expected, sums = {}, defaultdict(int)
        grounds = [(u, s - 1 - u) for u in range(k + 1) if 0 <= s - 1 - u <= n]
        assert len(grounds) == len(oracle.all_paths(k, n, 1, s)) == 1 + min(k, n, s - 1, k + n + 1 - s)
        for (u, v), m in product(grounds, range(min(k, n) * (L - 1) + 1)):
            for x, y in product(walks(k, u, m), walks(n, v, m)):
                mu, ends = least_modes(x, y), (u + sum(x), v + sum(y))
                sums[ends] += t ** sum(mu) * binomial(m + (L - 1 - mu[m]) // 2, m)
                if mu[m] <= L - 1:
                    for parts in combinations_with_replacement(range((L - 1 - mu[m]) // 2, -1, -1), m):
                        triple = (*(tuple(accumulate(z, initial=z0)) for z, z0 in ((x, u), (y, v))), parts)
                        expected[triple] = (Fraction(sum(mu), 2) + sum(parts), ends)
        found = {}
        for path in oracle.all_paths(k, n, L, s):
            U, V, parts = RSOSPath(path, k, n).to_walks()
            last = counters(path[-2:], L - 1, n)
            found[tuple(U), tuple(V), (*parts, *[0] * (len(U) - 1 - len(parts)))] = (oracle.weight(path), last)
            sums[last] -= total([path])
        assert found == expected and len(found) == len(oracle.all_paths(k, n, L, s))
        assert not any(sums.values())


@pytest.mark.parametrize(("k", "n"), [(1, 1), (2, 2), (3, 2), (2, 3), (2, 4)])
def test_the_rules_of_the_vacuum_basis(k, n):
    def strings(left, last):
        yield []
        for mode, sign in product(range(max(last[0], 1), left + 1), (1, -1)):
            if mode > last[0] or sign == last[1]:
                yield from ([(mode, sign), *rest] for rest in strings(left - mode, (mode, sign)))

    def obeys(string):
        U = list(accumulate((sign for _, sign in string), initial=0))
        V = list(accumulate(((-1) ** (i + 1) * sign for i, sign in string), initial=0))
        return min(U + V) >= 0 and max(U) <= k and max(V) <= n and U[-1] == 0 and V[-1] in (0, n)

    by_rules = {tuple(string) for string in strings(9, (0, 0)) if obeys(string)}
    paths = oracle.paths(k, n, 9) + oracle.paths(k, n, 10)
    assert by_rules == {tuple(operators(p)) for p in paths if 2 * oracle.weight(p) <= 9}
    basis = OperatorStrings(k, fusion=n)[: len(by_rules)]
    assert by_rules == {tuple(zip(string.modes(), string.charges())) for string in basis}


def gaps_of(path, k, n):
    """Step 1: the walks with their virtual steps, and the gaps."""
    s, L, rise = path[0], len(path) - 1, path[-1] - path[-2]
    u = max(0, s - 1 - n)
    listed = [(0, 1)] * (1 + counters(path, 0, n)[0] - u) + operators(path)
    listed.append((L, rise // n) if abs(rise) == n else (L - 1, listed[-1][1]))
    x, y = [sign for _, sign in listed], [second_step(*pair) for pair in listed]
    gaps = tuple(j - i for (i, _), (j, _) in zip(listed, listed[1:]))
    return Walk(k, u, tuple(x[1:-1]), x[0], x[-1]), Walk(n, s - 1 - u, tuple(y[1:-1]), y[0], y[-1]), gaps


def by_boundary(k, n, s, L):
    """The paths for each last edge and sign of the cap; a boundary may have none."""
    edges = [edge for edge in oracle.ends(k, n) if isinstance(edge, tuple)]
    found = {((b, c), x): [] for b, c in edges for x in (1, -1) if abs(c - b) < n or c - b == n * x}
    for path in oracle.all_paths(k, n, L, s):
        found[path[-2:], gaps_of(path, k, n)[0].after].append(path)
    return found


@everywhere
def test_lemma_1(k, n, longest):
    for s, L in starts_and_lengths(k, n, longest - 1):
        u0, v0 = max(0, s - 1 - n), min(n, s - 1)
        for (edge, cap), paths in by_boundary(k, n, s, L).items():
            steep = abs(edge[1] - edge[0]) == n
            mode, (u, v), triples = L if steep else L - 1, counters(edge, L - 1, n), set()
            for m in range(min(k, n) * L + 1):
                firsts = [Walk(k, u0, x, 1, cap) for x in walks(k, u0, m) if u0 + sum(x) == u]
                seconds = [Walk(n, v0, y, -1, second_step(mode, cap)) for y in walks(n, v0, m) if v0 + sum(y) == v]
                for U, V in product(firsts, seconds):
                    least = [a + b for a, b in zip(U.turns(), V.turns())]
                    room = mode - sum(least)
                    if (steep or not U.turns()[m]) and room >= 0 and room % 2 == 0:
                        for more in combinations_with_replacement(range(m + 1), room // 2):
                            triples.add((U, V, tuple(x + 2 * more.count(g) for g, x in enumerate(least))))
            assert sorted(triples) == sorted(gaps_of(path, k, n) for path in paths)
            for path in paths:
                gaps = gaps_of(path, k, n)[2]
                assert 2 * oracle.weight(path) == sum((len(gaps) - 1 - g) * x for g, x in enumerate(gaps))


def one_round(W):
    """Step 2: the next walk, the displacements, and which virtual steps were reversed."""
    first, last = W.outside()
    W = W._replace(before=-W.before if first else W.before, after=-W.after if last else W.after)
    kept = tuple(x for x, turn in zip((W.before, *W.steps), W.turns()) if not turn)
    following = Walk(W.top - 1, min(W.start, W.start - W.before), kept, W.before, W.after)
    assert following.end() == min(W.end(), W.end() + W.after)
    displacements, later = [], len(kept)
    for turn, group in groupby(W.turns()):
        size = len(list(group))
        if turn:
            displacements += [later] * (size // 2)
        else:
            later -= size
    if W.top >= 2 and following.is_cornered():
        displacements.append(0)
    return following, tuple(displacements), (first, last)


def peel(W):
    """The displacements of each round, the walks before and after the rounds, and the reversals."""
    rounds, chain, reversals = [], [W], []
    for _ in range(W.top):
        W, displacements, reversed_ends = one_round(W)
        rounds.append(displacements)
        chain.append(W)
        reversals.append(reversed_ends)
    return tuple(rounds), chain, reversals


def choices(numbers, bounds):
    return set(product(*(combinations_with_replacement(range(b, -1, -1), p) for p, b in zip(numbers, bounds))))


@pytest.mark.parametrize("K", [1, 2, 3, 4])
def test_lemma_2(K):
    most = 9
    for a, b, before, after in product(range(K + 1), range(K + 1), (1, -1), (1, -1)):
        every = [Walk(K, a, x, before, after) for m in range(most + 1) for x in walks(K, a, m) if a + sum(x) == b]
        by_numbers = defaultdict(list)
        for W in every:
            by_numbers[tuple(map(len, peel(W)[0]))].append(W)
        _, chain, reversals = peel(every[0])
        tau, rho = chain[-1].turns()[0], [sum(pair) for pair in reversals]
        for p in {*by_numbers, *product(range(3), repeat=K)}:
            # The list ts starts at t_1, and ms at m_0.
            ts, ms = [tau + 2 * sum(p[c:]) - sum(rho[c + 1 :]) for c in range(K)], [0]
            for t_c in reversed(ts):
                ms.insert(0, ms[0] + t_c - 1)
            if min(ms) < 0 or ms[0] > most:
                assert not by_numbers[p]
                continue
            assert sorted(peel(W)[0] for W in by_numbers[p]) == sorted(choices(p, ms[1:]))
            constant = sum(comb(t_c, 2) - (m if pair[0] else 0) for t_c, m, pair in zip(ts, ms, reversals))
            for W in by_numbers[p]:
                rounds, own_chain, own_reversals = peel(W)
                assert [len(x.steps) for x in own_chain] == ms and own_reversals == reversals
                assert sum(W.turns()) == ts[0] - rho[0] + 2 * W.is_cornered()
                assert W.S() == 2 * sum(map(sum, rounds)) + constant


def peeled_walk(path, k, n):
    """Step 3: the walk U with a bar, if there is one."""
    U = gaps_of(path, k, n)[0]
    if abs(path[-1] - path[-2]) == n:
        return U
    assert (not U.steps) == (U.end() == 0 and U.after == 1)
    return U._replace(steps=U.steps[:-1]) if U.steps else None


def particles(path, k, n):
    (U, V, gaps), bar, found = gaps_of(path, k, n), peeled_walk(path, k, n), defaultdict(list)
    m = len(U.steps)
    for c, displacements in enumerate(peel(bar)[0] if bar else (), 1):
        found[1 + QQ(c) / n] += displacements
    for c, displacements in enumerate(peel(V)[0][:-1] if n != 2 else (), 1):
        found[1 - QQ(c) / n] += displacements
    for g, (gap, position) in enumerate(zip(gaps, accumulate(V.steps, initial=V.start))):
        gap += 2 * U.is_cornered()
        if n == 2 and position == 1:
            found[QQ(1) / 2] += [(m - g) // 2] * (gap - U.turns()[g])
        else:
            found[QQ(1)] += [(m - g) // 2 if n == 2 else m - g] * ((gap - U.turns()[g] - V.turns()[g]) // 2)
    return {j: found[j] for j in sorted(found) if found[j]}


def by_content(paths, k, n):
    groups = defaultdict(dict)
    for path in paths:
        found = particles(path, k, n) if len(path) > 1 else {}
        groups[tuple((j, len(x)) for j, x in found.items())][path] = found
    return groups


@everywhere
def test_the_theorem_and_its_corollary(k, n, longest):
    for s, L in starts_and_lengths(k, n, longest):
        for paths in by_boundary(k, n, s, L).values():
            for content, group in by_content(paths, k, n).items():
                assert all(RSOSPath(path, k, n).displacements() == found for path, found in group.items())
                numbers, units = [p for _, p in content], [2 if (j, n) == (1, 2) else 1 for j, _ in content]
                bounds = [max(found[j][0] for found in group.values()) for j, _ in content]
                tables = {path: tuple(map(tuple, found.values())) for path, found in group.items()}
                assert sorted(tables.values()) == sorted(choices(numbers, bounds))
                (least,) = {oracle.weight(p) - sum(u * sum(d) for u, d in zip(units, x)) for p, x in tables.items()}
                factors = (binomial(p + b, p, t ** (2 * u)) for p, b, u in zip(numbers, bounds, units))
                assert total(group) == t ** int(2 * least) * prod(factors)


def test_the_example():
    U, V, gaps = gaps_of((2, 4, 4, 6, 4, 6, 4, 2, 4, 4, 2), 3, 2)
    assert [list(accumulate(W.steps, initial=W.start)) for W in (U, V)] == [
        [0, 1, 2, 3, 2, 1, 2, 1],
        [1, 0, 1, 0, 1, 2, 1, 0],
    ]
    assert gaps == (0, 1, 1, 4, 0, 2, 1, 1)
    assert [x + y for x, y in zip(U.turns(), V.turns())] == [0, 1, 1, 2, 0, 2, 1, 1]
    rounds, chain, reversals = peel(U)
    assert rounds == ((1,), (), (0,)) and [len(W.steps) for W in chain] == [7, 4, 2, 0]
    assert reversals == [(True, False), (False, True), (False, False)]


def vacuum_variables(numbers, k):
    """The lists p_1..p_k and N_1..N_k of a dictionary {charge: number}."""
    p = [numbers.get(1 + QQ(c) / 2, 0) for c in range(1, k + 1)]
    return p, [sum(p[c:]) for c in range(k)]


@pytest.mark.parametrize("k", range(5))
def test_the_vacuum(k):
    half, charges = QQ(1) / 2, [QQ(size) / 2 for size in range(1, k + 3)]
    for L in range(10):
        groups, occurring = by_content(oracle.paths(k, 2, L), k, 2), set()
        for counts in product(*(range(L // size + 1) for size in range(1, k + 3))):
            numbers = dict(zip(charges, counts))
            p, N = vacuum_variables(numbers, k)
            M = sum(N)
            if sum(2 * j * x for j, x in numbers.items()) != L or (M == 0 and numbers[half]):
                continue
            content = tuple((j, x) for j, x in numbers.items() if x)
            occurring.add(content)
            bounds = [M - 1, M, *(2 * sum((d - c) * p[d] for d in range(c, k)) for c in range(k))]
            for j, bound in zip(charges, bounds):
                assert not numbers[j] or bound == max(found[j][0] for found in groups[content].values())
            assert {len(operators(path)) for path in groups[content]} == {2 * M}
            w = half * (numbers[half] + M**2) + sum(x**2 for x in N)
            assert 2 * w == total(groups[content]).valuation()
            large = charges[2:]
            nBn = sum(2 * (min(i, j) - 1) * max(i, j) * numbers[i] * numbers[j] for i in large for j in large)
            assert w == nBn + half * numbers[half]
        assert occurring == set(groups)


@pytest.mark.parametrize(("k", "n", "longest"), [case for case in RANGES if case[0]])
def test_when_the_particles_depend_on_the_level(k, n, longest):
    for s, L in starts_and_lengths(k, n, longest - 1):
        for path in oracle.all_paths(k, n, L, s):
            bar, own = peeled_walk(path, k, n), particles(path, k, n)
            depends = bar is not None and (bar.end() > 0 if bar.after > 0 else bar.start == bar.end() == k)
            assert not (depends and path[-1] == 1)
            for other in (particles(path, higher, n) for higher in (k + 1, k + 3)):
                if depends:
                    assert {j: len(x) for j, x in own.items()} != {j: len(x) for j, x in other.items()}
                else:
                    assert own == other


def test_the_particles_of_level_0_at_a_higher_level():
    for n, L, higher in product(range(1, 6), range(1, 7), (1, 3)):
        for (path,) in (oracle.all_paths(0, n, L, s) for s in range(1, n + 2)):
            own, other = (Counter({j: len(x) for j, x in particles(path, k, n).items()}) for k in (0, higher))
            lost = {QQ(1) / 2: 2} if n == 2 and path[0] == path[1] else {QQ(1): 1}
            assert own == other + Counter({} if path[-2] - path[-1] == n else lost)


@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_the_link(k):
    for L in range(1, 10):
        groups = defaultdict(list)
        for path in oracle.paths(k, 2, L):
            found = particles(path, k, 2)
            j = sum(count % 2 for count in Counter(found.get(QQ(1) / 2, ())).values())
            _, N = vacuum_variables({charge: len(x) for charge, x in found.items()}, k)
            variables = (sum(N) - j, *(2 * sum(N[c:]) for c in range(k)))
            assert RSOSPath(path, k).schilling_variables() == list(variables)
            groups[variables].append(path)
        candidates = set(product(range(L % 2, 7, 2), *[range(0, 13 - 2 * c, 2) for c in range(k)]))
        assert candidates >= set(groups)
        for variables in candidates:
            ell = (0, *variables, 0)
            tops = {i: ell[i - 1] + ell[i + 1] + (L if i == 2 else 0) for i in range(1, k + 2)}
            term = 0
            if all(2 * ell[i] <= top for i, top in tops.items()):
                power = sum((x - y) ** 2 for x, y in zip(ell, ell[1:])) // 2
                term = t**power * prod(binomial(top // 2, ell[i]) for i, top in tops.items())
            assert total(groups[variables]) == term


def test_the_text_after_equation_54_means_52():
    for i, j in [(1, 2), (1, 3), (2, 5)]:
        inserted = "*" * i + "a" * i
        deepest_52 = "*" * (j - i) + inserted + "*" * i + "a" * j
        case_54 = "*" * j + "a" * i + inserted + "a" * (j - i)
        assert deepest_52 == case_54
