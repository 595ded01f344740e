"""Sums form a ring, expanding respects it, and what a sum reports does not depend on the precision or the thread."""

import random
import subprocess
import sys
import warnings
from itertools import product

import pytest
from oracle import assert_series
from sage.all import QQ, SR, ZZ, Infinity, LaurentPolynomialRing, ceil, dumps, floor, loads, polygens, prod

from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, SumCombination

n, m = polygens(QQ, "n, m")
q = ZZ["q"].gen()
Z = LaurentPolynomialRing(QQ, "z")
PREC = 7
quiet = pytest.mark.filterwarnings("ignore::UserWarning")


def random_sum(rng):
    """A sum of any kind, in no, one or two variables; some have no term."""
    x = polygens(QQ, rng.choice(["n, m", "m, n", "a, b"]))[: rng.choice([0, 1, 1, 1, 2])]
    if not x:
        factors = [rng.choice([Pochhammer(Infinity), Pochhammer(2, power=1), GaussianBinomial(4, 2)])]
        return FermionicSum([], 0, rng.randint(-1, 1), factors=rng.choice([[], factors]))

    def form(low=0):
        return sum(rng.randint(low, 1) * y for y in x) + rng.randint(low, 1)

    exponent = sum(rng.randint(2, 4) * y**2 for y in x) / rng.choice([1, 1, 2]) + form(-1) + prod(x) * rng.randint(0, 1)
    choices = dict(
        factors=[rng.choice([Pochhammer(form()), Pochhammer(x[0], 0, sign=-1), GaussianBinomial(3, x[0])])],
        sign=form() / rng.choice([1, 2]),
        congruences=[(form(), 2)],
        inequalities=[form(-1)],
        bilateral=[x[0]],
        z=form(-1),
        denominator=6,
    )
    return FermionicSum(exponent, **{key: value for key, value in choices.items() if rng.random() < 0.3})


def random_element(rng):
    kind = rng.randrange(6)
    if kind < 3:
        return random_sum(rng)
    terms = [(QQ(rng.randint(-2, 2)) / rng.randint(1, 2), random_sum(rng)) for _ in range(kind % 3)]
    return SumCombination(terms)


def table(F, prec):
    """The coefficients of the powers of q below ``prec``."""
    d = F.denominator()
    series = F.expand(prec * d)
    assert series.prec() == prec * d
    return {QQ(e) / d: Z(c) for e, c in zip(series.exponents(), series.coefficients())}


def collect(pairs):
    total = {}
    for e, c in pairs:
        total[e] = total.get(e, 0) + c
    return {e: c for e, c in total.items() if c and e < PREC}


def same(left, right):
    return left == right and right == left and not left != right and hash(left) == hash(right)  # noqa: SIM202


@quiet
@pytest.mark.parametrize("seed", range(60))
def test_the_axioms_of_a_ring(seed):
    rng = random.Random(seed)
    F, G, H = (random_element(rng) for _ in range(3))
    assert same(F + G, G + F) and same((F + G) + H, F + (G + H)) and same(F + G - G, F)
    assert same(F + 0, F) and same(1 * F, F) and same(F - F, 0) and same(0 * F, ZZ(0)) and not F - F
    assert same(F * G, G * F) and same((F * G) * H, F * (G * H)) and same(F * (G + H), F * G + F * H)
    assert same(F**0, 1) and same(F**1, F) and same((F + G) ** 2, F * F + 2 * F * G + G**2)
    assert same(q**2 * F / q, F.shift(1)) and same((F + G).shift(-0.5), F.shift(-0.5) + G.shift(-0.5))
    assert same(F.shift(2) * G, (F * G).shift(2)) and F - F + q == q
    assert F + 1 != F and F != "F" and (not F or (F.shift(1) != F and F != 2 * F))
    for X in (F - F, F * G, F + G):
        twin = loads(dumps(X))
        assert same(twin, X) and repr(twin) == repr(X) and twin.denominator() == X.denominator()


@quiet
@pytest.mark.parametrize("seed", range(60))
def test_expanding_respects_the_ring(seed):
    rng = random.Random(seed)
    F, G = random_element(rng), random_element(rng)
    f, g = table(F, PREC + 6), table(G, PREC + 6)
    assert min([0, *f, *g]) >= -3
    assert table(F + G, PREC) == collect([*f.items(), *g.items()])
    assert table(F * G, PREC) == collect((a + b, f[a] * g[b]) for a in f for b in g)
    assert table(F**3, PREC) == collect((a + b + c, f[a] * f[b] * f[c]) for a, b, c in product(f, repeat=3))
    assert table(F / (2 * q**2), PREC) == collect((a - 2, f[a] / 2) for a in f)
    assert table(F.shift(QQ("1/3")), PREC) == collect((a + QQ("1/3"), f[a]) for a in f)
    # Equal sums expand alike, variable and all, or Sage's caches would mix them up.
    for left, right in ((F + G - G, F), (F * G, G * F), (F * G - G * F + F, F), (q * F / q, F)):
        assert left == right and str(left.expand(PREC)) == str(right.expand(PREC))


