"""No answer about weighted paths depends on how many heights are tabulated."""

import gc
from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from sage.all import QQ, ZZ, Infinity, dumps, loads

from sage_rsos import WeightedPaths as W
from sage_rsos.lattice import lengths
from sage_rsos.weighted import rule, table


def area(a, b, c):
    return b


def peak(a, b, c):
    return a < b > c


def nothing(a, b, c):
    return 0


def by_length(steps, start, end, energy, constant, longest, bound=Infinity):
    """The weights of the paths of each length on the heights 0, 1, 2, ..., dropping those that reach the bound."""
    found, row = [Counter([0] * (start == end))], Counter((start, start + d, 0) for d in steps if start + d >= 0)
    for i in range(1, longest + 1):
        found.append(Counter())
        old, row = row, Counter()
        for (x, y, w), n in old.items():
            found[-1][w] += n * (y == end)
            for z in (y + d for d in steps if y + d >= 0):
                if (weight := w + i * energy(x, y, z) + constant(x, y, z)) < bound:
                    row[y, z, weight] += n
    return [+counts for counts in found]


def terms(P, prec=None):
    f, d = P.generating_series(prec), P.path_model().denominator
    assert f.prec() == (Infinity if prec is None else prec)
    return {QQ(e) / d: c for e, c in zip(f.exponents(), f.coefficients())}


def elsewhere(saved, monkeypatch):
    """Load as another process would, which has none of the tables."""
    monkeypatch.setattr(table, "_TABLES", type(table._TABLES)())
    return loads(saved)


@pytest.fixture
def tiny_tables(monkeypatch):
    for name, size in [("_NEAR", 2), ("_DENSE", 4), ("_SMALL_HEIGHTS", 3)]:
        monkeypatch.setattr(rule, name, size)
    monkeypatch.setattr(lengths, "_PATIENCE", 1)


@pytest.mark.parametrize("seed", range(40))
def test_a_length_reads_all_that_it_reaches(seed, tiny_tables, monkeypatch):
    random = Random(seed)
    steps = random.choice([[1, -1], [2, -2], [1, 0, -1], [3, -1], [1, -2], [2, 1], [5, 2, -1]])
    level, far = random.randint(2, 6), random.choice([-7, QQ(1) / 2, QQ(-5) / 3])
    start, length = random.randint(0, 7), random.randint(4, 12)
    end = abs(start + sum(random.choices(steps, k=length)))
    energy, constant = random.choice([peak, nothing]), lambda a, b, c: b % 2 if b < level + 2 else far
    expected = by_length(steps, start, end, energy, constant, length)[length]
    options = dict(energy=energy, constant=constant, heights=random.choice([None, range(199), range(10**9)]))
    direct = W(steps, length, start=start, end=end, **options)
    derived = W(steps, 0, **options).replace(length=length, start=start, end=end)
    assert derived == direct and hash(derived) == hash(direct) and loads(dumps(direct)) is direct
    for P in (direct, derived, elsewhere(dumps(derived), monkeypatch)):
        assert direct == P and terms(P) == expected
        assert terms(P, 3) == {w: n for w, n in expected.items() if w * P.path_model().denominator < 3}
        assert all(P.subset(weight=w).cardinality() == expected[w] for w in sorted(expected)[:2])


