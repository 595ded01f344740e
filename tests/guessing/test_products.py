import random
import shutil
import subprocess

import pytest
from oracle import assert_series
from sage.all import (
    QQ,
    ZZ,
    Infinity,
    LaurentSeriesRing,
    LazyLaurentSeriesRing,
    PowerSeriesRing,
    PuiseuxSeriesRing,
    dumps,
    latex,
    loads,
    pari,
    prod,
)
from sage.modular.etaproducts import qexp_eta

from sage_rsos import (
    FermionicSum,
    ProductForm,
    SuperMinimalModel,
    VirasoroMinimalModel,
    product_form,
    puiseux_series,
    to_puiseux,
)

R = PowerSeriesRing(ZZ, "q")
q = R.gen()
RR = FermionicSum([[1]]).expand(40)
PATTERN = [int(n % 5 in (1, 4)) for n in range(1, 40)]


def test_every_kind_of_input():
    x = LaurentSeriesRing(ZZ, "q").gen()
    lazy = LazyLaurentSeriesRing(ZZ, "q")(lambda n: RR[n] if n < 40 else 0, valuation=0)
    found = [product_form(f) for f in (RR.list(), RR * QQ("-2/3"), x**-3 * RR, pari(RR), to_puiseux(RR, QQ("-1/60")))]
    found += [product_form(f, 40) for f in (RR.polynomial(), lazy, FermionicSum([[1]]), pari(RR.polynomial()))]
    assert all((guess.exponents(), guess.period(), guess.preperiod()) == (PATTERN, 5, 0) for guess in found)
    assert [guess.prec() for guess in found[:5]] == [40, 40, 37, 40, 40 - QQ("1/60")]
    assert found[2].expand() == x**-3 * RR and found[2].expand().prec() == 37
    assert all(loads(dumps(guess)) == guess for guess in found)


def test_a_period_that_starts_late():
    guess = product_form((1 + q) * RR)
    assert (guess.period(), guess.preperiod(), guess.eta_quotient(), guess.jacobi_product()) == (5, 2, None, None)
    assert guess.formula() == "(1 - q^2) / ((1 - q) * (q; q^5)_oo * (q^4; q^5)_oo)"
    assert_series(guess.expand(90), (1 + q) * FermionicSum([[1]]).expand(90), 90)


@pytest.mark.parametrize("seed", range(20))
def test_eta_quotients(seed):
    rng = random.Random(seed)
    powers = {d: rng.choice([-3, -1, 1, 2]) for d in rng.sample([1, 2, 3, 4, 7, 11, 13], 3)}
    f = prod(qexp_eta(R, 60)(q**d).add_bigoh(60) ** power for d, power in powers.items())
    guess = product_form(f)
    assert guess.eta_quotient() == powers
    assert_series(guess.expand(), f, 60)


def test_the_formulas_of_known_products():
    assert product_form(VirasoroMinimalModel(1).q_expansion(1, 2, 30)).formula("eta") == "eta(2*tau) / eta(tau)"
    assert product_form(RR).jacobi_product() == {(0, 5): 1, (1, 5): -1} and product_form(RR).eta_quotient() is None
    assert product_form(RR).formula("jacobi", True) == r"\frac{J_{0,5}}{J_{1,5}}"
    theta = product_form(FermionicSum([[1]], bilateral=True, sign=[1]).expand(40))
    assert (theta.eta_quotient(), theta.jacobi_product()) == ({1: 2, 2: -1}, {(1, 2): 1})


def test_a_finite_product_is_printed_whole():
    x = ZZ["q"].gen()
    f = -3 * x**2 * prod(1 - x**i for i in range(1, 21)) // (1 - x)
    guess = product_form(f)
    assert guess.prec() is Infinity and repr(guess).count("(1 - ") == 19 and "..." not in repr(guess)
    assert_series(guess.expand(), f.list())
    assert repr(product_form(R(f).add_bigoh(80))).count("(1 - ") == 19
    assert product_form(1 + 2 * x).period() is None and product_form(1 + 2 * x).prec() < Infinity


@pytest.mark.parametrize("seed", range(10))
def test_any_leading_coefficient(seed):
    rng = random.Random(seed)
    f = PowerSeriesRing(QQ, "q")(
        [rng.randint(2, 5), *(QQ((rng.randint(-5, 5), rng.randint(1, 3))) for _ in range(11))], 12
    )
    back = product_form(f).expand()
    assert back.prec() == 12 and back.list() == f.list()


