import random
import shutil
import subprocess
import warnings

import pytest
from random_sums import ROOT, L, RandomSum, Z, m, n
from sage.all import QQ, SR, ZZ, Infinity, dumps, floor, latex, loads, polygens, sage_eval

from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, Recurrence, UndecidedError, prove

SCHUR = FermionicSum(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L])


def residual(rec, values, start):
    point = (ROOT, ROOT**start, Z)
    return sum(c(point[: c.parent().ngens()]) * values(start + i) for i, c in enumerate(rec.coefficients()))


def assert_equation_in_z(F, order, prec=40):
    rec, f = F.recurrence(), F.expand(prec)
    total = {}
    for i, c in enumerate(rec.coefficients()):
        for (a, b), number in c.dict().items():
            for e, polynomial in zip(f.exponents(), f.coefficients()):
                for k, value in polynomial.dict().items():
                    total[a + e + i * k, b + k] = total.get((a + e + i * k, b + k), 0) + number * value
    assert rec.order() == order and len(total) > prec
    assert not any(value for (e, _), value in total.items() if e < prec)
    return rec


def test_the_recurrences_of_schur_and_of_rogers_and_ramanujan():
    q, x = polygens(ZZ, "q, x")
    rec = SCHUR.recurrence()
    assert (rec.order(), rec.start(), rec.coefficients()) == (2, 0, [-q * x, -1, 1])
    assert repr(rec) == "F(L) = F(L-1) + q^(L-1)*F(L-2)  for L >= 2"
    assert latex(rec) == r"F(L) = F(L-1) + q^{L-1} F(L-2) \quad (L \geq 2)"
    assert repr(assert_equation_in_z(FermionicSum(n**2, z=n), 2)) == "F(z) = F(q*z) + z*q*F(q^2*z)"
    assert loads(dumps(rec)) == rec


@pytest.mark.parametrize("rank", [1, 2, 3])
def test_andrews_gordon_sums(rank):
    ns = polygens(QQ, [f"n{i}" for i in range(rank)])
    tails = [sum(ns[i:]) for i in range(rank)]
    for first in range(rank + 1) if rank < 3 else [rank]:
        assert_equation_in_z(FermionicSum(sum(N**2 for N in tails) + sum(tails[first:]), z=sum(tails)), rank + 1)


def test_other_equations_in_z():
    factors = [Pochhammer(m), Pochhammer(n, step=3)]
    assert_equation_in_z(FermionicSum(m**2 + 3 * m * n + 3 * n**2, z=m + 2 * n, factors=factors), 9)
    assert_equation_in_z(FermionicSum(m**2 + m * n + n**2, z=m), 3)
    assert_equation_in_z(FermionicSum([], factors=[Pochhammer(Infinity, step=2, z=1)]), 2)
    assert repr(FermionicSum(n**2, z=n, bilateral=True).recurrence()) == "F(z) = z*q*F(q^2*z)"


@pytest.mark.parametrize("seed", [0, 1, 3, 4, 7, 9, 10, 11, 14, 15, 16])
def test_random_sums_satisfy_their_recurrences_from_the_very_start(seed):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        values = RandomSum(random.Random(seed), 1 + (seed % 6 == 5), seed % 6 == 4)
    try:
        rec = values.F.recurrence()
    except ValueError as error:
        assert "divide by zero" in str(error)
        with pytest.raises(ZeroDivisionError):
            [values(value) for value in range(8)]
        return
    assert all(residual(rec, values, start) == 0 for start in range(rec.start(), rec.start() + 4))
    assert rec.start() == 0 or residual(rec, values, rec.start() - 1) != 0
    # What it prints is the same equation.
    left, right = rec.equation().split("=")
    value = rec.start() + rec.order() + 1
    names = {"F": values, "q": ROOT**2, "z": Z, "L": value}
    assert sage_eval(left, names) == sage_eval(right, names)


def test_the_order_is_the_least_and_the_start_is_honest():
    bottom = floor(SR(L - 5 * n) / 2)
    bosonic = FermionicSum(
        n * (5 * n + 1) / 2, sign=n, bilateral=True, factors=[GaussianBinomial(L, bottom)], parameters=[L]
    )
    assert bosonic.recurrence() == SCHUR.recurrence()
    spike = FermionicSum(0 * L, equations=[L - 12], parameters=[L])
    assert (SCHUR + spike).recurrence().coefficients() == SCHUR.recurrence().coefficients()
    assert (SCHUR + spike).recurrence().start() == 13
    assert (SCHUR - SCHUR(L=L - 1) - SCHUR(L=L - 2).shift(L - 1)).recurrence().equation() == "F(L) = 0"


def test_the_coefficients_are_polynomials_in_the_variable_of_the_series():
    """On even L this is q^(L/2), but a coefficient can have only q^L."""
    F = FermionicSum(n, factors=[], equations=[L - 2 * n], parameters=[L])
    assert F.recurrence().equation() == "F(L) = q*F(L-2)"
    G = FermionicSum(n * (n + 1) / 2, factors=[], equations=[L - 2 * n], parameters=[L])
    assert (G.recurrence().equation(), G.recurrence().denominator()) == ("F(L) = q^(L-1)*F(L-4)", 1)


def test_an_infinite_sum_with_a_parameter():
    assert (
        FermionicSum(n**2 + L * n, parameters=[L]).recurrence().equation()
        == "F(L) = -q^(-L+1)*F(L-1) + q^(-L+1)*F(L-2)"
    )


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda: FermionicSum(n**2).recurrence(), ValueError, "parameter or z"),
        (lambda: FermionicSum(n**2 + m * L, parameters=[m, L]).recurrence(), ValueError, "at most one"),
        (lambda: FermionicSum(n + L, parameters=[L]).recurrence(), UndecidedError, "converge"),
        (lambda: FermionicSum(L - n**2, parameters=[L]).recurrence(), UndecidedError, "converge"),
        (lambda: SCHUR.recurrence(budget=1e-6), UndecidedError, "budget"),
        (lambda: SCHUR.recurrence(budget=-1), ValueError, "budget"),
        (lambda: Recurrence([1, 0]), ValueError, "last"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_recurrences_and_proofs_fit_the_page(tmp_path):
    factors = [Pochhammer(L - 2 * n), Pochhammer(n, step=3)]
    F = FermionicSum(L**2 - L * n + n**2, factors=factors, parameters=[L])
    G = FermionicSum(m**2 + 3 * m * n + 3 * n**2, z=m + 2 * n, factors=[Pochhammer(m), Pochhammer(n, step=3)])
    series = FermionicSum(0 * n, z=n, factors=[GaussianBinomial(L + n, n)], parameters=[L])
    product = FermionicSum(0 * L, factors=[Pochhammer(L + 1, start=0, z=1)], parameters=[L])
    proofs = [prove(F, F), prove(G, G), prove(series, product)]
    formulas = [latex(item) for item in (F.recurrence(), G.recurrence(), *proofs)]
    body = "\n\n".join([*(rf"\[ {formula} \]" for formula in formulas), *(proof.paragraph() for proof in proofs)])
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    run = subprocess.run(["pdflatex", "-interaction=nonstopmode", "a.tex"], cwd=tmp_path, capture_output=True)
    assert run.returncode == 0 and b"Overfull \\hbox" not in run.stdout
