"""``prove`` for identities in q alone: what it proves, and above all what it must not."""

import json
import shutil
import subprocess
import warnings
from itertools import product
from pathlib import Path
from random import Random

import pytest
from sage.all import QQ, SR, ZZ, Infinity, dumps, floor, latex, loads, polygen, polygens, sage_eval

from sage_rsos import (
    FermionicSum,
    GaussianBinomial,
    Pochhammer,
    ProductForm,
    Proof,
    Refutation,
    SuperMinimalModel,
    UndecidedError,
    VirasoroMinimalModel,
    product_form,
    prove,
)
from sage_rsos.proofs.budget import Budget, CertificateError
from sage_rsos.proofs.checker.infinite.reduction import replayed, steps_of
from sage_rsos.proofs.infinite_claims import as_sum, difference_of, finite_sides
from sage_rsos.proofs.outcomes import SidesDifferError

n, m, l, L = polygens(QQ, "n, m, l, L")  # noqa: E741
q, oo, HALF = polygen(ZZ, "q"), Infinity, QQ((1, 2))
ROWS = json.loads((Path(__file__).parents[2] / "benchmarks" / "identities.json").read_text())["identities"]


def published(name):
    (row,) = [row for row in ROWS if row["name"] == name]
    return [sage_eval(row[side], dict(globals())) for side in ("left", "right")]


def products(*symbols, **options):
    """The product of the (q^a; q^d)_oo^e, for the triples (a, d, e)."""
    return FermionicSum([], factors=[Pochhammer(oo, a, d, power=e) for a, d, e in symbols], **options)


def single(a, power=1):
    return FermionicSum([], factors=[Pochhammer(1, a, power=power)])


def outcome(left, right, **options):
    try:
        return prove(left, right, **options)
    except UndecidedError:
        return None


G, H = FermionicSum(n**2), FermionicSum(n**2 + n)
G_PRODUCT, H_PRODUCT = products((1, 5, -1), (4, 5, -1)), products((2, 5, -1), (3, 5, -1))
NAMES = [
    *(f"Slater ({number})" for number in (1, 7, 17, 20, 24, 49, 66, 78, 113, 119)),
    "Andrews-Gordon mod 7, i=3",
    "Goellnitz-Gordon double sum",
    "Capparelli",
    "Nahm [[4, 1], [1, 1]] [0, 1/2]",
    "Forty identities: 1,4 minus",
    "5-dissection of Euler's product",
]


@pytest.mark.parametrize("name", NAMES)
def test_published_identities_are_proved_and_saved(name):
    proof = prove(*published(name))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        loaded = loads(dumps(proof))
    assert type(proof) is Proof and loaded == proof and str(loaded) == str(proof)


@pytest.mark.parametrize(
    "model, label",
    [(VirasoroMinimalModel(3, 4), (1, 3)), (VirasoroMinimalModel(4, 5), (2, 2)), (SuperMinimalModel(1), (1, 1))],
)
def test_characters(model, label):
    assert loads(dumps(prove(model.fermionic_sum(*label), model.bosonic_sum(*label)))).check()


def theta(exponent, **options):
    return FermionicSum(exponent, bilateral=True, **options)