def test_half_integer_steps():
    f = SuperMinimalModel(1).q_expansion(1, 3, 50)
    guess = product_form(f)
    assert guess.exponents() == product_form(SuperMinimalModel(1).character(1, 3, 100)).exponents()
    assert guess.expand().terms() == f.terms() and guess.expand().prec() == f.prec() == 50 + QQ("17/240")


@pytest.mark.parametrize("seed", range(30))
def test_puiseux_series_against_dictionaries(seed):
    rng = random.Random(seed)

    def fraction():
        return QQ((rng.randint(-6, 12), rng.choice([1, 2, 3, 5])))

    tables, precs = (
        [{fraction(): rng.randint(1, 5) for _ in range(seed % 4)} for _ in "fg"],
        [fraction() + 2 for _ in "fg"],
    )
    tables = [{e: c for e, c in table.items() if e < prec} for table, prec in zip(tables, precs)]
    f, g = map(puiseux_series, tables, precs)
    cut = fraction()
    total = {e: tables[0].get(e, 0) + tables[1].get(e, 0) for table in tables for e in table if e < min(precs)}
    assert (dict((f + g).terms()), (f + g).prec()) == (total, min(precs))
    below = {e: c for e, c in tables[0].items() if e < cut}
    assert (dict(f.add_bigoh(cut).terms()), f.add_bigoh(cut).prec()) == (below, min(cut, precs[0]))
    assert (dict(f.truncate(cut).terms()), f.truncate(cut).prec()) == (below, Infinity)
    assert (dict(f.shift(cut).terms()), f.shift(cut).prec()) == (
        {e + cut: c for e, c in tables[0].items()},
        precs[0] + cut,
    )
    assert all(f[e] == tables[0].get(e, 0) for e in [*tables[0], cut, cut / 7] if e < precs[0])
    assert loads(dumps(f)).terms() == f.terms() and loads(dumps(f)).prec() == precs[0] and "texttt" not in latex(f)


def test_expansions_mix_with_sages_series():
    f, x = FermionicSum.nahm(2, 0, QQ("-1/60")).q_expansion(4), PuiseuxSeriesRing(ZZ, "q").gen()
    assert f.terms() == [(n - QQ("1/60"), 1) for n in range(4)] and f.prec() == 4 - QQ("1/60")
    assert latex(f) == r"q^{-1/60} \left(1 + q + q^{2} + q^{3} + O(q^{4})\right)"
    for other in (1, q, x ** QQ("1/2"), QQ("1/2")):
        assert (other + f) - other == f == (f + other) - other
    assert (1 + f)[QQ("1/2")] == 0 and (f * f)[1 - QQ("1/30")] == 2 and (3 * f / f)[0] == 3
    counted = FermionicSum([[1]], 0, QQ("1/3"), z=[1], bilateral=True).q_expansion(3)
    assert loads(dumps(counted)).terms() == counted.terms()


def test_finite_products_are_the_products_of_cyclotomic_polynomials():
    rng, x = random.Random(0), ZZ["q"].gen()
    for _ in range(60):
        f = prod(x.parent().cyclotomic_polynomial(rng.choice([1, 2, 6, 7, 30, 105, 210])) for _ in range(3))
        f += rng.choice([0, 1]) * x ** (f.degree() // 2)
        assert (product_form(f).prec() is Infinity) == f.is_cyclotomic_product()
        assert product_form(f).expand() == f


def test_products_fit_the_page(tmp_path):
    rng, x = random.Random(0), ZZ["q"].gen()
    guesses = [
        product_form(VirasoroMinimalModel(3, 7).character(1, 2, 100)),
        product_form(VirasoroMinimalModel(2, 101).q_expansion(1, 1, 300)),
        product_form(SuperMinimalModel(2, 8).q_expansion(1, 3, 60)),
        product_form(prod(1 - x**i for i in range(1, 41))),
        product_form([1, 1000, 7, *range(40)]),
        *(ProductForm([rng.randint(-2, 2) for _ in range(m)] * 3, "q", -3, 2, denominator=2) for m in range(5, 90, 7)),
    ]
    assert latex(product_form(RR)) == r"\frac{1}{(q, q^{4}; q^{5})_{\infty}} + O(q^{40})"
    formulas = [latex(guess) for guess in guesses] + [guesses[1].formula("jacobi", True)]
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    body = "\n".join(rf"\[ {formula} \]" for formula in formulas)
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    run = subprocess.run(["pdflatex", "-interaction=nonstopmode", "a.tex"], cwd=tmp_path, capture_output=True)
    assert run.returncode == 0 and b"Overfull \\hbox" not in run.stdout
