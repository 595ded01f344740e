"""A family written by subclassing: whatever its model leaves out is derived, and whatever it gets wrong is refused."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from instances import OwnPaths as Paths
from instances import TableRule, rules
from oracle import assert_series
from sage.all import QQ, ZZ, Graphics, Infinity, TestSuite, ascii_art, dumps, loads

from sage_rsos.lattice.model import PathModel
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.paths import LatticePaths


# As the manual of release 1.0 had it.
@dataclass(frozen=True, order=True)
class AreaRule(PathModel):
    top: int

    def heights(self):
        return range(self.top + 1)

    def neighbours(self, x):
        return range(max(x - 1, 0), min(x + 1, self.top) + 1)

    def vertex_weight(self, i, x, y, z):
        return y


class MotzkinPath(LatticePath):
    pass


class MotzkinPaths(LatticePaths):
    Element = MotzkinPath

    def __init__(self, top, length=None, start=0, end=0, weight=None):
        super().__init__(AreaRule(top), length, start, end, weight)

    def arguments(self):
        return dict(super().arguments(), top=self._model.top)

    def _title(self):
        return f"Motzkin paths below {self._model.top}"


def motzkin(top, length):
    walks = ((0, *inner, 0) for inner in product(range(top + 1), repeat=length - 1))
    return [w for w in walks if all(abs(x - y) <= 1 for x, y in zip(w, w[1:]))]


@pytest.mark.parametrize("top, length", [(1, 6), (2, 7), (3, 8)])
def test_all_that_follows_from_a_model(top, length):
    P, expected = MotzkinPaths(top, length), motzkin(top, length)
    areas = [sum(w) for w in expected]
    assert [tuple(p) for p in P] == expected and [p.weight() for p in P] == areas
    assert [P.rank(w) for w in expected] == list(range(P.cardinality()))
    assert_series(P.generating_series(), [areas.count(a) for a in range(30)])
    assert_series(P.generating_series(5), [areas.count(a) for a in range(5)], 5)
    assert [tuple(p) for p in P.replace(weight=4)] == [w for w in expected if sum(w) == 4]
    assert P.random_element() in P and isinstance(P.last().plot(), Graphics)


def test_all_lengths_and_text():
    P = MotzkinPaths(9)
    assert [P.graded_component(n).cardinality() for n in range(8)] == [1, 1, 2, 4, 9, 21, 51, 127]  # OEIS A001006
    assert str(ascii_art(P.from_steps("UHD"))).splitlines() == ["1 |  _", "0 | / \\"]


def test_sages_own_laws():
    TestSuite(MotzkinPaths(2, 5)).run(raise_on_failure=True)
    assert MotzkinPaths(2).graded_component(5) is MotzkinPaths(2, 5) is loads(dumps(MotzkinPaths(2, length=5)))


class SquareRule(TableRule):
    """Its weight is not linear in the position, and its heights are Sage's integers."""

    def neighbours(self, x):
        return [ZZ(y) for y in super().neighbours(x)]

    def vertex_weight(self, i, x, y, z):
        return i * i * self.energy[x, y, z] + self.constant[x, y, z]


@settings(max_examples=80)
@given(rule=rules(), length=st.integers(0, 5))
def test_random_models(rule, length):
    model, start = SquareRule(*rule), min(rule[0])
    walks = ((start, *rest) for rest in product(sorted(rule[0]), repeat=length))
    expected = [w for w in walks if all(y in rule[0][x] for x, y in zip(w, w[1:]))]
    weights = [QQ(Fraction(sum(map(model.vertex_weight, range(1, length), w, w[1:], w[2:])))) for w in expected]
    P = Paths(model, length, start)
    assert [tuple(p) for p in P] == expected and [p.weight() for p in P] == weights
    assert P.cardinality() == len(expected) and P.distribution("weight") == Counter(weights)
    d, series = P.checked_model().denominator, P.generating_series(4)
    assert series.prec() == 4
    assert dict(zip(series.exponents(), series.coefficients())) == Counter(w * d for w in weights if w * d < 4)
    for weight in weights[:2]:
        assert [tuple(p) for p in P.subset(weight=weight)] == [w for w, own in zip(expected, weights) if own == weight]
    assert P is Paths(SquareRule(*rule), length, start) and P.list() == Paths(model, None, start).subset(length).list()


class Simple(PathModel):
    def __init__(self, top, steps, weigh=lambda i, y: i / 2 * y):
        self.top, self.steps, self.weigh = top, steps, weigh

    def heights(self):
        return range(self.top + 1)

    def neighbours(self, x):
        return [x + d for d in self.steps if 0 <= x + d <= self.top]

    def vertex_weight(self, i, x, y, z):
        return self.weigh(i, y)


def test_models_with_ordinary_constructors_differ():
    sets = [Paths(Simple(top, (-1, 0, 1)), 6, end=0) for top in (1, 3, 2)]
    assert [(P.cardinality(), len(P.list())) for P in sets] == [(32, 32), (51, 51), (50, 50)]
    assert len(sorted(P.last() for P in sets)) == 3 and sets[0].first() != sets[1].first()