THIRD, ROUNDED = QQ((1, 3)), floor(SR(n) / 2)
BORWEIN = theta(m**2 + m * n + n**2)
TRUE = {
    "sums on both sides": (G, FermionicSum(n**2, factors=[Pochhammer(n, step=4), Pochhammer(oo, 2, 2, -1, 1)])),
    "a product of sums": (G * H * products((1, 1, 1)), products((5, 5, 1))),
    "a sum with no pair cancels": (FermionicSum(3 * m**2) * G, FermionicSum(3 * m**2) * G_PRODUCT),
    "a high power of q": (G(q=q**1000), G_PRODUCT(q=q**1000)),
    "-q": (G(q=-q), G_PRODUCT(q=-q)),
    "a limit": (FermionicSum(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L]).limit(), G_PRODUCT),
    "a value of z": (G.replace(z=n)(z=q), H_PRODUCT),
    "a proviso": (G + 0 * FermionicSum(3 * n**2 + 1), G_PRODUCT),
    "negative and fractional powers": (G.shift(-QQ((61, 60))) / 3, G_PRODUCT.shift(-QQ((61, 60))) / 3),
    "a root of q": (
        FermionicSum(n**2 / 3, factors=[Pochhammer(n, step=QQ((1, 3)))]),
        products(*[(QQ((a, 3)), QQ((5, 3)), -1) for a in (1, 4)]),
    ),
    "a floor": (
        FermionicSum(floor(SR(n) / 2) * (floor(SR(n) / 2) + 1), factors=[Pochhammer(floor(SR(n) / 2))]),
        2 * H_PRODUCT,
    ),
    "a high start": (
        FermionicSum(
            n**2, factors=[Pochhammer(n, 3, 2, -1, 1), Pochhammer(n, step=2), Pochhammer(1, 2 * n + 1, sign=-1)]
        )
        * (1 + q),
        products((1, 8, -1), (4, 8, -1), (7, 8, -1)),
    ),
    "a finite sum": (
        G_PRODUCT * FermionicSum(n * (n + 1) / 2, factors=[GaussianBinomial(2, n)]),
        G * (1 + q) * (1 + q**2),
    ),
    "a theta series that is 0": (theta(n**2 + 7 * n, sign=n), 0),
    "a theta series with a factor 2": (theta(n * (n + 5) / 2), 2 * products((2, 2, 1), (1, 2, -1)).shift(-3)),
    "half a theta series": (FermionicSum(n * (n + 1) / 2, factors=[]), products((2, 2, 1), (1, 2, -1))),
    "a lattice": (BORWEIN, theta(3 * (m**2 + m * n + n**2)) + 6 * products((9, 9, 3), (3, 3, -1)).shift(1)),
    "a first term apart": (1 + FermionicSum(n, inequalities=[n - 1]), products((1, 1, -1))),
    "two first terms apart": (G.replace(inequalities=[n - 2]) + 1 + q * single(1, -1), G_PRODUCT),
    "a shifted tail": (1 + FermionicSum((n + 1) ** 2, factors=[Pochhammer(n + 1)]), G_PRODUCT),
    "a late start": (FermionicSum(n, factors=[Pochhammer(n - 1)]), q * products((1, 1, -1))),
    "a tail with no pair": (1 + FermionicSum(3 * n**2, inequalities=[n - 1]), FermionicSum(3 * n**2)),
    "-q in Euler's series": (FermionicSum(n * (n + 1) / 2)(q=-q), products((1, 2, -1))(q=-q)),
    "two sums that are one": (SuperMinimalModel(3, 7).fermionic_sum(1, 2), SuperMinimalModel(3, 7).bosonic_sum(1, 2)),
    "Cauchy": (
        FermionicSum(2 * n, factors=[Pochhammer(n, HALF, sign=-1, power=1), Pochhammer(n)]),
        products((5, 2, 1), (5 * HALF, 1, -1), (2, 1, -1)),
    ),
}


@pytest.mark.parametrize("name", TRUE)
def test_every_kind_of_side(name):
    left, right = TRUE[name]
    assert loads(dumps(prove(left, right))).check()
    found = prove(left, right + q**1234)
    assert type(found) is Refutation and found.counterexample() == 1234


def test_sums_that_start_far_below_1():
    assert prove(G.shift(-(10**5)), G_PRODUCT.shift(-(10**5)), budget=5)
    assert prove(G.shift(-(10**5)), H.shift(-(10**5)), budget=5).counterexample() == 1 - 10**5


def test_polynomial_coefficients_are_not_ignored():
    assert prove(FermionicSum(n**2, coefficient=2 + 0 * n), 2 * G_PRODUCT)
    # The coefficient is 1 up to n = 11, so the sides agree below q^144.
    late = FermionicSum(n**2, coefficient=1 + QQ[n.parent().variable_names()].prod(n - i for i in range(12)))
    assert not outcome(late, G_PRODUCT)
    assert not outcome(theta(n**2 + 200, coefficient=n**2), theta(n**2 + 200))


@pytest.mark.parametrize("bad", [FermionicSum(-(n**2)), FermionicSum(n**2, factors=[Pochhammer(n, start=-40)])])
def test_a_sum_with_no_value_is_in_no_proof(bad):
    for left, right in [(G + 0 * bad, G_PRODUCT), (G + bad, G_PRODUCT + bad), (G * bad, G_PRODUCT * bad)]:
        with pytest.raises((ValueError, UndecidedError)):
            prove(left, right)
        with pytest.raises((ValueError, UndecidedError)):
            Proof(**{**prove(G, G_PRODUCT).arguments(), "left": left, "right": right})


# The sides agree for a long time.