def test_what_equality_sees_and_what_terms_keeps():
    F, G = FermionicSum(n**2), FermionicSum(m**2)
    assert same(F, G) and F - G == 0 and [c for c, _ in (F + G + F).terms()] == [2, 1]
    assert len({F, F.replace(denominator=2), 1 * F.replace(denominator=2)}) == 2
    assert same(SR("q^(1/2)") * (F + 1) / SR("q^(1/2)"), F + 1) and same(F / "1/2", 2 * F)
    assert len(((F + FermionicSum(n**2 + n)) ** 6).terms()) == 7

    class Tagged(FermionicSum):
        def __init__(self, tag):
            super().__init__(n**2)
            self.tag = tag

        def arguments(self):
            return dict(tag=self.tag)

    assert Tagged(1) == Tagged(1) != Tagged(2) != F and len((Tagged(1) - Tagged(2)).terms()) == 2


def test_t_is_a_root_of_q_unless_it_is_summed_over():
    t = polygens(QQ, "t")[0]
    assert FermionicSum(n**2) * t == FermionicSum(n**2) * SR.var("t") == FermionicSum(n**2).shift(0.5)
    with pytest.raises(TypeError, match="as its coefficient"):
        FermionicSum(t**2) * t
    with pytest.warns(UserWarning, match="no integer"):
        FermionicSum(n**2) * SR("(-1)^(L/2)")


@pytest.mark.parametrize("cross", [0, 1])
@pytest.mark.parametrize("empty", [dict(equations=[2 * m - 1]), dict(inequalities=[-1 - m])])
def test_a_sum_with_no_term_has_no_pole(cross, empty):
    F = FermionicSum(n**2 + m**2 + cross * n * m, factors=[Pochhammer(1, start=n - 4)], **empty)
    assert table(F, 5) == table(FermionicSum(m**2 - n, factors=[Pochhammer(n, z=1)], **empty), 5) == {}


def test_sums_that_differ_are_unequal():
    options = [
        {},
        dict(linear=n),
        dict(linear=m),
        dict(sign=n),
        dict(sign=n / 2, congruences=[(n, 2)]),
        dict(sign=1),
        dict(z=n),
        dict(z=1),
        dict(congruences=[(n, 2)]),
        dict(congruences=[(n + 1, 2)]),
        dict(congruences=[(n + m, 2)]),
        dict(equations=[n - 1]),
        dict(inequalities=[n - 1]),
        dict(factors=[]),
        dict(factors=[], bilateral=[n]),
        dict(factors=[Pochhammer(n), Pochhammer(n)]),
        dict(factors=[Pochhammer(n)]),
        dict(factors=[Pochhammer(m)]),
    ]
    sums = [FermionicSum(n**2 + 2 * m**2, **option) for option in options]
    assert all((F == G) == (F is G) for F in sums for G in sums)


def test_a_high_power_of_a_bilateral_sum():
    """Jacobi's formula for the sums of eight squares, and its cube."""
    theta = FermionicSum(n**2, bilateral=True)
    eight = [1] + [16 * sum((-1) ** (k + d) * d**3 for d in ZZ(k).divisors()) for k in range(1, 30)]
    assert_series((theta**8).expand(30), eight, 30)
    cube = (theta**24).expand(30)
    assert cube.prec() == 30 and cube == ZZ[["q"]](eight, 30) ** 3


def test_adding_up_does_a_fixed_amount_of_work_a_sum():
    def calls(size):
        sums, count = [FermionicSum([[a]]) for a in range(1, size + 1)], [0]
        sys.setprofile(lambda *event: count.append(count.pop() + 1))
        try:
            assert len(sum(sums).terms()) == size
        finally:
            sys.setprofile(None)
        return count[0]

    assert calls(80) < 4.5 * calls(20)


@quiet
@pytest.mark.parametrize("seed", range(80))
def test_a_pole_is_reported_at_every_precision(seed):
    rng = random.Random(seed)
    start = rng.randint(-2, 3) * n + rng.randint(-2, 3) * m + rng.randint(-7, 7)
    residue, modulus, row = rng.randint(0, 2) * n + m + rng.randint(0, 2), rng.randint(1, 3), n - m + rng.randint(-2, 5)
    F = FermionicSum(
        4 * n**2 + 4 * m**2, factors=[Pochhammer(1, start=start)], congruences=[(residue, modulus)], inequalities=[row]
    )
    a, b, c = (start.monomial_coefficient(x) for x in (n, m, n**0))
    zeros = [point for point in product(range(50), repeat=2) if a * point[0] + b * point[1] + c == 0]
    has_pole = any(residue(*point) % modulus == 0 and row(*point) >= 0 for point in zeros)
    for prec in (0, 1, 17):
        if has_pole:
            with pytest.raises(ValueError, match="divides by zero"):
                F.expand(prec)
        else:
            assert F.expand(prec).prec() == prec


