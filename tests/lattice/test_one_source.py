"""However a family is subclassed, it never gives both a transfer system and a series that contradicts it."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from instances import FREE, OwnPaths
from sage.all import QQ, ZZ, IntegerRange, dumps, latex, loads

import sage_rsos as s
from sage_rsos.lattice.model import PathModel
from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.paths import LatticePaths
from sage_rsos.rsos.rule import RSOSRule


class Climb(PathModel):
    """A path rises once, at any position, so a long set is small."""

    def __init__(self, energy=1, constant=0):
        self.energy, self.constant = energy, constant

    def heights(self):
        return range(2)

    def neighbours(self, x):
        return range(x, 2)

    def linear_weight(self, x, y, z):
        return self.energy * (z - y), self.constant * (z - y)


class Both(Climb):
    def vertex_weight(self, i, x, y, z):
        return (i * self.energy + self.constant) * (z - y)


def terms(P, length):
    f = P.subset(length=length).generating_series()
    return {QQ(e) / P.checked_model().denominator: c for e, c in zip(f.exponents(), f.coefficients())}


def or_none(job):
    try:
        return job()
    except ValueError:
        return None


def placed(place, weigh, *pair):
    """Return a model with this vertex_weight and the linear_weight of Climb."""
    if place == "instance":
        model = Both(*pair)
        model.vertex_weight = weigh.__get__(model)
        return model
    own = {"vertex_weight": weigh}
    bases, body = {
        "subclass": ((Both,), own),
        "mixin": ((type("Mixin", (), own), Both), {}),
        "one class": ((Climb,), {**own, "linear_weight": Climb.linear_weight}),
        "added later": ((type("Base", (Climb,), own),), {"linear_weight": Climb.linear_weight}),
    }[place]
    return type("Model", bases, body)(*pair)


PLACES = ["instance", "subclass", "mixin", "one class", "added later"]
#: Positions that differ from `i` at `n + 1`. The last two can be seen only by asking there.
BENT = [
    lambda i, n: min(i, n),
    lambda i, n: i + (i == n + 1),
    lambda i, n: i + i // (n + 1),
    lambda i, n: i % (n + 1),
    lambda i, n: {n + 1: 0}.get(i, i),
    lambda i, n: {n + 1: 0}.get(int(i), i),
    lambda i, n: 0 if i in IntegerRange(n + 1, n + 2) else i,
]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("kind", range(len(BENT)))
def test_weights_that_bend_far_out(place, kind):
    random = Random(f"{place} {kind}")
    for n, proof_first in [(random.randint(13, 99), True), *((random.randint(101, 300), b) for b in (True, False))]:
        e, c = random.randint(1, 3), random.randint(-2, 2)
        P = OwnPaths(
            placed(place, lambda _, i, x, y, z, n=n, e=e, c=c: (BENT[kind](i, n) * e + c) * (z - y), e, c), end=1
        )
        system = or_none(P.transfer_system) if proof_first else None
        series = or_none(lambda P=P, n=n: terms(P, n + 2))
        system = system or or_none(P.transfer_system)
        if kind >= len(BENT) - 2 and n > 100 and place in ("one class", "added later"):
            assert system is not None and series is None  # the author's promise is the source
            assert "It is assumed that the weights" in " ".join(repr(s.prove(P, P)).split())
        else:
            assert system is None and series == Counter([0, *(BENT[kind](i, n) * e + c for i in range(1, n + 2))])


@pytest.mark.parametrize("place", PLACES)
def test_honest_weights_are_proved(place):
    forms = [
        lambda i: 3 * i + 1,
        lambda i: (6 * i + 3) // 2,
        lambda i: ZZ(3) * max(i - 1, ZZ(0)) + 4,
        lambda i: 1 - Fraction(6, 2) * -abs(i),
    ]
    if place in ("one class", "added later"):
        forms += [lambda i: 3 * QQ(i) + 1, lambda i: 0 * i**2 + 3 * i + 1]
    for form in forms:
        P = OwnPaths(placed(place, lambda _, i, x, y, z, form=form: form(i) * (z - y), 3, 1), end=1)
        assert P.transfer_system() == OwnPaths(Climb(3, 1), end=1).transfer_system()
    assert P.transfer_system().series(25) == terms(P, 25) and s.prove(P, OwnPaths(Climb(3, 1), end=1))


@pytest.mark.parametrize("place", PLACES)
def test_weights_that_are_stated_twice_are_a_named_assumption(place):
    P = OwnPaths(placed(place, lambda _, i, x, y, z: (0 if str(i) == "150" else i) * (z - y)), end=1)
    plain = OwnPaths(Climb(), end=1)
    for result in (s.prove(P, plain), P.recurrence(), loads(dumps(P.recurrence()))):
        assert "It is assumed that the weights" in " ".join(repr(result).split())
    assert "if the weights are linear" in latex(s.prove(P, plain).recurrence())
    assert "assumed" not in repr(s.prove(plain, plain)) + repr(plain.recurrence())


def test_a_guess_reads_no_set_that_counts_in_its_own_way():
    class Doubled(OwnPaths):
        def generating_series(self, *args, **options):
            return 2 * super().generating_series(*args, **options)

    with pytest.raises(ValueError, match="overrides generating_series"):
        s.fermionic_form(Doubled(Climb(), end=1))


def test_subclasses_of_the_packages_model():
    class Capped(RSOSRule):
        def vertex_weight(self, i, x, y, z):
            return super().vertex_weight(min(i, 20), x, y, z)

    class Narrow(RSOSRule):
        def neighbours(self, x):
            return [y for y in super().neighbours(x) if y != x]

    with pytest.raises(ValueError, match="does not at position 21"):
        s.prove(OwnPaths(Capped(1, 2), start=1, end=1), s.RSOSPaths(1))
    P = OwnPaths(Narrow(3, 2), start=1, end=1)
    assert P.transfer_system().series(14) == terms(P, 14) != terms(s.RSOSPaths(3), 14)


def test_a_method_on_one_of_two_equal_models():
    @dataclass
    class Rule(Both):
        energy: int
        constant: int

    class Family(LatticePaths):
        def __init__(self, capped, length=None):
            rule = Rule(1, 0)
            if capped:
                rule.vertex_weight = lambda i, x, y, z: min(i, 20) * (z - y)
            super().__init__(rule, length, 0, 1)

    assert Family(False).transfer_system().series(30) == terms(Family(False), 30)
    assert or_none(Family(True).transfer_system) is None and terms(Family(True), 30)[20] == 10


def test_a_weight_that_changes_after_a_proof():
    extra, calls = [0], count()
    P = OwnPaths(placed("one class", lambda _, i, x, y, z: (i + extra[0]) * (z - y)), end=1)
    assert P.transfer_system().series(5) == terms(P, 5)
    extra[0] = 1
    assert or_none(lambda: terms(P, 5)) is None
    restless = type("Restless", (Climb,), {"linear_weight": lambda *_: (next(calls), 0)})
    assert or_none(OwnPaths(restless()).transfer_system) is None


def family(choose=lambda length: (Climb(), length, 0, 1), **body):
    def constructor(self, length=None):
        LatticePaths.__init__(self, *choose(length))

    return type(LatticePaths)("Family", (LatticePaths,), {"__init__": constructor, **body})()


class Heavier(LatticePath):
    def weight(self):
        return super().weight() + (self.length() > 20)


@pytest.mark.parametrize(
    "changes, message",
    [
        (dict(generating_series=lambda self: 0), "overrides generating_series"),
        (dict(__iter__=lambda self: iter(())), "overrides __iter__"),
        (dict(Element=Heavier), "the weight of its elements"),
        (dict(_formulas=lambda self: {"mine": max, **LatticePaths._formulas(self)}), "a default formula"),
        (dict(choose=lambda L: (Climb(1 + ((L or 0) > 20)), L, 0, 1)), "at the length 100"),
        (dict(choose=lambda L: (Climb(), L, 0, int((L or 0) < 9))), "at the length 9"),
        (dict(choose=lambda L: (Climb(), L and min(L, 50), 0, 1)), "at the length 100"),
        (dict(choose=lambda L: (Climb(), L, 0, 1, L and 3)), "at the length 0"),
    ],
)
def test_a_set_that_bypasses_its_model(changes, message):
    with pytest.raises(ValueError, match=message):
        family(**changes).transfer_system()


def test_honest_subclasses_of_sets():
    class Mine(s.BressoudPaths):
        def _title(self):
            return "mine"

    def unequal_models(length):
        model = Climb()
        model.note = object()
        return model, length, 0, 1

    assert Mine(6, 2).transfer_system() == s.BressoudPaths(6, 2).transfer_system()
    other = family(unequal_models, _formulas=lambda self: {**LatticePaths._formulas(self), "mine": max})
    assert other.transfer_system() == family().transfer_system()


def test_bounds_that_were_stated_for_other_weights():
    class Bounded(Both):
        def horizon(self, prec):
            return prec + 1

        def heaviest(self, length):
            return self.energy * length

    def changed(form, **constraints):
        weigh = {"vertex_weight": lambda _, i, x, y, z: form(i) * (z - y)}
        return OwnPaths(type("Changed", (Bounded,), weigh)(), end=1, **constraints)

    assert changed(lambda i: i // 10, length=60).generating_series(3).list() == [10, 10, 10]
    assert changed(lambda i: 9 * i, length=5, weight=36).cardinality() == 1
    assert changed(lambda i: 2 * i, weight=3).cardinality() == 0
    assert or_none(lambda: changed(lambda i: i // 10, weight=2)) is None
    assert changed(lambda i: 30 - i, length=40).generating_series(3).valuation() == -9


@pytest.mark.parametrize("name", FREE)
@settings(max_examples=10)
@given(data=st.data(), random=st.randoms(use_true_random=True))
def test_the_two_weights_agree_along_long_paths(name, data, random):
    P = data.draw(FREE[name])
    model, path = P._trusted, [P._start]
    while len(path) < 300 and model.neighbours(path[-1]):
        path.append(random.choice(model.neighbours(path[-1])))
    for i, vertex in enumerate(zip(path, path[1:], path[2:]), 1):
        energy, constant = model.linear_weight(*vertex)
        assert model.vertex_weight(i, *vertex) == i * energy + constant