@pytest.mark.parametrize(
    "left, right, power",
    [
        (G.replace(inequalities=[30 - n]), G_PRODUCT, 31**2),
        (G, G_PRODUCT * single(5001), 5001),
        (G, products((1, 5, -1), (504, 5, -1)) * FermionicSum([], factors=[Pochhammer(99, 4, 5)]), 499),
        (G, G_PRODUCT * products((700, 700, 1)), 700),
        (G + q**10**6, G_PRODUCT, 10**6),
        (G + H.shift(300 + HALF), G_PRODUCT, 300 + HALF),
        (theta(n**2, inequalities=[n + 40]), theta(m**2), 41**2),
        (theta(n**2), theta(n**2) * products((999, 2000, 1), (1001, 2000, 1)), 999),
        (
            FermionicSum((n + m) ** 2 + m**2, inequalities=[7 - m, 12 - n]),
            published("Andrews-Gordon mod 7, i=3")[1],
            128,
        ),
        (G.replace(inequalities=[60 - n]), G_PRODUCT, 61**2),
        (G - G.replace(inequalities=[n - 15]), G_PRODUCT, 15**2),
    ],
)
def test_a_late_difference_is_refuted_there(left, right, power):
    found = prove(left, right)
    assert type(found) is Refutation and found.counterexample() == power


def test_a_late_difference_with_no_pair_is_left_undecided():
    with pytest.raises(UndecidedError, match="no Bailey pair"):
        prove(G - G.replace(congruences=[(n - 50, 51)]), G_PRODUCT)


def test_an_error_names_the_sum_as_it_was_given():
    F = FermionicSum(3 * n * (n + 1) / 2, constant=200)(q=-q)
    with pytest.raises(UndecidedError) as error:
        prove(G + F, G_PRODUCT)
    assert str(error.value).endswith(f"this sum: {F}")


def test_late_differences_between_products_are_refuted():
    assert prove(G, G_PRODUCT * single(5001)).counterexample() == 5001
    assert prove(G.replace(inequalities=[30 - n]), G_PRODUCT).counterexample() == 31**2
    assert "coefficient of q^700" in str(prove(G, G_PRODUCT * products((700, 700, 1))))


@pytest.mark.parametrize("name", ["Forty identities: 1,9", "Forty identities: 3,7", "Jacobi aequatio abstrusa"])
def test_a_theta_identity_with_one_term_perturbed(name):
    left, right = published(name)
    for (c, F), (factor, power) in product(
        (left - right).terms(),
        [(single(150), 150), (products((130, 130, -1)), 130), (products((110, 420, 1), (310, 420, 1)), 110)],
    ):
        found = prove(left + c * F * (factor - 1), right)
        assert type(found) is Refutation and found.counterexample() == power + F.expand(10).valuation()


# Forged certificates.


def mutations(data):
    """Iterate over the nested tuples that differ from these in one place."""
    if not isinstance(data, tuple):
        yield from (
            [data + 1, data - 1, -data, 2 * data, data * HALF, None] if data in QQ and data is not None else [(), 0]
        )
        return
    yield from (None, data + data[-1:], data[::-1])
    for i, item in enumerate(data):
        yield data[:i] + data[i + 1 :]
        for other in mutations(item):
            yield (*data[:i], other, *data[i + 1 :])


def is_accepted(arguments):
    try:
        return bool(Proof(**arguments, budget=20))
    except (CertificateError, SidesDifferError, UndecidedError):
        return False


@pytest.mark.parametrize("name", ["Slater (14)", "Slater (119)", "Slater (7)", "Capparelli"])
def test_no_forged_certificate_proves_a_false_identity(name):
    """Each forged move is offered for the identity that it would give, with whatever proofs its pairs have."""
    proof = prove(*published(name))
    ((block, genuine),) = replayed(
        difference_of(proof.sides()), proof.arguments()["certificate"][1], Budget()
    ).moves.items()
    left, verdicts = as_sum([block]), set()
    for move in dict.fromkeys([genuine, *mutations(genuine)]):
        try:
            steps = steps_of(block, move, Budget())
            right = as_sum(case for step in steps for case in step.result)
            is_true = not (left - right).expand(40 * (left - right).denominator())
            cases = [outcome(*finite_sides(step), budget=1) for step in steps if step.pair]
        except (ValueError, UndecidedError):
            continue
        for given in (cases, proof.cases()):
            accepted = is_accepted(dict(left=left, right=right, certificate=("products", (move,)), cases=given))
            assert is_true or not accepted
            verdicts.add((is_true, accepted))
    assert (True, True) in verdicts and ((False, False) in verdicts or not proof.cases())


def forged_pair(index, kernel):
    return "pairs", tuple(2 * c for c in index), ((index, 1, 0, kernel, ((1, 1, 0, -1, 5 * HALF, HALF, 0),)), None)


