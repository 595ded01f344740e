import random
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from random_sums import L, RandomSum, m, n
from sage.all import QQ, SR, ZZ, Infinity, dumps, floor, loads, polygen, polygens

from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, Proof, Refutation, UndecidedError, prove

q, z = polygens(ZZ, "q, z")
HALF = QQ("1/2")


def in_L(exponent=0, *factors, **options):
    return FermionicSum(exponent + 0 * L, factors=factors, parameters=[L], **options)


def schur(a):
    """The two sides of the polynomial Rogers-Ramanujan identities."""
    binomial = GaussianBinomial(L, floor(SR(L - 5 * n - a) / 2))
    bosonic = in_L(n * (5 * n + 1 + 2 * a) / 2, binomial, sign=n, bilateral=True)
    return in_L(n**2 + a * n, GaussianBinomial(L - n - a, n)), bosonic


def equation_71(e):
    symbol = Pochhammer(2 * m + e)
    right = FermionicSum(2 * m * (m + e), z=m, factors=[symbol, Pochhammer(Infinity, start=1, step=2, z=1)])
    return FermionicSum(m, z=m, factors=[symbol]), right


def assert_refuted(outcome, place, variable="L"):
    assert type(outcome) is Refutation and not outcome
    assert (outcome.variable(), outcome.counterexample()) == (variable, place) and loads(dumps(outcome)) == outcome


TRUE = {
    "Schur": lambda: schur(0),
    "Schur's second": lambda: (schur(1)[0], schur(1)[1], 1),
    "binomial theorem": lambda: (
        in_L(n * (n - 1) / 2, GaussianBinomial(L, n), z=n, sign=n),
        in_L(0, Pochhammer(L, start=0, z=1, power=1)),
    ),
    "negative binomial theorem": lambda: (
        in_L(0, GaussianBinomial(L + n, n), z=n),
        in_L(0, Pochhammer(L + 1, start=0, z=1)),
    ),
    "(67)": lambda: (
        in_L(L * (L + 1) / 2 - m, Pochhammer(L - 2 * m), Pochhammer(m, step=2)),
        in_L(L**2 - 2 * L * m + 2 * m**2, Pochhammer(L - 2 * m), Pochhammer(m)),
    ),
    "(71)": lambda: equation_71(0),
    "(71), odd": lambda: equation_71(1),
    "Euler": lambda: (FermionicSum(n, z=n), FermionicSum([], factors=[Pochhammer(Infinity, z=1)])),
    "Cauchy": lambda: (
        FermionicSum(n**2, z=n, factors=[Pochhammer(n), Pochhammer(n, z=1)]),
        FermionicSum([], factors=[Pochhammer(Infinity, z=1)]),
    ),
    "Gauss": lambda: (
        in_L(0, GaussianBinomial(L, n), sign=n),
        in_L(0, Pochhammer(L / 2, start=1, step=2, power=1), congruences=[(L, 2)]),
    ),
    "Vandermonde": lambda: (in_L(n**2, *[GaussianBinomial(L, n)] * 2), in_L(0, GaussianBinomial(2 * L, L))),
    "Chu": lambda: (
        in_L(n, Pochhammer(n, start=-L, power=1), Pochhammer(n, 0, z=1, power=1), Pochhammer(n), Pochhammer(n, HALF)),
        in_L(0, Pochhammer(L, HALF, z=-1, power=1), Pochhammer(L, HALF), z=L),
    ),
    "Bressoud": lambda: (
        in_L(n**2, GaussianBinomial(L, n)),
        in_L(n * (5 * n + 1) / 2, GaussianBinomial(2 * L, L + 2 * n), sign=n, bilateral=True),
    ),
    "telescoping": lambda: (
        in_L(n, Pochhammer(n), inequalities=[L - n]),
        in_L(0, Pochhammer(L)),
    ),
    "coefficient": lambda: (in_L(coefficient=2 * n + 1, inequalities=[L - n]), in_L(coefficient=(L + 1) ** 2)),
    "a number": lambda: (in_L(n * (n - 1) / 2, GaussianBinomial(L, n), sign=n), 0, 1),
    "negative start": lambda: (
        in_L(0, Pochhammer(L, HALF, extended=True)),
        in_L(0, Pochhammer(-L, L + HALF, power=1, extended=True)),
        -6,
    ),
    "contiguous": lambda: (FermionicSum(n**2), FermionicSum(n**2 + n) + FermionicSum(n**2 + 2 * n + 1)),
    "ends early": lambda: (
        in_L(0, Pochhammer(L, -5, power=1)),
        in_L(n * (n - 1) / 2 - 5 * n, GaussianBinomial(L, n), sign=n),
    ),
    "geometric": lambda: (FermionicSum(-n, z=n, factors=[]), FermionicSum([], factors=[Pochhammer(1, -1, z=1)])),
    "theta": lambda: (FermionicSum(n**2, z=n, bilateral=True), FermionicSum((n + 1) ** 2, z=n + 1, bilateral=True)),
}


