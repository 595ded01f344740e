import copy
import pickle
from pathlib import Path

import pytest
from oracle import assert_series
from sage.all import dumps, load, loads, matrix
from sage.structure.element import Element
from stored_objects import objects

import sage_rsos

FOLDER = Path(__file__).parent / "stored"


def assert_same(found, expected):
    assert type(found) is type(expected) and found == expected and repr(found) == repr(expected)
    assert isinstance(expected, dict) or hash(found) == hash(expected)
    if isinstance(expected, sage_rsos.WeightedPath):  # a file has no functions, so its set knows fewer far weights
        assert found.parent() == expected.parent()
    else:
        assert not isinstance(expected, Element) or found.parent() is expected.parent()


def test_every_public_class_is_in_a_saved_file():
    stored = [x for file in FOLDER.iterdir() for x in load(str(file)).values()]
    for public in (getattr(sage_rsos, public) for public in sage_rsos.__all__):
        assert not isinstance(public, type) or any(isinstance(x, public) for x in stored)


@pytest.mark.parametrize("name", sorted(file.name for file in FOLDER.iterdir()))
def test_saved_files_load(name):
    stored, expected = load(str(FOLDER / name)), objects()
    if "error" in stored:
        assert stored.pop("error").element == sage_rsos.RSOSPath([1, 3, 1])
        assert_series(stored["finite sum"].expand(), sage_rsos.RSOSPaths(1, 6).generating_series())
    assert str(stored.pop("undecided", "no time")) == "no time"
    for key, value in stored.items():
        if isinstance(value, sage_rsos.Proof):  # a better search may find another certificate
            assert value.check() and value.sides() == expected[key].sides()
        else:
            assert_same(value, expected[key])


@pytest.mark.parametrize("key", objects())
def test_round_trip(key):
    x = objects()[key]
    for twin in (loads(dumps(x)), pickle.loads(pickle.dumps(x)), copy.deepcopy(x), copy.copy(x)):
        assert_same(twin, x)


class Twisted(sage_rsos.CosetModel):
    def __init__(self, k, fusion, twist):
        super().__init__(k, fusion)
        self.twist = twist

    def arguments(self):
        return dict(super().arguments(), twist=self.twist)


def test_a_subclass_with_an_argument_that_has_no_hash():
    models = [Twisted(1, 2, matrix([[1, entry]])) for entry in (2, 2, 3)]
    assert len(set(models)) == 2
    assert_same(copy.deepcopy(models[0]), models[1])