#: Each makes the light paths finitely many; with the first four they can climb for ever at no weight.
WEIGHTS = [
    (peak, nothing),
    (lambda a, b, c: a > b, lambda a, b, c: a < b > c),
    (nothing, lambda a, b, c: b > c),
    (lambda a, b, c: a > b < c, lambda a, b, c: b > c and (b < 3 or b % 3 == 0)),
    (nothing, area),
    (peak, lambda a, b, c: (b + 2) // 3),
]


@pytest.mark.parametrize("seed", range(24))
def test_the_series_of_every_length(seed, tiny_tables):
    random, (energy, constant) = Random(seed), WEIGHTS[seed % len(WEIGHTS)]
    steps = random.choice([[1, -1], [2, -1]])
    start, end, prec = random.randint(0, 4), random.randint(0, 4), random.randint(3, 7)
    found = by_length(steps, start, end, energy, constant, 70, prec)
    expected, P = sum(found, Counter()), W(steps, start=start, end=end, energy=energy, constant=constant)
    assert not any(found[55:]) and terms(P, prec) == expected
    assert P.subset(weight=prec - 1).cardinality() == expected[prec - 1]


@pytest.mark.parametrize("seed", [0, 5])
def test_a_sample_that_contradicts_the_near_heights(seed, monkeypatch):
    level = Random(seed).randint(260, 10 ** (3 + 2 * seed))
    for functions in [
        dict(constant=lambda a, b, c: b * (level - b)),
        dict(energy=lambda a, b, c: a < b > c and b < level),
    ]:
        P = W([1, -1], **functions)
        with pytest.raises(ValueError, match=r"needs a length too|infinitely many"):
            P.generating_series(7)
    P = W([1, -1], 4, constant=lambda a, b, c: b * (level - b))
    with pytest.raises(ValueError, match="needs a length too"):
        elsewhere(dumps(P), monkeypatch).replace(length=None).generating_series(7)


@pytest.mark.parametrize("level", [260, 2500])
def test_a_finite_strip_assumes_nothing(level):
    def constant(a, b, c):
        return 1 if b != level else 3 - 2 * level

    with pytest.raises(ValueError, match="needs a length too"):
        W([1, -1], heights=range(3001), constant=constant, weight=1)
    assert W([1, -1], heights=range(3001), constant=constant).from_steps("U" * level + "D" * level).weight() == 1


def test_a_job_that_meets_what_no_sample_had(tiny_tables):
    for value, message in [(-1, "negative weight"), (Fraction(1, 2), "must be multiples of 1/1")]:
        P = W([1, -1], constant=lambda a, b, c, value=value: value if b == 12 else 1)
        with pytest.raises(ValueError, match=message):
            P.generating_series(30)
        assert P.from_steps("U" * 12 + "D" * 12).weight() == 22 + QQ(value)


@pytest.mark.parametrize("top", [3, 300, 2100])
def test_paths_are_equal_if_their_weights_are(top, monkeypatch):
    heights = [*range(top), *range(top, -1, -1)]
    same = [W([1, -1], constant=area), W([1, -1], 2 * top, constant=area), W([1, -1], constant=lambda *v: abs(v[1]))]
    others = [W([1, -1], energy=area), W([1, -1], constant=lambda a, b, c: min(b, top - 1))]
    p = same[0](heights)
    assert (
        p.weight() == top**2 and len({P(heights) for P in same}) == 1 and len({P(heights) for P in same + others}) == 3
    )
    assert all(p in P for P in same) and not any(p in P for P in others) and same[0] != others[1]
    found = elsewhere(dumps([same[0], p]), monkeypatch)[1]
    assert found == p and found.weight() == top**2


def test_sets_that_differ_only_far_up_keep_their_own_functions():
    sets = [W([1, -1], 2, constant=lambda a, b, c, n=n: min(b, n)) for n in (270, 280)]
    for P, n in zip(sets, (270, 280)):
        assert loads(dumps(P)).replace(length=600).last().weight() == 300**2 - (300 - n) ** 2


def test_a_loaded_set_refuses_what_was_not_saved(monkeypatch):
    saved = dumps([W([1, -1], 4, constant=area), W([1, -1], energy=peak, weight=6)])
    gc.collect()
    P, light = elsewhere(saved, monkeypatch)
    assert light.cardinality() == 3 and terms(P.replace(length=None), 5) == {0: 1, 1: 1, 2: 1, 3: 1, 4: 2}
    with pytest.raises(ValueError, match="needs the functions again"):
        P.replace(length=600).generating_series(5)
    assert P.replace(length=600, constant=area).last().weight() == 300**2


def test_a_variable_of_a_loop():
    sets = [W([1, -1], constant=lambda a, b, c: k * b) for k in (1, 2, 3)]  # noqa: B023
    assert [terms(P, 4) for P in sets] == [{0: 1, 1: 1, 2: 1, 3: 1}, {0: 1, 2: 1}, {0: 1, 3: 1}]
    with pytest.raises(ValueError, match="has changed since the set was made"):
        sets[0].from_steps("U" * 2100 + "D" * 2100).weight()


def test_jobs_that_need_few_heights():
    q, fraction = ZZ[["q"]].gen().add_bigoh(400), 1
    for height in range(30, -1, -1):
        fraction = 1 / (1 - q ** (2 * height + 1) * fraction)
    series = W([1, -1], constant=area).generating_series(400)
    assert series.prec() == 400 and series == fraction and series[151] == 308895728561309694852345261
    assert terms(W([1, -1], energy=peak).subset(length=600), 10) == {}
    assert terms(W([2, -2], 4, constant=area).replace(start=1, end=1)) == {7: 1, 11: 1}
    assert terms(W([300, -1], 301, energy=peak)) == {1: 1}
    asked = []
    P = W(range(-1, 101), 5, energy=lambda *v: asked.append(v) or peak(*v))
    assert terms(P) == by_length(range(-1, 6), 0, 0, peak, nothing, 5)[5] and len(asked) < 30000


def test_a_finite_strip_is_never_sampled():
    def constant(a, b, c):
        return -4997 if b == 2500 else 1  # the climb to 2500 and back has the weight 1

    with pytest.raises(ValueError, match="too tall to be read"):
        W([1, -1], heights=range(3 * 10**6), constant=constant, weight=1).cardinality()