@pytest.mark.parametrize(
    "left, move, message",
    [
        (G, forged_pair((0, 1), ((1, 0),)), "an unknown kernel"),
        (G, forged_pair((0, 1), ((-1, HALF), (-1, HALF))), "a kernel that does not tend to 0"),
        (FermionicSum((n + m) ** 2 + m**2), forged_pair((0, 1, 0), ()), "infinitely many terms at a value"),
        # No term has an even size or an odd one, so this would show that G is 0.
        (G, ("pairs", (HALF, 0), (None, None)), "a size that is no integer"),
        (G, ("from", 1), "does not apply"),
        (G, ("from", -HALF), "does not apply"),
        (FermionicSum((n + m) ** 2 + m**2), ("from", 0), "does not apply"),
        (FermionicSum(n**2 / 2), ("negate",), "does not apply"),
    ],
)
def test_each_hypothesis_of_a_move_is_checked(left, move, message):
    with pytest.raises(CertificateError, match=message):
        Proof(left, 0, certificate=("products", (move,)))


def test_a_tail_is_not_continued_through_a_pole():
    tail = FermionicSum(n**2, factors=[Pochhammer(1, n), Pochhammer(n)], inequalities=[n - 1])
    with pytest.raises(UndecidedError, match="divides by zero"):
        Proof(tail, 0, certificate=("products", (("from", 0), ("keep",))))


def test_a_proof_does_not_fit_a_perturbed_identity():
    arguments = prove(G, G_PRODUCT).arguments()
    for change in [
        dict(left=G.replace(inequalities=[20 - n])),
        dict(left=G.replace(inequalities=[n - 1])),
        dict(left=G.replace(congruences=[(n, 2)])),
        dict(left=G.replace(coefficient=1 + n)),
        dict(left=G.replace(z=n)),
        dict(left=G.replace(constant=L, parameters=[L])),
        dict(left=H),
        dict(right=G_PRODUCT * single(10**5)),
        dict(cases=()),
        dict(cases=(True,)),
        dict(cases=prove(H, H_PRODUCT).cases()),
    ]:
        assert not is_accepted({**arguments, **change})


def test_a_pair_that_fails_at_its_first_values_is_refused():
    # Without its first term the sum has the pair of the whole sum from L = 1 on.
    arguments = prove(G, G_PRODUCT).arguments()
    _, right = arguments["cases"][0].sides()
    left = FermionicSum(
        0 * L, factors=[Pochhammer(2 * L, power=1), Pochhammer(L)], inequalities=[L - 1], parameters=[L]
    )
    forged = {**arguments, "left": G.replace(inequalities=[n - 1]), "cases": [prove(left, right, start=1)]}
    assert not is_accepted(forged)


def test_both_parities_need_a_pair():
    whole = FermionicSum(n**2, factors=[Pochhammer(2 * n)])
    arguments = prove(whole, product_form(whole)).arguments()
    ((_, _, (pair, _)),) = arguments["certificate"][1]
    moves = (("pairs", (0, 1), (((0, HALF), *pair[1:]), None)),)
    with pytest.raises(CertificateError, match="odd size"):
        Proof(**{**arguments, "left": FermionicSum(n**2 / 4), "certificate": ("products", moves)})


# With the other features.


def test_product_forms_as_sides():
    for F in [G, H.shift(QQ((11, 60))), FermionicSum(n**2 / 2), 3 * G * single(2), G.shift(-2)]:
        assert loads(dumps(prove(product_form(F, 100), F)))
    assert prove(product_form((1 - q**3) * (1 + q)), (1 - q**3) * (1 + q))
    guess = product_form(G * single(120), 100)
    assert prove(G * single(120), guess).counterexample() == 120


@pytest.mark.parametrize(
    "form, message",
    [
        (product_form(FermionicSum(3 * n**2)), "period"),
        (ProductForm([1] * 20, "x"), "root"),
        (ProductForm([HALF] * 20, "q"), "integer"),
    ],
)
def test_product_forms_that_are_refused(form, message):
    with pytest.raises(ValueError, match=message):
        prove(G, form)


def test_scanned_sums():
    above = [[], [Pochhammer(n, 1, 2, -1, 1)], [Pochhammer(n, sign=-1, power=1)], [Pochhammer(n, 0, 2, -1, 1)]]
    below = [[Pochhammer(2 * n + c, step=d)] for c in (0, 1, 2) for d in (1, 2)] + [[Pochhammer(n, step=4)]]
    sums = [
        FermionicSum(a * n * (n - 1) / 2 + b * n, factors=top + bottom)
        for a, b, top, bottom in product((1, 2, 3, 4), (1, 2, 3), above, below)
    ]
    guesses = [(F, form) for F in sums if (form := product_form(F, 130)).period()]
    assert len(guesses) > 30
    for F, form in Random(0).sample(guesses, 12):
        assert prove(F, form)