@pytest.mark.parametrize("name", TRUE)
def test_known_identities(name):
    left, right, *start = TRUE[name]()
    proof = prove(left, right, *start)
    assert type(proof) is Proof and proof
    loaded = loads(dumps(proof))
    assert loaded == proof and repr(loaded) == repr(proof)
    assert type(prove(q * left, right + 1, *start)) is Refutation


def test_the_argument_for_schurs_identity():
    assert repr(prove(*schur(0))).split("\n") == [
        "Proved. The two sides agree for every L >= 0. Both satisfy",
        "    F(L) = F(L-1) + q^(L-1)*F(L-2)",
        "for L >= 2, and they agree at L = 0, 1.",
    ]


@pytest.mark.parametrize("place", [0, 1, 7, 19, 20, 21, 40, 301, 10**6])
def test_false_at_one_value(place):
    left, right = schur(0)
    assert_refuted(prove(left, right + in_L(3, equations=[L - place])), place)


@pytest.mark.parametrize("place", [1, 18, 200])
def test_false_from_some_value_on(place):
    left, right = schur(0)
    assert_refuted(prove(left + in_L(n, GaussianBinomial(L - place, n)), right), place)
    assert_refuted(prove(left.replace(inequalities=[place - 1 - L]), right), place)
    assert_refuted(prove(left.replace(inequalities=[place - 1 - n]), right), 2 * place)


def test_false_first_where_the_recurrence_says_nothing():
    """The difference is 0 up to L = 44, and has a recurrence of order 1 whose leading coefficient vanishes at 45."""
    left, right = schur(0)
    assert_refuted(prove(left, right + in_L(0, Pochhammer(45, start=L - 44, power=1))), 45)
    late = in_L(0, GaussianBinomial(L, 45))
    assert 45 in prove(late, late.shift(0)).checked_values()
    # No inequality of any term shows this one.
    hidden = in_L(0, Pochhammer(2, start=L - 45, power=1))
    assert_refuted(prove(hidden, hidden.replace(congruences=[(L, 1)]) + in_L(congruences=[(L + 1, 47)])), 46)


def test_false_on_one_residue_class():
    assert_refuted(prove(in_L(congruences=[(L, 101)]), in_L(equations=[L])), 101)
    left, right = schur(0)
    assert_refuted(prove(left, right + in_L(congruences=[(L - 42, 43)])), 42)
    assert_refuted(prove(left, right.replace(congruences=[(L, 2)])), 1)


def test_false_only_on_the_boundary():
    assert_refuted(prove(in_L(n * (n - 1) / 2, GaussianBinomial(L, n), sign=n), 0), 0)
    plain, extended = (in_L(n**2, GaussianBinomial(L - n - 1, n, extended=flag)) for flag in (False, True))
    assert_refuted(prove(plain, extended), 0)
    assert prove(plain, extended, start=1)
    pascal = in_L(0, GaussianBinomial(L - 1, 3)) + in_L(L - 3, GaussianBinomial(L - 1, 2))
    assert prove(in_L(0, GaussianBinomial(L, 3)), pascal, start=-2)
    assert_refuted(prove(in_L(0, GaussianBinomial(L, 0)), in_L(0, GaussianBinomial(L - 1, 0)), start=-2), 0)


@pytest.mark.parametrize("power", [0, 5, 6, 11])
def test_false_at_one_power_of_z(power):
    left, right = equation_71(0)
    assert_refuted(prove(left, right + z**power * q**500), power, "z")
    assert_refuted(prove(left.replace(inequalities=[power - m]), right), power + 1, "z")


def test_terms_that_both_sides_have_are_not_computed():
    assert_refuted(prove(FermionicSum(n**2, z=n), FermionicSum(n**2, z=n) + z**150), 150, "z")


def test_the_argument_names_its_sense_and_gives_its_cases():
    text = repr(prove(*TRUE["negative binomial theorem"]()))
    assert "L >= 0, as series in z." in text and "At L = 0: the two sides agree as series in z." in text


