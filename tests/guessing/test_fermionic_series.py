"""Sums guessed from series. The expected sums are those of the literature, and the series come from their products."""

import random
from itertools import product
from pathlib import Path

import pytest
from sage.all import (
    GF,
    QQ,
    ZZ,
    CyclotomicField,
    LaurentSeriesRing,
    PowerSeriesRing,
    QQbar,
    dumps,
    latex,
    load,
    loads,
    polygens,
    prod,
)
from sage.rings.infinity import Infinity
from stored_objects import guesses

from sage_rsos import (
    FermionicSum,
    GuessedSum,
    Pochhammer,
    UndecidedError,
    fermionic_form,
    product_form,
    prove,
    to_puiseux,
)

q = PowerSeriesRing(ZZ, "q").gen()
i, j, k = polygens(QQ, "i, j, k")


def parts(modulus, residues, prec=60):
    return 1 / prod(1 - q**n for n in range(1, prec) if n % modulus in residues).add_bigoh(prec)


def by_hand(exponent, *bases, **options):
    factors = [Pochhammer(n, start=d, step=d) for n, d in zip((i, j, k), bases)]
    return FermionicSum(exponent, factors=factors, **options)


STAIRCASE = (i + 2 * j + 3 * k) * (i + 2 * j + 3 * k - 1) / 2 + j**2
KNOWN = {
    "Rogers-Ramanujan": (5, (2, 3), by_hand(i**2 + i, 1)),
    "Andrews-Gordon 2": (7, (1, 3, 4, 6), by_hand((i + j) ** 2 + j**2 + j, 1, 1)),
    "Andrews-Gordon 3": (9, (1, 2, 3, 6, 7, 8), by_hand((i + j + k) ** 2 + (j + k) ** 2 + k**2, 1, 1, 1)),
    "Goellnitz-Gordon": (8, (1, 4, 7), by_hand((i + j) ** 2 + j**2, 2, 2)),
    "Capparelli": (12, (2, 3, 9, 10), by_hand(2 * i**2 + 6 * i * j + 6 * j**2, 1, 3)),
    "Kanade-Russell 1": (9, (1, 3, 6, 8), by_hand(i**2 + 3 * i * j + 3 * j**2, 1, 3)),
    "Kanade-Russell 2": (9, (2, 3, 6, 7), by_hand(i**2 + 3 * i * j + 3 * j**2 + i + 3 * j, 1, 3)),
    "Kanade-Russell 3": (9, (3, 4, 5, 6), by_hand(i**2 + 3 * i * j + 3 * j**2 + 2 * i + 3 * j, 1, 3)),
    "Kanade-Russell 4": (9, (2, 3, 5, 8), by_hand(i**2 + 3 * i * j + 3 * j**2 + i + 2 * j, 1, 3)),
    "Kanade-Russell 5": (12, (1, 3, 4, 6, 7, 10, 11), by_hand(STAIRCASE + i + 2 * j + 4 * k, 1, 2, 3)),
    "Kanade-Russell 6": (12, (2, 3, 5, 6, 7, 8, 11), by_hand(STAIRCASE + 2 * i + 4 * j + 5 * k, 1, 2, 3)),
}


@pytest.mark.parametrize("name", KNOWN)
def test_known_products(name):
    modulus, residues, expected = KNOWN[name]
    F = fermionic_form(parts(modulus, residues))
    assert expected == F and F.evidence()["prec"] == 60 == F.evidence()["fixing"] + F.evidence()["confirming"]
    assert F.expand(120).prec() == 120 and F.expand(120) == parts(modulus, residues, 120)


def test_andrews_gordon_of_rank_5_with_z():
    n = polygens(QQ, "a, b, c, d, e")
    tails = [sum(n[r:]) for r in range(5)]
    G = FermionicSum(sum(N**2 for N in tails), z=sum(tails))
    F = fermionic_form(G.expand(50))
    assert len(F.variables()) == 4  # one variable can be saved with the base q^2
    assert F.expand(110).prec() == 110 and F.expand(110) == G.expand(110) and prove(F, G)


def test_low_ranks_have_no_bounds():
    assert fermionic_form(parts(5, (1,))) == by_hand(i, 5)
    for G in (by_hand(11 * i**2, 1), by_hand(i**2, 5), by_hand(i**2 + 23 * i * j + 2 * j**2, 7, 1)):
        assert fermionic_form(G) == G


@pytest.mark.parametrize("rank", [1, 8, 20])
def test_no_advice_that_cannot_help(rank):
    with pytest.raises(UndecidedError, match=r"one of rank 1 fits 40 .* infinite, or that only more terms can show$"):
        fermionic_form([1] * 40, rank)


def test_the_error_names_the_bounds_when_the_rank_is_not_one():
    with pytest.raises(UndecidedError, match=r"any rank .* bases up to q\^4 and a_ij up to 20 .* no argument"):
        fermionic_form(by_hand(i**2 + 2 * j**2 + 3 * k**2, 9, 9, 9), 20)


@pytest.mark.parametrize("ring", [ZZ["q"], QQ["z"].fraction_field(), QQbar, CyclotomicField(3), GF(7), QQ["z, w"]])
def test_a_type_error_names_the_ring(ring):
    coefficients = [ring(1)] * 20
    for data in (coefficients, PowerSeriesRing(ring, "x")(coefficients, 20)):
        with pytest.raises(TypeError) as error:
            fermionic_form(data)
        assert str(ring) in str(error.value)


