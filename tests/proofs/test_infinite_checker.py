"""Each theorem in the checker of identities in q alone, against expansions and numerical values."""

import warnings
from contextlib import suppress
from itertools import combinations_with_replacement, product
from math import gcd
from random import Random

import pytest
from sage.all import QQ, ZZ, ComplexField, Infinity, PowerSeriesRing, matrix, polygens, prod, xgcd

from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer
from sage_rsos.proofs.budget import Budget, CertificateError, UndecidedError
from sage_rsos.proofs.checker.infinite import bailey, valence
from sage_rsos.proofs.checker.infinite.products import Product, as_product
from sage_rsos.proofs.checker.infinite.ratios import cancelled
from sage_rsos.proofs.checker.infinite.reduction import check_values, plain_step, separated, steps_of
from sage_rsos.proofs.checker.infinite.summands import ONE, in_variables, is_empty, times
from sage_rsos.proofs.checker.infinite.summations import joined
from sage_rsos.proofs.infinite_claims import as_sum
from sage_rsos.sums.formula import Symbol

n, m, L = polygens(QQ, "n, m, L")
HALF, SUMS = QQ((1, 2)), 200


def assert_agree(left, right, prec=14):
    difference = left - right
    series = difference.expand(prec * difference.denominator())
    assert not series and series.prec() == prec * difference.denominator()


def as_case(found):
    symbols = [Symbol((1,), (a,), 1, 1, e) for a, e in found.finite]
    symbols += [Symbol(None, (a,), d, 1, e) for a, d, e in found.infinite]
    assert all(a > 0 for a, _ in found.finite) and all(0 < a <= d for a, d, _ in found.infinite)
    return times(ONE, *symbols, c=found.coefficient, power=[(found.power, (1,), (1,))])


def random_sum(random, rank):
    """A sum that is made so that each rewriting often applies."""
    pick, variables = random.choice, [n, m][:rank]

    def form(slopes=(0, 0, 1, 1, 2), constants=(0, 0, 0, 1, -1, 2)):
        return sum((pick(slopes) * x for x in variables), pick(constants) + 0 * n)

    def factor(x):
        step, sign, flag, base = pick([1, 1, 2, HALF]), pick([1, -1]), pick([True, False]), pick([1, 1, -1])
        choices = [
            Pochhammer(x),
            Pochhammer(x, step=step),
            Pochhammer(pick([1, 2]) * x + pick([0, 1, -1]), step=step, power=pick([1, -1])),
            Pochhammer(x, pick([0, HALF, 1, 3]), 1, sign, 1),
            GaussianBinomial(form(), x, extended=flag),
            GaussianBinomial(x + pick(variables or [2]) - pick([0, 1]), x, extended=flag),
            Pochhammer(pick([1, 2]), form((0, 1, 2)), step, sign, pick([1, 1, 2, -1]), base_sign=base),
            Pochhammer(Infinity, form((0, 1, -1, HALF)), step, sign, pick([1, -1]), base_sign=base),
            Pochhammer(form(), pick([-2, 0, HALF, 1, 4]), step, sign, pick([1, -1, 0]), extended=flag, base_sign=base),
        ]
        return pick(choices[:1] + choices)

    if not rank:
        return FermionicSum([], factors=[factor(pick([0, 3])) for _ in range(3)], parameters=[n])(n=0)
    is_theta = random.random() < 0.3
    exponent = sum((pick([0, HALF, HALF, 1, 3 * HALF]) * x * x for x in variables), form((0, HALF, 1, 3, -2)))
    return FermionicSum(
        exponent + (rank > 1) * pick([0, 1, HALF]) * n * m,
        factors=[] if is_theta else [factor(x) for x in variables for _ in range(pick([1, 1, 2, 3]))],
        congruences=pick([[], [], [(form(), pick([2, 2, 3]))]]),
        inequalities=pick([[], [], [], [form((1, -1, -2), (-2, 3, 5))]]),
        sign=form((0, 0, 1, 1, HALF), (0, 0, 1, HALF)),
        coefficient=pick([1, 1, 1, -2, form()]),
        bilateral=is_theta and pick([True, True, False]),
        variables=variables,
    )


def random_case(random, rank):
    """A case that has terms and a value."""
    while True:
        with warnings.catch_warnings(), suppress(UndecidedError, ValueError):
            warnings.simplefilter("ignore")
            case = random.choice(random_sum(random, rank).formulas())
            check_values([case], Budget())
            if case.coefficient and not (rank and is_empty(case)):
                return case


def test_a_product_keeps_its_value():
    random = Random(0)
    for _ in range(150):
        case = random_case(random, 0)
        assert_agree(as_sum([case]), as_sum([as_case(as_product(case, Budget()))]))


