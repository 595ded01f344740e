"""What a refusal, a refutation and a proof say is true, and points to the cause."""

import random
import re

import pytest
from sage.all import QQ, dumps, latex, loads, polygens

from sage_rsos import FermionicSum as F
from sage_rsos import GaussianBinomial, Refutation, RSOSPaths, UndecidedError, VirasoroMinimalModel, product_form, prove

n, L, z = polygens(QQ, "n, L, z")
SCHUR = F(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L])


def test_a_forgotten_parameter_is_named():
    with pytest.raises(UndecidedError, match=r"Was L meant as a parameter\? Then give parameters=\[L\]"):
        prove(F(n**2, factors=[GaussianBinomial(L - n, n)]), 1)


@pytest.mark.parametrize("length", [2 * z, QQ["q"].gen()])
def test_the_length_is_in_no_variable_of_the_series(length):
    with pytest.raises(ValueError, match="cannot be parameters"):
        prove(RSOSPaths(1), RSOSPaths(1), length=length)


@pytest.mark.parametrize("seed", range(8))
def test_a_refutation_shows_the_first_term_that_differs(seed):
    rng = random.Random(seed)
    other = SCHUR.replace(linear=rng.choice([n, -n, 2 * n]), inequalities=[rng.randint(1, 4) - n])
    outcome = loads(dumps(prove(SCHUR, other)))
    left, right = (side(L=outcome.counterexample()).expand() for side in (SCHUR, other))
    power = (left - right).valuation()
    term = {0: "constant term", 1: "coefficient of q"}.get(power, f"coefficient of q^{power}")
    assert f"the {term} is {left[power]} on the left and {right[power]} on the right" in repr(outcome)


def test_a_refutation_shows_the_ends_of_the_paths():
    model = VirasoroMinimalModel(2, 5)
    paths = model.paths(7, 1, 2).replace(length=None)
    text = re.sub(r"\s", " ", repr(prove(model.fermionic_sum(1, 2, length=L), paths, start=1)))
    assert "first differ at L = 2" in text and f"the same ends at every length: {paths}" in text


def test_a_paragraph_states_its_identity():
    other = SCHUR(L=L + 2) - SCHUR(L=L + 1)
    text = prove(SCHUR.shift(L + 1), other, start=3).paragraph()
    assert text.index(r"for every $L \geq 3$") < text.index(latex(SCHUR.shift(L + 1))) < text.index(latex(other))


def test_the_latex_of_a_product_is_in_q():
    text = latex(product_form(F(n**2 / 2)))
    assert "q^{1/2}" in text and text.endswith("O(q^{50})") and not re.search(r"\bt\b", text)


def test_a_refutation_names_one_monomial():
    text = repr(prove((1 + z) ** 20 * SCHUR, ((1 + z) ** 20 + z**10) * SCHUR))
    assert "coefficient of z^10 is 184756 on the left and 184757 on the right" in text


def test_a_refutation_by_an_infinite_value_names_a_far_term():
    X = F(n**2 + L * n, parameters=[L])
    assert "coefficient of q^150 is" in " ".join(repr(prove(X, X + F([], constant=150))).split())
    assert "coefficient of q^1500 is" in " ".join(repr(prove(X, X + F([], constant=1500))).split())


def test_a_refutation_of_a_true_identity_can_be_printed():
    X = F(n**2 + L * n, parameters=[L])
    assert repr(Refutation(X, X, "L", 0)) == "Refuted. The two sides first differ at L = 0."