def random_sum(rng, rank, with_z):
    n = (i, j, k)[:rank]
    exponent = sum(rng.randint(1, 5) * x + rng.randint(0, 6) * x * (x - 1) / 2 for x in n)
    exponent += sum(rng.randint(0, 5) * x * y for x, y in product(n, n) if x < y)
    unit, z = QQ((1, rng.choice([1, 1, 2]))), sum(rng.randint(-1, 3) * x for x in n) if with_z else 0
    return by_hand(unit * exponent + QQ(rng.randint(-3, 3)) / 2, *(unit * rng.randint(1, 4) for _ in n), z=z)


@pytest.mark.parametrize("seed", range(24))
def test_round_trip(seed):
    rank = 1 + seed % 3
    G = random_sum(random.Random(seed), rank, seed % 2)
    F = fermionic_form(G.q_expansion(45))
    assert len(F.variables()) <= rank
    found, expected = F.q_expansion(70), G.q_expansion(70)
    assert found == expected and found.prec() == expected.prec()


@pytest.mark.parametrize("seed", range(6))
def test_nothing_is_found_in_random_data(seed):
    rng = random.Random(seed)
    noise = [1] + [rng.randint(0, 1 + n // (1 + seed)) for n in range(40)]
    # A true sum with one coefficient raised, also past those that the search reads.
    prec = rng.choice([40, 320])
    spoiled = parts(5, (1, 4), prec) + q ** rng.randrange(prec - 15, prec - 11)
    for f in (noise, spoiled):
        with pytest.raises((UndecidedError, ValueError), match=r"no sum of (rank up to 3|any rank)|too few"):
            fermionic_form(f, rank=3)


def test_every_kind_of_input_gives_the_same_sum():
    f, expected = parts(5, (1, 4), 40), FermionicSum(i**2)
    infinite = FermionicSum([], factors=[Pochhammer(Infinity, start=r, step=5) for r in (1, 4)])
    x = PowerSeriesRing(QQ, "x").gen()
    for data in (f, f.list(), f(x), to_puiseux(f), product_form(f), infinite, expected, f.__pari__()):
        assert fermionic_form(data) == expected
    t = PowerSeriesRing(ZZ, "t").gen()
    assert fermionic_form(f(t)) == by_hand(i**2 / 2, QQ("1/2"))
    assert fermionic_form(f(q**7)) == by_hand(7 * i**2, 7)
    assert fermionic_form(3 * LaurentSeriesRing(ZZ, "q")(f).shift(-2)) == FermionicSum(i**2 - 2, coefficient=3)
    assert fermionic_form(to_puiseux(f, QQ("-1/60"))) == FermionicSum(i**2 - QQ("1/60"))
    assert fermionic_form((q**2).add_bigoh(20)).expand() == q**2


def test_the_evidence_counts_coefficients():
    # The first sum of Kanade and Russell is fixed by its term at q^12, where j = 2.
    assert fermionic_form(parts(9, (1, 3, 6, 8), 23)).evidence() == {"prec": 23, "fixing": 13, "confirming": 10}
    for f, confirming in ((parts(9, (1, 3, 6, 8), 22), 9), (by_hand(11 * i**2, 1).expand(30), 0)):
        with pytest.raises(ValueError, match=f"too few coefficients: a sum of rank .* but {confirming} confirm"):
            fermionic_form(f)


z = ZZ["z"].gen()
in_z = PowerSeriesRing(z.parent(), "q")


@pytest.mark.parametrize(
    "data, options, error, message",
    [
        ([1, 1, 2], {}, ValueError, "too few coefficients: the series has 3"),
        ([1, 1, -1], {}, ValueError, r"never negative, but that of q\^2 is -1"),
        (in_z([1, z - z**2], 20), {}, ValueError, r"never negative, but that of z\^2 q\^1 is -1"),
        ([1, QQ("1/2")], {}, ValueError, "natural multiples of the first"),
        (in_z([1 + z], 20), {}, ValueError, "start with one monomial"),
        (PowerSeriesRing(z.parent().fraction_field(), "q")([1, 1 / (1 - z)], 20), {}, TypeError, "polynomials in z"),
        (1 + q, {}, ValueError, "is exact"),
        ([0] * 20, {}, ValueError, "is zero"),
        ("1 + q", {}, TypeError, "needs a set of paths(?!.*polynomial)"),
        ([1] * 20, {"rank": -1}, ValueError, "the rank must be"),
        ([1] * 20, {"budget": 0}, ValueError, "the budget must be"),
        (parts(5, (1, 4)), {"budget": 1e-9}, UndecidedError, "sums of rank 0;.* raise it with budget="),
        (parts(7, (1, 2, 5, 6)), {"rank": 1}, UndecidedError, "rank up to 1 .* raise rank="),
    ],
)
def test_refusals(data, options, error, message):
    with pytest.raises(error, match=message):
        fermionic_form(data, **options)


def test_a_guess_is_a_sum():
    G = FermionicSum(i**2, z=i)
    F = fermionic_form(G)
    assert isinstance(F, FermionicSum) and F == G == F and hash(F) == hash(G) and prove(F, G)
    assert latex(F) == latex(G.replace(variables="n")) and "guess" in F._repr_latex_()
    assert F * F - 2 * F + 1 == (G - 1) ** 2 and FermionicSum(**F.arguments()) == G
    for derived in (F(z=1), F.shift(1), F.replace(z=0), F * F, F + F, -F):
        assert not isinstance(derived, GuessedSum) and "guess" not in repr(derived)
    twin = loads(dumps(F))
    assert twin == F and twin.evidence() == F.evidence() and repr(twin) == repr(F)


@pytest.mark.parametrize("version", ["9.5", "10.8"])
def test_saved_guesses_load(version):
    stored = load(str(Path(__file__).parents[1] / "stored" / f"format1-guesses-sage{version}.sobj"))
    assert stored == guesses()
    assert all(stored[key].evidence() == F.evidence() for key, F in guesses().items())