def test_each_rewriting_keeps_the_value():
    random, seen = Random(0), set()
    for _ in range(SUMS):
        case = random_case(random, random.choice([1, 1, 2]))
        outer, blocks = separated(case, Budget())
        assert_agree(as_sum([case]), prod((as_sum([block]) for block in blocks), as_sum([as_case(outer)])), 8)
        for block in blocks:
            try:
                step = plain_step(block, Budget()) or steps_of(block, ("sum", random.choice(block.summed)), Budget())[0]
                check_values(step.result, Budget())
            except (CertificateError, UndecidedError):
                continue
            seen.add(step.reason)
            assert_agree(as_sum([block]), as_sum(case for case in step.result if not is_empty(case)), 8)
    assert seen >= {"finite", "starts", "polynomial", "theta", "sum", "tidy", "lattice"}


@pytest.mark.filterwarnings("ignore")
def test_another_start_keeps_the_value():
    random, count = Random(0), 0
    for _ in range(SUMS):
        case = random_case(random, 1).where((-random.randint(0, 5), random.choice([1, 2])))
        try:
            (step,) = steps_of(case, ("from", random.randint(-2, 3)), Budget())
        except (CertificateError, UndecidedError):
            continue
        assert_agree(as_sum([case]), as_sum(part for part in step.result if not is_empty(part)))
        count += 1
    assert count > SUMS // 3


