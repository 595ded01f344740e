"""The proofs behind the lines of ``doc/proved.rst`` that are marked as computed, on the ranges that it gives."""

import pytest
from sage.all import QQ, Infinity, polygen

from sage_rsos import (
    BressoudPaths,
    FermionicSum,
    Pochhammer,
    SuperMinimalModel,
    VirasoroMinimalModel,
    product_form,
    prove,
)

L = polygen(QQ, "L")
SMALL = [*(VirasoroMinimalModel(*pair) for pair in [(2, 5), (3, 4), (3, 5), (3, 7), (4, 5)]), SuperMinimalModel(1)]
MODULES = [(model, label) for model in SMALL for label in model.labels()]


def bressoud(moduli):
    return [(modulus, i) for modulus in moduli for i in range(1, modulus // 2 + 1)]


@pytest.mark.parametrize("model, label", [*MODULES, (SuperMinimalModel(2), (1, 1))], ids=str)
def test_the_fermionic_character_is_the_bosonic_one(model, label):
    assert prove(model.fermionic_sum(*label), model.bosonic_sum(*label))


@pytest.mark.parametrize("model, pair", list(dict.fromkeys((model, label[:2]) for model, label in MODULES)), ids=str)
def test_the_finite_fermionic_sum_counts_the_paths(model, pair):
    assert prove(model.fermionic_sum(*pair, length=L), model.paths(None, *pair), start=1)


@pytest.mark.parametrize("model, label", [module for module in MODULES if module[0] in (SMALL[0], SMALL[2])], ids=str)
def test_the_finite_bosonic_sum_counts_the_paths(model, label):
    assert prove(model.bosonic_sum(*label, length=L), model.paths(None, *label), start=1)


@pytest.mark.parametrize("k", [1, 2])
def test_equation_25_tends_to_the_character(k):
    model = SuperMinimalModel(k)
    F = model.fermionic_sum(length=L)
    assert prove(F.limit(2, 0) + F.limit(2, 1), model.bosonic_sum())


@pytest.mark.parametrize("modulus, i", bressoud(range(4, 10)))
def test_bressouds_finite_sums_count_his_paths(modulus, i):
    P = BressoudPaths(modulus, i)
    assert prove(P.fermionic_sum(length=L), P)


@pytest.mark.parametrize("modulus, i", bressoud(range(4, 11)))
def test_andrews_gordon_and_bressoud(modulus, i):
    above = [Pochhammer(Infinity, a, modulus, power=1) for a in (i, modulus - i, modulus)]
    assert prove(BressoudPaths(modulus, i).fermionic_sum(), FermionicSum([], factors=[*above, Pochhammer(Infinity)]))


@pytest.mark.parametrize("s", range(1, 8))
def test_superconformal_products(s):
    model = SuperMinimalModel(2, 8)
    F = model.fermionic_sum(1, s)
    assert prove(F, product_form(F)) and prove(F, model.bosonic_sum(1, s))
