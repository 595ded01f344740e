"""A message points to what the user can write."""

import inspect

import pytest

import sage_rsos as s

CLASSES = [name for name in s.__all__ if "__classcall_private__" in getattr(getattr(s, name), "__dict__", ())]


@pytest.mark.parametrize("name", CLASSES)
def test_a_wrong_call_names_the_class_and_its_arguments(name):
    cls = getattr(s, name)
    first = next(iter(inspect.signature(cls).parameters))
    for args, kwds in [((1,) * 20, {}), ((1,), {"nonsense": 1}), ((1,), {first: 1})]:
        with pytest.raises(TypeError, match=rf" for {name}\({first}") as caught:
            cls(*args, **kwds)
        assert "classcall" not in str(caught.value)


def test_a_subclass_is_named_and_other_errors_pass():
    class Mine(s.BressoudPaths):
        pass

    with pytest.raises(TypeError, match=r"for Mine\(modulus, i, \*, weight.* by name"):
        Mine(7, 2, 8)
    with pytest.raises(TypeError, match=r"^the modulus must be"):
        Mine(None, 2)


def test_a_subset_points_to_replace():
    with pytest.raises(TypeError, match=r"use replace\(start=3\)"):
        s.RSOSPaths(3).subset(start=3)
    with pytest.raises(TypeError, match=r"not by colour$"):
        s.RSOSPaths(3).subset(colour=3)


def test_ones_own_paths_are_not_sent_to_a_model():
    with pytest.raises(ValueError, match=r"give a length, as in subset\(length=20\)$"):
        s.WeightedPaths([1, -1]).generating_series(5)
