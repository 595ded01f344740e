import re
from itertools import count

import pytest
from sage.all import QQ, ZZ, Infinity, PowerSeriesRing, var

import sage_rsos
from sage_rsos import OperatorStrings, OperatorWords, ParticleConfigurations, RSOSPath, RSOSPaths

q = PowerSeriesRing(ZZ, "q").gen()
NAMES = {**{name: getattr(sage_rsos, name) for name in sage_rsos.__all__}, "q": q, "count": count}

REFUSALS = {
    "RSOSPath([0, 1, 1, 0])": "position 0 .* from_reduced_heights",
    "RSOSPaths(3)([0, 1, 1, 0])": "from_reduced_heights",
    "RSOSPath([1, 3, 4])": "positions 1, 2 must differ by one of -2, 0, 2",
    "RSOSPath([1, 3, 5, 5], k=2)": "positions 2, 3 must add up to at most 8",
    "RSOSPath([])": "at least one height",
    "RSOSPath([1, 3.5])": "integer, not 3.5",
    "RSOSPath('131')": "as a list",
    "RSOSPath(count(1))": "limit",
    "RSOSPaths(-1, 4)": "level k .* from 0 to 1000000, not -1",
    "RSOSPaths(3, 2.5)": "length .* not 2.5",
    "RSOSPaths(3, True)": "not True",
    "RSOSPaths(3, '4')": "not the string",
    "RSOSPaths(3, float('nan'))": "not nan",
    "RSOSPaths(3, 10**12)": "from 0 to 1000000",
    "RSOSPaths(3, 10**9999)": "from 0 to 1000000",
    "RSOSPaths(3, 4, start=0)": "start .* from 1 to 6, not 0",
    "RSOSPaths(3, 4, end=0)": "end .* from 1 to 6, not 0",
    "RSOSPaths(3, 4, end=(1, 1))": "add up to at least 4",
    "RSOSPaths(3, 4, end=(1, 3, 1))": "a pair",
    "RSOSPaths(3, 4, fusion=0)": "fusion",
    "RSOSPaths(3, 4, weight=0.3)": "multiple of 1/2",
    "RSOSPaths(3, weight=10**12)": "weight",
    "RSOSPaths(3, content={3: 1})": "at most k/2 \\+ 1 = 5/2",
    "RSOSPaths(3, content={1.5: 1}, fusion=3)": "multiple of 1/3",
    "RSOSPaths(3, content={1.5: 1}, fusion=1)": "must be an integer",
    "ParticleConfiguration({1: [0]}, start=3, end=5)": "no path from 3 to 5",
    "ParticleConfiguration({2: [0]}, end=(3, 3), branch=0)": "branch must be 1 or -1",
    "SuperMinimalModel(2).fermionic_sum(z='peaks')": "'operators' or 'particles'",
    "RSOSPaths(3, 10**5).generating_series(algorithm='bosonic')": "limit",
    "q_trinomial(10**6, 0)": "limit",
    "schilling_multinomial(3, 0, 2, 3)": "ell must be an integer from 0 to 2",
    "RSOSPaths(3, content={2: 10**12})": "length of the content",
    "RSOSPaths(3, content={1.5: 1, '3/2': 1})": "given twice",
    "RSOSPaths(3, content=[1])": "dictionary",
    "RSOSPaths(3, 4).unrank(3)": "from 0 to 2, not 3",
    "RSOSPaths(3, 4).unrank(-1)": "from 0 to 2, not -1",
    "RSOSPaths(3, 1).first()": "empty",
    "RSOSPaths(3).unrank(1 << 10**7)": "past the limit",
    "ParticleConfigurations(3).unrank(1 << 10**7)": "past the limit",
    "OperatorStrings(3).unrank(10**2000)": "past the limit",
    "CosetModel(10**6, 3).character(1, 10**6 + 1)": "past the limit",
    "SuperMinimalModel(10**6).character(1, 10**6 + 1, algorithm='paths')": "limit",
    "SuperMinimalModel(6).character(prec=10**6, algorithm='schilling')": "limit",
    "RSOSPaths(3, 1).unrank(0)": "empty",
    "RSOSPaths(3, 4).rank([1, 3, 1])": "length must be 4",
    "RSOSPaths(3, 4).generating_series(algorithm='magic')": "'transfer', 'enumeration'",
    "RSOSPaths(3, 4, end=3).generating_series(algorithm='schilling')": "does not apply.*'walks'",
    "RSOSPaths(3, content={2: 1}).generating_series(algorithm='transfer')": "does not apply.*'fermionic'",
    "RSOSPaths(3, 4).generating_series(10**12)": "precision",
    "RSOSPaths(3, 4).generating_series(-1)": "precision",
    "RSOSPaths(3).generating_series(5)": "give a length",
    "RSOSPaths(3, 10**5).generating_series()": "limit is 8 GiB",
    "RSOSPaths(3, 10**5).generating_series(algorithm='fermionic')": "limit",
    "RSOSPaths(3, 10**5).generating_series(algorithm='schilling')": "limit",
    "RSOSPaths(3, 10**5).generating_series(algorithm='walks')": "limit",
    "RSOSPaths(3, 100).generating_series(algorithm='enumeration')": "set to enumerate",
    "RSOSPaths(10**6, 10**6).cardinality()": "limit",
    "RSOSPaths(1, 10**6).generating_series(50000, 'fermionic')": "limit",
    "RSOSPaths(3, 100).list()": "limit",
    "RSOSPaths(3).distribution(len)": "finite set",
    "RSOSPaths(3, 4).distribution('nothing')": "name of a method",
    "RSOSPaths(3, 4).distribution(str, executor=2)": "Executor",
    "RSOSPaths(3, 4).crystal()": "fixed content",
    "RSOSPaths(3).from_steps('UXD')": "'X' at position 1",
    "RSOSPaths(3).from_steps('DU')": "position 1",
    "RSOSPaths(3).from_dyck_word([1, 0])": "fusion 1",
    "RSOSPaths(3, fusion=1).from_dyck_word([0, 1])": "Dyck word",
    "RSOSPaths(3).from_walks([0, 2], [0, 1], [])": "moves by 1",
    "RSOSPaths(3).from_walks([0, 1, 0], [0, 1, 2], [1, 2])": "partition",
    "RSOSPaths(3, 3).from_walks([0, 1, 0], [0, 1, 2], [1])": "at least 5",
    "RSOSPaths(3).from_walks([0, 1, 0], [0, 1, 2], [10**12])": "length",
    "RSOSPaths(3).from_rigged_configuration([1])": "RiggedConfigurations",
    "RSOSPaths(2, 2, start=3, end=3).from_operator_string('1')": "3 paths",
    "RSOSPath([1, 3]).schilling_index()": "from 1 to 3",
    "RSOSPath([1, 4, 1], fusion=3).particles()": "not of fusion 3",
    "RSOSPath([1, 3, 1]).level_dual()": "at least 1",
    "RSOSPath([1, 3, 1]).a(0)": "mode",
    "RSOSPath([1, 3, 1]).f(1)": "pair",
    "RSOSPath([1, 3, 1]).to_dyck_word()": "fusion 1",
    "ParticleConfiguration({2: [0]}, k=1)": "at most k/2 \\+ 1 = 3/2",
    "ParticleConfiguration({1: [2], 1.5: [0]})": "from 0 to 1, not 2",
    "ParticleConfiguration({1.5: [-1]})": "from 0 to 0, not -1",
    "ParticleConfiguration({0.5: [0]})": "to sit in",
    "ParticleConfiguration({0: [0]})": "at least 1/2",
    "ParticleConfiguration({'1/0': [0]})": "such as 2 or 3/2",
    "ParticleConfiguration({1: 3})": "as a list",
    "OperatorString('a*_3 a_2')": "first mode must be odd",
    "OperatorString('a*_3^2 a_1^2', k=1)": "partial charge must be at most the level 1",
    "OperatorString('a_3 a*_1')": "partial charge must be at least 0",
    "OperatorString('a_1')": "total charge must be 0",
    "OperatorString('a*_4^2 a_1^2')": "even number",
    "OperatorString('a*_1 a_1')": "share a mode",
    "OperatorString('a_3^2 a*_7 a*_9')": "opposite order",
    "OperatorString('a_1^999999999999')": "at most 2 operators",
    "OperatorString('a*_999999999999 a_1')": "mode must be",
    "OperatorString('a_1^' + '9' * 9999)": "position 3",
    "OperatorString('a*_2 a_1; import os')": "position 8",
    "OperatorString('a*_2 a')": "position 6: expected a mode",
    "OperatorString(5)": "must be text",
    "OperatorString('a*_2 a_1').to_path(4)": "one of 3, 5, 7",
    "OperatorStrings(2).generating_series()": "no precision",
    "OperatorStrings(2).block_series({3: 1})": "from 1 to 2, not 3",
    "OperatorStrings(2, weight=10**12)": "weight",
    "OperatorStrings(6).generating_series(10**6)": "limit",
    "SuperMinimalModel(1).character(3, 1)": "r must be an integer from 1 to 2, not 3",
    "SuperMinimalModel(1).conformal_weight(1, 0)": "s must be an integer from 1 to 4, not 0",
    "SuperMinimalModel(1).character(prec=10**12)": "precision",
    "SuperMinimalModel(1).character(algorithm='')": "unknown algorithm",
    "SuperMinimalModel(1).character(1, 2, algorithm='operators')": "'bosonic', 'paths', 'walks'",
    "SuperMinimalModel(6).character(prec=10**6, algorithm='fermionic')": "limit",
    "SuperMinimalModel(6).character(prec=10**6, algorithm='operators')": "limit",
    "SuperMinimalModel(6).character(prec=10**6, algorithm='paths')": "limit",
    "SuperMinimalModel(6).character(prec=10**6, algorithm='walks')": "limit",
    "SuperMinimalModel(10**6).kac_table()": "limit",
    "VirasoroMinimalModel(1).character(algorithm='operators')": "does not apply",
    "CosetModel(2, 3).character(sector=1)": "one of \\[0, 2\\]",
    "ParafermionModel(1)": "from 2",
    "ParafermionModel(3).character(3)": "from 0 to 2",
    "ParafermionModel(3).character(prec=10**6, algorithm='dual')": "limit",
    "ParafermionModel(2).character(algorithm='jacob-mathieu')": "'lepowsky-primc'",
    "FermionicSum([[1, 2]])": "square",
    "FermionicSum([[1]], [1, 2, 3])": "coefficients",
    "FermionicSum([[1]], factors=[3])": "Pochhammer",
    "FermionicSum([[1]], congruences=[([1], 0)])": "modulus",
    "FermionicSum([[0]]).expand(5)": "cannot bound",
    "FermionicSum([[1, -1], [-1, 1]]).expand(5)": "cannot bound",
    "FermionicSum([[1]], factors=[Pochhammer([1], start=0)]).expand(5)": "divides by zero",
    "FermionicSum([[1]], z=[0.5]).expand(5)": "power of z in a term must be an integer, not 1/2",
    "FermionicSum([[1]], bilateral='m')": "must be among",
    "FermionicSum([[1]], factors=[], bilateral=True).expand()": "precision must be given",
    "FermionicSum([[1]], inequalities=[[-1, 3]]).expand()": "no polynomial",
    "FermionicSum([[1]]).replace(variables='a, b')": "include or rename",
    "FermionicSum([[1, 1], [1, 2]]).expand(10**6)": "limit",
    "FermionicSum([[0.5]], denominator=1).expand(5)": "multiple of 1",
    "FermionicSum([[1]]).expand()": "precision must be given",
    "FermionicSum([[1]]).expand(10**12)": "precision",
    "product_form((0 * q).add_bigoh(5))": "zero",
    "product_form((2 + q).add_bigoh(5), 6)": "at most 5",
    "product_form([1, 3, 1]).expand(9)": "at most 3",
    "product_form([1, 3, 1]).formula('eta')": "no eta quotient",
    "product_form('12')": "power series",
    "to_puiseux(3)": "power series",
    "RSOSPaths(3, 10**4)[: 10**6]": "limit is 8 GiB",
    "RSOSPaths(3, 10**4)[: 10**7 : 10]": "limit is 8 GiB",
    "RSOSPaths(3, content={2: 2000, 1: 1000})[: 10**6]": "limit is 8 GiB",
    "RSOSPaths(3)[: 10**12]": "limit is 8 GiB",
    "RSOSPaths(0)[: 10**5]": "limit is 8 GiB",
    "OperatorStrings(3)[: 10**12]": "limit is 8 GiB",
    "RSOSPaths(3, 20000).list()": r"about \de\+\d+ GiB",
    "FermionicSum([], factors=[Pochhammer(100, step=10**6, power=1)]).expand()": "limit is 8 GiB",
    "FermionicSum([], factors=[GaussianBinomial(60, 30, step=10**7)]).expand()": "limit is 8 GiB",
    "Interpenetration(0.5, 1)": "at least 3/2",
}


@pytest.mark.parametrize("call", REFUSALS)
def test_refusal_names_the_value_and_the_rule(call):
    with pytest.raises((ValueError, TypeError)) as caught:
        eval(call, dict(NAMES))
    assert re.search(REFUSALS[call], str(caught.value)) and len(str(caught.value)) < 400


class Hostile:
    def __iter__(self):
        raise RuntimeError

    def __eq__(self, other):
        raise RuntimeError


@pytest.mark.parametrize(
    "parent",
    [
        RSOSPaths(2),
        RSOSPaths(2, 4),
        ParticleConfigurations(2),
        OperatorStrings(2),
        OperatorWords(2, (3, 3)),
        RSOSPaths(2, content={2: 1}).crystal(),
    ],
)
def test_membership_never_raises(parent):
    junk = [None, 0, 1.5, "x", b"\1", [], [None], [[1]], {1: None}, {None: 1}, Infinity, var("y"), q, QQ, Hostile()]
    assert not any(x in parent for x in [*junk, RSOSPath([1, 2], fusion=1)])


def test_star_import_gives_the_public_names_only():
    names = {}
    exec("from sage_rsos import *", names)
    assert set(names) - {"__builtins__"} == set(sage_rsos.__all__)
