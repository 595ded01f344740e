import random
from itertools import islice, product

import oracle
import pytest
from oracle import assert_series
from sage.all import QQ, DyckWords, TestSuite, latex, set_random_seed, unicode_art

from sage_rsos import OperatorString, OperatorStrings, RSOSPath, RSOSPaths, SuperMinimalModel

MODELS = [(0, 2), (1, 2), (2, 2), (3, 2), (5, 2), (0, 1), (1, 1), (3, 1), (1, 3), (3, 3), (2, 4), (1, 6)]


def string_of(p):
    """The pairs (mode, sign) of a path."""
    return [(i, 1 if z > x else -1) for i, (x, z) in enumerate(zip(p, p[2:]), 1) for _ in range(abs(z - x) // 2)]


def pairs(s):
    return list(zip(s.modes(), s.charges()))


@pytest.mark.parametrize("k, n", MODELS)
def test_basis_agrees_with_paths(k, n):
    for length in range(11 if n < 3 else 8):
        S, paths = OperatorStrings(k, length=length, fusion=n), oracle.paths(k, n, length)
        assert sorted(map(pairs, S)) == sorted(map(string_of, paths))
        assert S.cardinality() == len(paths)
        assert [S.rank(s) for s in S] == list(range(len(paths)))
        assert {tuple(s.to_path()) for s in S} == set(paths)
        assert_series(S.generating_series(), oracle.series(paths))
        assert_series(S.generating_series(7), oracle.series(paths), 7)
        for twice in (0, 6, 7, 12):
            W = OperatorStrings(k, length=length, weight=QQ((twice, 2)), fusion=n)
            assert list(W) == [s for s in S if 2 * s.weight() == twice]


@pytest.mark.parametrize("k, n", [*MODELS, (40, 2), (20, 1), (9, 9), (2, 30)])
def test_graded_basis(k, n):
    S, prec = OperatorStrings(k, fusion=n), 24
    expected = oracle.transfer(k, n, prec) + oracle.transfer(k, n, prec + 1) if k * n < 13 else None
    if expected is None:
        expected = sum(RSOSPaths(k, prec + extra, fusion=n).generating_series(prec) for extra in (0, 1))
    for algorithm in ("modes", "enumeration"):
        assert_series(S.generating_series(prec, algorithm), expected, prec)
    listed = list(islice(S, 30))
    assert [S.rank(s) for s in listed] == list(range(len(listed)))
    assert listed == [s for twice in range(prec * 2) for s in islice(S.graded_component(QQ((twice, 2))), 30)][:30]


@pytest.mark.parametrize("k, n", [(1, 2), (2, 2), (3, 2), (2, 1), (2, 3), (2, 4)])
def test_membership_of_every_short_word(k, n):
    expected = {tuple(string_of(p)) for length in (5, 6) for p in oracle.paths(k, n, length)}
    S = OperatorStrings(k, fusion=n)
    for powers in product(range(-min(n, 2), min(n, 2) + 1), repeat=5):
        word = tuple((i, 1 if d > 0 else -1) for i, d in enumerate(powers, 1) for _ in range(abs(d)))
        text = " ".join(f"a{'*' * (sign < 0)}_{i}" for i, sign in reversed(word))
        assert (text in S) == (word in expected)


@pytest.mark.parametrize("options", [dict(length=2000), dict(weight=150), dict(length=40, weight=200)])
def test_large_sets_are_ranked(options):
    S = OperatorStrings(3, **options)
    set_random_seed(2)
    s = S.random_element()
    assert S.unrank(S.rank(s)) == s and repr(s) in S
    paths = RSOSPaths(3, options.get("length", 302), weight=options.get("weight"))
    assert S.cardinality() == paths.cardinality()


@pytest.mark.parametrize(
    "k, options",
    [
        (2, {}),
        (0, {}),
        (2, dict(weight=6)),
        (2, dict(weight=1)),
        (2, dict(length=7)),
        (2, dict(fusion=3)),
        (0, dict(length=3)),
    ],
)
def test_suite(k, options):
    TestSuite(OperatorStrings(k, **options)).run(raise_on_failure=True, max_runs=200)


@pytest.mark.parametrize("k, n", [(1, 1), (2, 2), (3, 2), (2, 3)])
def test_every_boundary_and_the_action(k, n):
    for length, start in product((0, 1, 2, 5), range(1, k + n + 2)):
        paths = oracle.all_paths(k, n, length, start)
        by_string = {(p[:2], tuple(string_of(p))): RSOSPath(p, k, n) for p in paths}
        for heights in paths:
            p = RSOSPath(heights, k, n)
            s = p.to_operator_string()
            assert pairs(s) == string_of(heights) and s.weight() == p.weight()
            assert p.parent().from_operator_string(s) == p == s.to_path(length)
            assert OperatorString(repr(s), k, n, s.ground_state()) == s
            for i, (sign, act) in product(range(1, 7), [(1, p.a), (-1, p.a_star)]):
                assert act(i) == by_string.get((heights[:2], (*string_of(heights), (i, sign))))


@pytest.mark.parametrize("n", [1, 2, 3])
def test_dyck_words(n):
    S = OperatorStrings(3, fusion=n)
    lightest = {}
    for s in S[:3000]:
        assert S.from_dyck_word(s.to_dyck_word(), s.modes()) == s
        assert s.partial_charges() == list(s.to_dyck_word().heights()[1:])
        lightest.setdefault(tuple(s.to_dyck_word()), s.weight())
    for word in [*DyckWords(1), *DyckWords(2), *DyckWords(3)]:
        assert S.from_dyck_word(word).to_dyck_word() == word
    assert all(S.from_dyck_word(word).weight() == weight for word, weight in lightest.items())


def test_block_series():
    S, prec = OperatorStrings(3), 42
    strings = [s for twice in range(prec) for s in S.graded_component(QQ((twice, 2)))]
    for content in ({}, {1: 2}, {2: 1}, {1: 1, 2: 1}, {1: 1, 3: 1}, {1: 2, 2: 1}):
        weights = [2 * s.weight() for s in strings if s.block_content() == content]
        assert weights
        assert_series(S.block_series(content, prec), [weights.count(w) for w in range(prec)], prec)
    assert_series(S.generating_series(200), SuperMinimalModel(3).character(prec=200), 200)


@pytest.mark.parametrize(
    "text",
    [
        "a*_9 a*_7 a_3^2",
        "a^*_9 a^{*}_7 a^2_3",
        "a*_9a*_7a_3a_3",
        "a^*_9a^{*}_7a^2_3",
        r"$a_9^\ast\, a_{7}^{\ast} a_{3}^{2}$",
        r"\(a^\star_9 \cdot {a^*}_7 \; {a}^2_3\)",
        "$a^{*}_9$ $a^{*}_7$ $a^2_3$\n",
        "a\u2217₉\u00a0a*₇ a₃²",
    ],
)
def test_what_people_paste(text):
    assert pairs(OperatorString(text)) == [(3, 1), (3, 1), (7, -1), (9, -1)]


def test_starred_powers():
    for text in ("a_{26}^{*2}", "a*_26^2", "a^{*2}_{26}", r"a^{\ast 2}_{26}", "{a^*}^2_{26}", "a*^2_26"):
        assert pairs(OperatorString(text + " a_24 a_1"))[-2:] == [(26, -1), (26, -1)]


def test_printed_strings_parse_back():
    for s in OperatorStrings(3)[:300]:
        for text in (repr(s), latex(s), str(unicode_art(s)).splitlines()[-1]):
            assert OperatorString(text) == s


def test_parser_fuzz():
    rng, accepted = random.Random(0), 0
    pieces = [*"a*_^{}$ 0129\\,()\n\0é²₂", r"\ast", "a*_2", "a_1", "٣"]
    seeds = [form(s) for s in OperatorStrings(3)[:60] for form in (repr, latex)]
    for _ in range(6000):
        text = list(str(rng.choice(seeds)))
        for _ in range(rng.randrange(4)):
            at = rng.randrange(len(text) + 1)
            text[at : at + rng.randrange(2)] = rng.choices(pieces, k=rng.randrange(2))
        try:
            s = OperatorString("".join(text))
        except ValueError as error:
            assert any(word in str(error) for word in ("at position", "must", "share a mode"))
        else:
            accepted += 1
            assert s.to_path().to_operator_string() == s == OperatorString(repr(s))
    assert 1500 < accepted < 5000
