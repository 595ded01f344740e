"""Hypothesis strategies for small sets of every family, odd ones too: empty, of one element, with a free end."""

from fractions import Fraction
from itertools import product
from math import gcd

from hypothesis import strategies as st

import sage_rsos as s
from sage_rsos.lattice.model import PathModel
from sage_rsos.lattice.paths import LatticePaths

PAIRS = [(p, P) for P in range(3, 10) for p in range(1, P) if gcd(p, P) == 1]


def ends(model):
    edges = [(x, y) for x in model.heights() for y in model.neighbours(x)]
    return st.one_of(st.none(), st.sampled_from(model.heights()), *[st.sampled_from(edges)] if edges else [])


def with_boundary(draw, family, model):
    return family(start=draw(st.sampled_from(model.heights())), end=draw(ends(model)))


@st.composite
def rsos(draw, family=s.RSOSPaths):
    k, fusion = draw(st.integers(0, 3)), draw(st.integers(1, 3))
    model = family(k, fusion=fusion).path_model()
    return with_boundary(draw, lambda **boundary: family(k, fusion=fusion, **boundary), model)


@st.composite
def forrester_baxter(draw):
    p, P = draw(st.sampled_from(PAIRS))
    model = s.ForresterBaxterPaths(p, P).path_model()
    return with_boundary(draw, lambda **boundary: s.ForresterBaxterPaths(p, P, **boundary), model)


@st.composite
def fused(draw):
    (p, total), fusion = draw(st.sampled_from([pair for pair in PAIRS if pair[1] < 6])), draw(st.integers(2, 3))
    P = p + fusion * (total - p)
    model = s.ForresterBaxterPaths(p, P, fusion=fusion).path_model()
    return with_boundary(draw, lambda **boundary: s.ForresterBaxterPaths(p, P, fusion=fusion, **boundary), model)


@st.composite
def flattened(draw):
    p, P = draw(st.sampled_from([(p, P) for p, P in PAIRS if 1 < p <= (P + 1) / 2]))
    model = s.ForresterBaxterPaths(p, P).path_model()
    return with_boundary(draw, lambda **boundary: s.FlattenedPaths(p, P, **boundary), model)


@st.composite
def bressoud(draw):
    modulus = draw(st.integers(4, 9))
    return s.BressoudPaths(modulus, draw(st.integers(1, modulus // 2)))


@st.composite
def rules(draw, signed=True):
    """A directed graph on a few integers, and a table of energies and one of constants."""
    heights = sorted(draw(st.sets(st.integers(-3, 6), min_size=1, max_size=4)))
    random = draw(st.randoms(use_true_random=True))
    density, denominator = draw(st.sampled_from([0.3, 0.6, 0.9])), draw(st.sampled_from([1, 1, 2, 3]))
    steps = {x: [y for y in heights if random.random() < density] for x in heights}
    values = [0, 0, 1, 2, *[-1, -3][: 2 * (signed and draw(st.booleans()))]]
    tables = [{v: Fraction(random.choice(values), denominator) for v in product(heights, repeat=3)} for _ in range(2)]
    return steps, *tables


@st.composite
def weighted(draw, signed=True):
    steps, energy, constant = draw(rules(signed))
    family = s.WeightedPaths(steps, start=min(steps), end=None, energy=energy, constant=constant)
    return with_boundary(draw, family.replace, family.path_model())


class TableRule(PathModel):
    """A user's model, with attributes that have no hash and steps in no order."""

    def __init__(self, steps, energy, constant):
        self.steps, self.energy, self.constant = steps, energy, constant

    def heights(self):
        return list(self.steps)[::-1]

    def neighbours(self, x):
        return self.steps[x][::-1]

    def vertex_weight(self, i, x, y, z):
        return i * self.energy[x, y, z] + self.constant[x, y, z]

    def linear_weight(self, x, y, z):
        return self.energy[x, y, z], self.constant[x, y, z]


class OwnPaths(LatticePaths):
    def __init__(self, model, length=None, start=0, end=None, weight=None):
        super().__init__(model, length, start, end, weight)


@st.composite
def subclassed(draw):
    model = TableRule(*draw(rules()))
    return with_boundary(draw, lambda **boundary: OwnPaths(model, **boundary), model)


#: Sets with no constraint but their boundary.
FREE = {
    "RSOS": rsos(),
    "configurations": rsos(s.ParticleConfigurations),
    "Forrester-Baxter": forrester_baxter(),
    "fused": fused(),
    "flattened": flattened(),
    "Bressoud": bressoud(),
    "weighted": weighted(),
    "subclassed": subclassed(),
}
WITH_PARTICLES = [name for name in FREE if name not in ("flattened", "weighted", "subclassed")]


def of_length(family, length):
    return family.subset(**{"max_length" if "max_length" in family.arguments() else "length": length})


@st.composite
def finite(draw, name, longest=6):
    """A set of one length, perhaps with the weight or the content of one of its elements."""
    family = of_length(draw(FREE[name]), draw(st.integers(0, longest)))
    if family.is_empty():
        return family
    x = family[draw(st.integers(0, int(family.cardinality()) - 1))]
    names = draw(st.sets(st.sampled_from(["weight", "content"] if name in WITH_PARTICLES else ["weight"])))
    return family.subset(**{key: getattr(x, key)() for key in names})


def heights_of(x):
    return x.diagram().heights
