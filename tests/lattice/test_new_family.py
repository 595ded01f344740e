"""The test of the design: a family with a local weight needs only the classes below."""

from dataclasses import dataclass
from itertools import product

import pytest
from oracle import assert_series
from sage.all import Graphics, ascii_art

from sage_rsos.lattice.model import PathModel
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.paths import LatticePaths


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