def test_a_distant_pole():
    for place, prec in product((4, 10**5), (3, 16, 17)):
        with pytest.raises(ValueError, match="divides by zero"):
            FermionicSum(n**2, factors=[Pochhammer(1, start=n - place)]).expand(prec)


@pytest.mark.parametrize("seed", range(60))
def test_a_length_that_can_be_fractional_gives_a_warning(seed):
    rng = random.Random(seed)

    def form():
        return rng.randint(0, 3) * n + rng.randint(0, 3) * m + rng.randint(0, 3)

    length, congruences = form() / rng.choice([2, 3]), [(form(), rng.choice([2, 3, 4])) for _ in range(seed % 3)]
    allowed = [x for x in product(range(12), repeat=2) if all(row(*x) % modulus == 0 for row, modulus in congruences)]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        FermionicSum(n**2 + m**2, factors=[Pochhammer(length)], congruences=congruences)
    assert any("floor" in str(w.message) for w in caught) == any(length(*x) not in ZZ for x in allowed)


@quiet
@pytest.mark.parametrize("seed", range(30))
def test_floors_in_every_form(seed):
    rng = random.Random(seed)
    a, b = SR.var("n, m")

    def form():
        inner = (rng.randint(-1, 2) * a + rng.randint(0, 1) * b + rng.randint(-1, 2)) / rng.randint(2, 3)
        return rng.choice([floor, ceil])(inner) + rng.randint(0, 1)

    plain = dict(power=SR(0), length=a, bottom=SR(0), sign=SR(0), z=SR(0), row=SR(0), residue=SR(0), start=SR(1))
    given = {**plain, **{key: form() for key in rng.sample(sorted(plain), 2)}}
    F = FermionicSum(
        2 * a**2 + 2 * b**2 + given["power"] ** 2,
        factors=[Pochhammer(given["length"], given["start"], sign=-1, power=1), GaussianBinomial(2, given["bottom"])],
        sign=given["sign"],
        z=given["z"],
        inequalities=[given["row"]],
        congruences=[(given["residue"], 2)],
        bilateral=[a] if seed % 2 else False,
    )
    ring, pairs = LaurentPolynomialRing(QQ, "q"), []
    for x, y in product(range(-3 if seed % 2 else 0, 4), range(4)):
        at = {key: ZZ(value.subs({a: x, b: y})) for key, value in given.items()}
        if at["length"] >= 0 and 0 <= at["bottom"] <= 2 and at["row"] >= 0 and at["residue"] % 2 == 0:
            term = prod((1 + ring.gen() ** (at["start"] + i) for i in range(at["length"])), ring.one())
            term *= (1 + ring.gen()) ** (at["bottom"] % 2) * ring.gen() ** (2 * x * x + 2 * y * y + at["power"] ** 2)
            pairs += [(e, (-1) ** at["sign"] * c * Z.gen() ** at["z"]) for e, c in term.dict().items()]
    assert table(F, PREC) == collect(pairs) and len(F.variables()) == 2
    twin = loads(dumps(F))
    assert same(twin, F) and repr(twin) == repr(F) and same(F.replace(), F)


def test_the_floor_of_a_polynomial():
    F = FermionicSum(n**2, factors=[Pochhammer(floor(n / 2))])
    assert table(F, 10) == {0: 1, 1: 1, 4: 1, 5: 1, 6: 1, 7: 1, 8: 1, 9: 2}
    assert repr(F) == "Sum over n >= 0 of q^(n^2) / (q)_(floor(1/2*n))"
    assert loads(dumps(F.factors()[0])) == F.factors()[0]
    with pytest.warns(UserWarning, match="floor"):
        FermionicSum(n**2, factors=[Pochhammer(n // 2)])


IN_A_THREAD = """
import sys
from concurrent.futures import ThreadPoolExecutor
from sage_rsos import *
from sage.all import QQ, floor, latex, polygens
n, m = polygens(QQ, "n, m")
def jobs():
    sums = [
        FermionicSum(n**2 + m**2, sign=(n + m) / 2, congruences=[(n + m, 2)]),
        FermionicSum([[2, 9, -2], [9, 2, -2], [-2, -2, 3]]),
        FermionicSum(n**2, factors=[Pochhammer(1, start=2 * n - 3)], bilateral=True, z=n),
        FermionicSum(n**2, factors=[Pochhammer(1, start=n - 3)], congruences=[(n, 2)]),
        FermionicSum(n**2, factors=[Pochhammer(floor(n / 2))]),
        SuperMinimalModel(3).fermionic_sum(),
    ]
    found = [(str((F * F - F).expand(9)), str(F.q_expansion(3)), str(F), latex(F)) for F in sums]
    return found, [F.effective_central_charge() for F in sums[-2:]]
assert ThreadPoolExecutor(1).submit(jobs).result() == jobs() and "sage.interfaces.maxima_lib" not in sys.modules
"""


def test_sums_work_outside_the_main_thread():
    run = subprocess.run([sys.executable, "-c", IN_A_THREAD], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr[-700:]