def durfee():
    return FermionicSum(n * (n + L), factors=[Pochhammer(n), Pochhammer(n + L)], parameters=[L]), products((1, 1, -1))


def garrett_ismail_stanton():
    """Their identity for the sum of q^(n^2 + (L + 2) n) / (q)_n, with Schur's two polynomials."""
    options = dict(constant=-(L + 1) * (L + 2) / 2, sign=L, parameters=[L])
    D = FermionicSum(m**2, factors=[GaussianBinomial(L + 1 - m, m)], **options)
    E = FermionicSum(m**2 + m, factors=[GaussianBinomial(L - m, m)], **options)
    return FermionicSum(n**2 + (L + 2) * n, parameters=[L]), E * G_PRODUCT - D * H_PRODUCT


def lebesgue():
    left = FermionicSum(n * (n + 1) / 2, factors=[Pochhammer(n, 0, power=1, z=1), Pochhammer(n)])
    return left, FermionicSum([], factors=[Pochhammer(oo, 1, 2, power=1, z=1), Pochhammer(oo, sign=-1, power=1)])


@pytest.mark.parametrize("identity", [durfee, garrett_ismail_stanton, lebesgue])
def test_infinite_first_values(identity):
    left, right = identity()
    proof = prove(left, right)
    assert proof.cases() and loads(dumps(proof)).check() and "We show that" not in str(proof).split("At ")[0]
    # The same equation holds, so only the first values can tell.
    assert type(prove(left, right * single(300))) is Refutation
    assert not is_accepted({**proof.arguments(), "right": right * single(300)})
    assert not is_accepted({**proof.arguments(), "cases": ()})


def test_a_free_power_of_z_above_0_is_not_taken_for_z_0():
    left, right = lebesgue()
    z = polygen(ZZ, "z")
    assert not outcome(z * left, z * right * single(300))


def test_the_budget_ends_the_search():
    with pytest.raises(UndecidedError, match="budget"):
        prove(*published("Andrews-Gordon mod 11"), budget=QQ((1, 5)))


def test_the_text_states_the_identity_the_pair_and_the_theorems():
    text = " ".join(str(prove(*published("Slater (94)"))).split())
    for words in ["q^(n^2 + n) / (q)_(2*n + 1) =", "Bailey pair relative to q", "[2*L + 1, ", "q-Gauss sum"]:
        assert words in text
    assert "Jacobi's triple product" in text and "Gamma_1(60)" in text and "valence formula" in text


def test_the_text_names_the_divisor_and_the_bound_and_no_empty_case():
    text = " ".join(str(prove(*published("Jacobi aequatio abstrusa"))).split())
    assert "divide the rest by (q^2; q^4)_oo^8 / (q; q^2)_oo^8" in text and "at most 4 poles" in text
    z = polygen(ZZ, "z")
    assert "0 = -1" not in str(prove(G * (1 + z), G_PRODUCT * (1 + z)))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_proofs_fit_the_page(tmp_path):
    names = ["Slater (1)", "Slater (119)", "Capparelli", "Nahm [[4, 1], [1, 1]] [0, 1/2]", "Forty identities: 3,7"]
    proofs = [prove(*sides) for sides in (*map(published, names), durfee(), lebesgue())]
    proofs += [prove(*TRUE[name]) for name in ("a first term apart", "-q in Euler's series", "two sums that are one")]
    body = "\n\n".join(text for proof in proofs for text in (proof.paragraph(), rf"\[ {latex(proof)} \]"))
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath,amssymb}}\begin{{document}}{body}\end{{document}}"
    )
    run = subprocess.run(["pdflatex", "-interaction=nonstopmode", "a.tex"], cwd=tmp_path, capture_output=True)
    assert run.returncode == 0 and b"Overfull \\hbox" not in run.stdout


@pytest.mark.parametrize("moves", [(("from", 0),), (("from", -1), ("from", 1))])
def test_moves_that_go_in_a_circle_are_refused(moves):
    with pytest.raises(CertificateError, match="back to itself"):
        Proof(G, 0, certificate=("products", moves))


def test_the_text_shows_where_a_symbol_gives_no_term():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        F = 1 + FermionicSum(n**2, factors=[Pochhammer(n - 1, 2, 2, -1, 1), Pochhammer(2 * n)])
    text = " ".join(str(prove(F, product_form(F, 300))).split())
    assert "Sum over n >= 1" in text and "(-q^2; q^2)_(L - 1) if L >= 1" in text
