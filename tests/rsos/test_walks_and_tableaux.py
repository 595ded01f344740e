from collections import Counter, defaultdict
from itertools import product

import oracle
import pytest
from oracle import assert_series
from sage.all import QQ, DyckWords, RiggedConfigurations, crystals, set_random_seed

from sage_rsos import RSOSPath, RSOSPaths, SuperMinimalModel

LEVELS = list(product(range(5), range(1, 5)))


@pytest.mark.parametrize("k, n", LEVELS)
def test_walks_formula_on_all_boundaries(k, n):
    for length, start, end in product((0, 1, 2, 6, 7), range(1, k + n + 2), oracle.ends(k, n)):
        P = RSOSPaths(k, length, start=start, end=end, fusion=n)
        assert_series(P.generating_series(algorithm="walks"), P.generating_series())


def test_walks_formula_at_greater_length():
    assert_series(RSOSPaths(3, 30, fusion=3).generating_series(algorithm="walks"), oracle.transfer(3, 3, 30))
    assert_series(RSOSPaths(3, 10**5).generating_series(30, "walks"), oracle.transfer(3, 2, 30), 30)


def check_walks(p):
    k, n = p.level(), p.fusion()
    first, second, partition = p.to_walks()
    assert first[0] + second[0] == p[0] - 1 and set(first) <= set(range(k + 1)) and set(second) <= set(range(n + 1))
    m = len(first) - 1
    turns = sum(m - s for walk in (first, second) for s in range(1, m) if walk[s - 1] == walk[s + 1])
    lead = m and m * (1 + (first[1] - first[0] != second[1] - second[0]))
    assert p.weight() == QQ(lead + turns) / 2 + partition.size()
    assert p.parent().from_walks(first, second, partition) == p
    if k:
        dual = p.level_dual()
        assert (dual.level(), dual.fusion(), dual[0], dual.weight()) == (n, k, p[0], p.weight())
        assert dual.heights() in dual.parent() and dual.level_dual() == p
        assert not p.length() or dual.to_walks() == (second, first, partition)


@pytest.mark.parametrize("k, n", LEVELS)
def test_walks_and_duality(k, n):
    for length, start in product((0, 1, 4), range(1, k + n + 2)):
        for p in RSOSPaths(k, length, start=start, end=None, fusion=n):
            check_walks(p)
    set_random_seed(k)
    check_walks(RSOSPaths(k, 500, start=2, end=None, fusion=n).random_element())


def test_inverses_choose_the_least_length():
    for p in RSOSPaths(2)[:40]:
        shortest = p.to_operator_string().to_path()
        assert RSOSPaths(2).from_walks(*p.to_walks()) == shortest
        assert RSOSPaths(2).from_operator_string(p.to_operator_string()) == shortest
        assert RSOSPaths(2).from_walks(*p.to_walks(), length=p.length()) == p


@pytest.mark.parametrize("n, length", [(1, 2), (1, 8), (2, 2), (2, 5), (2, 7), (3, 4), (3, 6), (4, 5)])
def test_sage_crystals(n, length):
    P = RSOSPaths(n * length, length, fusion=n)
    for p in P:
        b, rc = p.to_tensor_product_of_kirillov_reshetikhin_tableaux(), p.to_rigged_configuration()
        assert b.is_highest_weight([1])
        assert b.epsilon(0) - n == RSOSPath(p.heights(), fusion=n).level()
        assert p.weight() + rc.cc() == QQ((n * length**2, 4))
        assert Counter(size - n for size in rc[0] if size > n) == p.to_operator_string().block_content()
        assert P.from_tensor_product_of_kirillov_reshetikhin_tableaux(b) == p == P.from_rigged_configuration(rc)


def test_every_highest_weight_element_is_a_path():
    P = RSOSPaths(9, 4, end=None)
    assert {
        P.from_rigged_configuration(rc) for rc in RiggedConfigurations(["A", 1, 1], [[1, 2]] * 4).module_generators
    } == set(P)


def test_tableaux_are_refused_with_the_reason():
    convert = RSOSPaths(1, end=None).from_tensor_product_of_kirillov_reshetikhin_tableaux
    for b in crystals.TensorProductOfKirillovReshetikhinTableaux(["A", 1, 1], [[1, 2]] * 3):
        if b.is_highest_weight([1]) and b.epsilon(0) <= 3:
            assert convert(b).to_tensor_product_of_kirillov_reshetikhin_tableaux() == b
        else:
            with pytest.raises(
                ValueError, match="too high for level 1" if b.is_highest_weight([1]) else "not classically highest"
            ):
                convert(b)
    for kind, shape in ((["A", 1, 1], [1, 1]), (["A", 2, 1], [1, 2])):
        with pytest.raises(ValueError, match="every factor must be"):
            convert(crystals.TensorProductOfKirillovReshetikhinTableaux(kind, [shape]).module_generators[0])


def test_dyck_words():
    for size in range(6):
        P = RSOSPaths(size, 2 * size, fusion=1)
        assert {p.to_dyck_word() for p in P} == set(DyckWords(size))
        assert all(P.from_dyck_word(word).to_dyck_word() == word for word in DyckWords(size))


@pytest.mark.parametrize("k", range(6))
def test_schilling_terms(k):
    for length in range(13):
        classes = defaultdict(list)
        for heights in oracle.paths(k, 2, length):
            p = RSOSPath(heights, k)
            variables = p.schilling_variables()
            assert not k or variables[1] / 2 - variables[0] == p.schilling_index()
            classes[tuple(variables)].append(heights)
        formula = SuperMinimalModel(k).fermionic_sum("schilling", length)
        for variables, paths in classes.items():
            assert_series(formula.term(variables), oracle.series(paths))