def test_lukasiewicz_paths():
    P = Paths(Simple(4, (-1, 0, 1, 2, 3)), 4, end=0)
    assert P.cardinality() == len(P.list()) == sum(P.generating_series().list()) == 14
    assert P.generating_series().variable() == "t"


def as_in_the_first_release(rule, *fields):
    class Family(LatticePaths):
        Element = MotzkinPath

        def __init__(self, top, length=None, start=0, end=0, weight=None, **others):
            super().__init__(rule(top, **others), length, start, end, weight)

        def arguments(self):
            return dict(super().arguments(), **{name: getattr(self._model, name) for name in ("top", *fields)})

    return Family


def test_a_model_may_call_its_fields_anything():
    @dataclass(frozen=True)
    class Rule(AreaRule):
        jump: int
        period: int
        scale: int
        model: int
        step: int = 5

        def vertex_weight(self, i, x, y, z):
            return self.scale * y * (i % self.period)

    P = as_in_the_first_release(Rule, "jump", "period", "scale", "model")(2, jump=7, period=3, scale=3, model=1)
    assert_series(P.graded_component(3).generating_series(), [1, 0, 0, 1, 0, 0, 1, 0, 0, 1])
    assert isinstance(P.path_model(), Rule) and P.from_steps("UHD").steps() == "UHD"


def test_only_real_vertices_decide_the_variable():
    weights = (0, 1, 5, 2)
    P = Paths(Simple(1, (-1, 1), lambda i, y: weights[i] * y), 4, end=0)
    assert_series(P.generating_series(), [0, 0, 0, 1])
    assert Paths(Simple(3, (-1, 1), lambda i, y: QQ(i - y) / 2), 4).generating_series().variable() == "q"


def test_a_constructor_that_normalizes_its_arguments():
    class Family(LatticePaths):
        @staticmethod
        def __classcall_private__(cls, top, length=None, start=0, end=0, weight=None):
            return super().__classcall__(cls, AreaRule(int(top)), length, start, end, weight)

        def arguments(self):
            return dict(super().arguments(), top=self._model.top)

    assert Family(2).graded_component(3).cardinality() == 4


class WithHorizon(Simple):
    def horizon(self, prec):
        return prec + 20

    def check_edge(self, x, y, place):
        raise ValueError("my own words")


def test_stated_bounds_are_used():
    model = WithHorizon(10, (-1, 0, 1), lambda i, y: i * y)
    assert_series(
        Paths(model, 10**6, end=0).generating_series(6),
        Paths(Simple(*vars(model).values()), 8, end=0).generating_series(),
        6,
    )
    assert Paths(model, end=0, weight=3).cardinality() is Infinity
    with pytest.raises(ValueError, match="my own words"):
        Paths(model, 1)([0, 2])
    with pytest.raises(ValueError, match="must have no negative weight"):
        Paths(WithHorizon(1, (-1, 0, 1), lambda i, y: y * (i - 4)), 6).generating_series(8)


def test_weights_too_far_apart_for_a_series():
    P = Paths(Simple(1, (-1, 0, 1), lambda i, y: y * 100**i), 9, end=0)
    assert P.distribution("weight") == Counter(p.weight() for p in P) and P.cardinality() == 256
    assert P.replace(length=200).random_element(q=0.5).weight() == 0


class Outside(Simple):
    def neighbours(self, x):
        return [x - 1, x + 1]


class Scaled(Simple):
    denominator = 2


@pytest.mark.parametrize(
    "job, error, message",
    [
        (lambda: Paths(Outside(2, ()), 4), ValueError, "neighbour -1 of the height 0 must lie in the strip 0..2"),
        (lambda: Paths(Simple(2, (0,), lambda i, y: None), 4)[0].weight(), TypeError, "heights 0, 0, 0 at position 1"),
        (lambda: Paths(Simple(0, (0,), lambda i, y: 1 / QQ(i)), 14).generating_series(), ValueError, "position 13"),
        (lambda: Paths(Simple(2, (0,)), -1), ValueError, "the length"),
        (lambda: Paths(Simple(2, (0,)), 4, start=3), ValueError, "the start"),
        (lambda: Paths(Simple(2, (0, 1)), weight=1), ValueError, "needs a length too"),
        (lambda: Paths(Simple(2, (0, 1))).transfer_system(), ValueError, "must give linear_weight"),
        (lambda: Paths(Scaled(2, (0, 1), max), 4).subset(weight=2), ValueError, "must multiply the weight 2"),
        (lambda: Paths(type("Bare", (PathModel,), {})(), 4), NotImplementedError, "heights"),
        (lambda: Paths("rule", 4), TypeError, "must be a PathModel"),
    ],
)
def test_refusals(job, error, message):
    with pytest.raises(error, match=message):
        job()