@pytest.mark.filterwarnings("ignore")
def test_joined_sums_keep_their_value():
    random, count = Random(0), 0
    for _ in range(SUMS // 2):
        case = random_case(random, 1)
        other = times(case, c=random.choice([1, -1, -1, 2]), power=[(1, (1, 0), (random.choice([0, HALF]), 1))])
        other = random.choice([other, other, other.where((-1, 1)), times(other, sign=(0, 1))])
        if not case.bilateral and (both := joined(case, other)) is not None:
            assert_agree(as_sum([case, other]), as_sum([both]))
            count += 1
    assert count > SUMS // 10


@pytest.mark.filterwarnings("ignore")
def test_symbols_that_cancel_keep_their_value_and_their_conditions():
    random, count = Random(0), 0
    shapes = [(1, 1, 1, 1), (1, 1, 1, -1), (1, 0, 1, -1), (1, 2, 2, 1), (1, 1, 2, 1), (2, 1, 1, 1), (2, 1, 1, -1)]
    for _ in range(200):
        factors = [
            Pochhammer(slope * n + random.randint(-2, 2), start, step, sign, random.choice([1, -1]))
            for slope, start, step, sign in random.choices(shapes, k=4)
        ]
        factors += [Pochhammer(1, n + random.randint(-1, 1), 1, random.choice([1, -1]), 1)] * random.randint(0, 1)
        (case,) = FermionicSum(n**2, factors=factors).formulas()
        if (shorter := cancelled(case, 1)) != case:
            assert_agree(as_sum([case]), as_sum([shorter]), 30)
            count += 1
    assert count > 30


def kernels():
    for e in (0, 1):
        for size in range(3):
            for kernel in combinations_with_replacement(bailey.PARAMETERS[e], size):
                if size < 2 or sum(x for _, x in kernel) < e + 1:
                    yield e, kernel


def test_every_kernel_has_its_gauss_sum_at_each_j():
    for e, kernel in kernels():
        for j in range(-3, 3):
            pair = bailey.read_pair(((0, 1), 2, e, kernel, ((1, 0, j, 1, 0, 0, 0),)), 2)
            (term,) = bailey._right_side(pair)
            total = bailey.times_kernel(in_variables(term, [(0, 1)], ["L"]), pair, (0, 1), 1)
            assert_agree(as_sum([total]), as_sum(bailey.theta_side(pair)), 25)


def test_the_left_side_of_a_pair_adds_up_to_the_sum():
    random, count, choices = Random(0), 0, list(kernels())
    while count < SUMS // 8:
        case, (e, kernel) = random_case(random, random.choice([1, 1, 2])), random.choice(choices)
        index = (random.choice([0, 0, 1, HALF]), *(random.choice([1, 1, 2, HALF]) for _ in case.summed))
        pair = bailey.Pair(index, random.choice([1, 2]), e, kernel, ())
        try:
            (left,), _ = bailey.finite_identity(case, pair)
        except CertificateError:
            continue
        # With L as one more variable of summation, and times the kernel, it is the sum again.
        L_column = (0,) * len(left.names) + (1,)
        total = bailey.times_kernel(
            left._replace(summed=(*left.summed, *left.parameters), parameters=()), pair, L_column, 1
        )
        assert_agree(as_sum([case]), as_sum([total]), 8)
        count += 1


# The valence formula.


def modular_units(level, count):
    """The exponents f of the functions of this level with the fewest poles, of some that meet the criterion."""
    found = []
    for half in product(range(-4, 5) if level < 10 else range(-2, 3), repeat=level // 2):
        f = tuple(half[min(g, level - g) - 1] * (2 if 2 * g == level else 1) if g else 0 for g in range(level))
        if f > (0,) * level and sum(f) % 24 == 0 and valence.order(f, level, 1) in ZZ:
            found.append(f)
    return sorted(found, key=lambda f: valence.valence_bound([f, (0,) * level], Budget()))[:count]


@pytest.mark.parametrize("level", [7, 8, 9, 10])
def test_the_criterion_and_the_orders_numerically(level):
    C = ComplexField(53)

    def logarithm(f, k, tau):
        """The logarithm of the function, up to a multiple of 2 pi i."""
        x = 2 * C.pi() * C.gen() * tau
        return k * x + sum(f[i % level] * (1 - (i * x).exp()).log() for i in range(1, int(30 / -x.real())))

    for f in modular_units(level, 2):
        k, N = valence.order(f, level, 1), level
        for a, b, c, d in [(1, 0, N, 1), (N + 1, 1, N, 1), (1 - N, -1, N, 1), (2 * N + 1, 1, 2 * N, 1)]:
            tau = C(-d + 0.3, 1) / c
            assert abs((logarithm(f, k, (a * tau + b) / (c * tau + d)) - logarithm(f, k, tau)).exp() - 1) < 1e-7
        # At the cusp a/c of width N/d, the function is about a constant times exp(2 pi i tau order/width).
        for a, c in [(1, 1), (1, 2), (2, 3), (3, level) if level % 3 else (5, level)]:
            _, d, minus_b = xgcd(a, c)
            divisor = gcd(c, level)
            heights = [1.5 * level / divisor, 1.7 * level / divisor]
            low, high = (logarithm(f, k, (a * C(0, y) - minus_b) / (c * C(0, y) + d)).real() for y in heights)
            slope = (low - high) / (2 * C.pi().real() * (heights[1] - heights[0]))
            assert abs(slope * level / divisor - valence.order(f, divisor, a)) < 0.01


@pytest.mark.parametrize("level", [7, 8, 9, 10])
def test_the_combinations_that_agree_longest(level):
    """Among many modular functions, true identities are proved, and the false ones that hold longest are refuted."""
    (f, g), size = modular_units(level, 2), 80
    monomials = {tuple(i * a + j * b for a, b in zip(f, g)) for i in range(5) for j in range(5)}
    units = {h: ZZ(valence.order(h, level, 1)) for h in monomials}
    ring, low = PowerSeriesRing(ZZ, "q", default_prec=size), min(units.values())
    q = ring.gen().add_bigoh(size)
    classes = [prod(1 - q**i for i in range(g or level, size, level)).add_bigoh(size) for g in range(level)]
    series = [prod(c**e for c, e in zip(classes, h)) * q ** (k - low) for h, k in units.items()]
    rows = matrix(QQ, [h.padded_list(size) for h in series])
    bound = valence.valence_bound(list(units), Budget())
    assert bound < size - 20 and rows.rank() < len(units)
    echelon = rows.extended_echelon_form()
    for row in echelon.rows():
        products = [
            Product(c, k, (), tuple((g, level, e) for g, e in enumerate(f) if e))
            for c, (f, k) in zip(row[size:], units.items())
        ]
        first = next((i for i in range(size) if row[i]), None)
        found = valence.verdict(products, Budget())
        assert (found.is_zero, found.lowest) == (first is None, None if first is None else first + low)
        assert first is None or first <= bound


def test_the_bound_is_sharp():
    # The powers of a function with one pole have a combination that starts at its last possible coefficient.
    functions = [tuple(i * e for e in (0, 5, -5, -5, 5)) for i in range(8)]
    assert valence.valence_bound(functions, Budget()) == 7 == valence.order(functions[-1], 5, 1)


def test_a_class_has_only_modular_quotients():
    random = Random(0)
    for level in (6, 10, 12):
        terms = {}
        for _ in range(600):
            f = [random.randint(-2, 2) for _ in range(level // 2 + 1)]
            f = [f[min(g, level - g)] + (g == 1) * random.randint(0, 1) for g in range(level)]
            terms[tuple(f)] = {QQ(k) / 2: 1 for k in range(-3, 3)}
        quotients = [item for _, found in valence._classes(terms, Budget()) for item in found.items()]
        assert len(quotients) == 6 * len(terms) and sum(any(f) for f, _ in quotients) > 20
        for f, (k,) in quotients:
            N = len(f)
            assert N >= 5 and f[0] == 0 and f[1:] == f[:0:-1] and sum(f) % 24 == 0 and (N % 2 or f[N // 2] % 2 == 0)
            assert k in ZZ and k == valence.order(f, N, 1)