def test_large_numbers_leave_only_the_three_outcomes():
    left = schur(0)[0] / (2**31 - 1)
    assert type(prove(left, left + 0)) is Proof and prove(left, 2 * left) != prove(left, 3 * left)
    far, late = Pochhammer(1, start=2**31 - 2), dict(inequalities=[L - 50])
    for sides in (
        (in_L(0, GaussianBinomial(L + 4000, 2000)), in_L(0, GaussianBinomial(L + 4000, L + 2000))),
        (in_L(0, far, **late) - in_L(2**31 - 2, far, **late), in_L(0, **late)),
    ):
        with pytest.raises(UndecidedError):
            prove(*sides, budget=0.3)


def test_true_identities_that_change_late():
    left, right = schur(0)
    assert prove(left.replace(inequalities=[24 - L]), right.replace(inequalities=[24 - L]))


@pytest.mark.parametrize(
    "left, right",
    [
        # Jacobi's identity, and one that fails only at q^1000000
        (
            FermionicSum(n**2, z=n, bilateral=True),
            FermionicSum([], factors=[Pochhammer(Infinity, 1, 2, -1, 1, z=c) for c in (1, -1)])
            * FermionicSum([], factors=[Pochhammer(Infinity, step=2, power=1)]),
        ),
        (FermionicSum(n**2), FermionicSum(n**2, inequalities=[999 - n])),
        # Each side satisfies F(z) = z F(z), term by term, and neither converges.
        (FermionicSum(0 * n, z=n, bilateral=True), 0),
    ],
)
def test_what_is_out_of_reach_is_not_proved(left, right):
    with pytest.raises(UndecidedError):
        prove(left, right, budget=1)


@pytest.mark.parametrize("seed", range(108, 112))
def test_random_pairs_against_direct_values(seed):
    """A sum against itself in other variables, split in two, and with one small change."""
    rng = random.Random(seed)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        values, other = RandomSum(rng, with_z=seed % 5 == 0), RandomSum(rng)
        F, cut = values.F, rng.randint(0, 2) * n - rng.randint(0, 1) * L - rng.randint(0, 5)
        parts = [F.replace(inequalities=[*values.inequalities, form]) for form in (cut, -1 - cut, -2 - cut)]
    proof, near, far = prove(F, parts[0] + parts[1]), prove(F, parts[0] + parts[2]), prove(F, other.F)
    assert type(proof) is Proof
    first = next((value for value in range(16) if values(value) != other(value)), None)
    assert (None if far else far.counterexample()) == first
    values.inequalities = [*values.inequalities, cut + 1, -1 - cut]  # the terms that `near` leaves out
    first = next((value for value in range(16) if values(value)), None)
    assert (None if near else near.counterexample()) == first


def test_searches_in_two_threads_with_a_progress_bar(capsys):
    with ThreadPoolExecutor(2) as pool:
        jobs = [pool.submit(prove, *sides, progress=True) for sides in (schur(0), equation_71(0))]
    assert [type(job.result()) for job in jobs] == [Proof, Proof] and "seconds" in capsys.readouterr().err


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda F: prove(F, "1"), TypeError, "a side must be"),
        (lambda F: prove(F, 1 / (1 - q)), TypeError, "Pochhammer"),
        (lambda F: prove(1, 1), TypeError, "a side must be"),
        (lambda F: prove(F, F(L=polygen(QQ, "M"))), ValueError, "at most one parameter"),
        (lambda F: prove(F, F, start=HALF), ValueError, "start"),
        (lambda F: prove(F, F, length=2 * L), ValueError, "set of paths"),
        (lambda F: prove(F(L=1), 1, start=1), ValueError, "parameter"),
        (lambda F: prove(F, F, budget=1e-6), UndecidedError, "budget="),
        (
            lambda F: prove(in_L(0, Pochhammer(1, start=L - 70)), 0),
            ValueError,
            "divide by zero where the parameter is 70",
        ),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call(schur(0)[0])


def test_a_high_power_added_to_an_infinite_sum_with_a_parameter():
    F = FermionicSum(n**2 + L * n, parameters=[L])
    assert prove(F, F + q**1000).counterexample() == 0


def test_terms_that_cancel_need_only_converge():
    a, b = polygens(QQ, "a, b")
    S, slow = schur(0)[0], FermionicSum(a * b + a + b)  # the checker's own test of convergence fails on this
    with pytest.warns(UserWarning):
        assert prove(S + slow - slow.replace(inequalities=[2 * a + 2]), S)
