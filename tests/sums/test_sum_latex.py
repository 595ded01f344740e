"""The LaTeX of a sum reads as an author's, and fits the page."""

import os
import random
import re
import shutil
import subprocess

import pytest
from IPython.core.formatters import DisplayFormatter
from sage.all import QQ, CartanMatrix, Infinity, ceil, floor, latex, polygens

import sage_rsos as s
from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer, Trinomial

n, m, L = polygens(QQ, "n, m, L")


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    "options, expected",
    [
        (dict(congruences=[(m + 1, 2)]), r"m \text{ odd}"),
        (dict(congruences=[(m, 2), (3 * n - 4, 2)]), r"m, n \text{ even}"),
        (dict(congruences=[((n - m) / 2 + 1, 2)]), r"n - m \equiv 2 \pmod{4}"),
        (dict(factors=[GaussianBinomial(m / 2 + QQ(1) / 2, n)]), r"\begin{bmatrix} (m + 1)/2 \\ n \end{bmatrix}"),
        (dict(factors=[GaussianBinomial(8 - n, m)]), r"\begin{bmatrix} 8 - n \\ m \end{bmatrix}"),
        (
            dict(factors=[GaussianBinomial(m, 0), Pochhammer(0), Pochhammer(n, power=0)]),
            r"\sum_{n, m \geq 0} q^{n^{2}}$",
        ),
        (dict(factors=[GaussianBinomial(m / 2 - 1, 0)]), r"{n \geq 0 \\ m \geq 2 \\ m \text{ even}}} q^{n^{2}}$"),
        (dict(factors=[GaussianBinomial(m + n - 1, n, extended=True)]), r"-1 \\ 0 \end{bmatrix}^{*} = 1"),
        (dict(factors=[Pochhammer(n / 2 - 1, sign=-1)]), r"{n \geq 2 \\ n \text{ even}}"),
        (
            dict(inequalities=[L - n], congruences=[(L + 1, 2)], parameters=[L]),
            r"\chi(L \text{ odd}) \sum_{0 \leq n \leq L}",
        ),
        (dict(inequalities=[L - n - m], parameters=[L]), r"n + m \leq L"),
        (dict(inequalities=[n - 1], parameters=[n]), r"$\chi(n \geq 1) q^{n^{2}}$"),
        (dict(congruences=[(3, 2)]), "$0$"),
        (dict(sign=ceil(n / 2)), r"(-1)^{\lfloor (n + 1)/2 \rfloor}"),
        (dict(sign=n + 1, coefficient=-2 * n - 1, factors=[]), r"$\sum_{n \geq 0} (-1)^{n} (2 n + 1) q"),
        (dict(factors=[GaussianBinomial(4, n)] * 2), r"\end{bmatrix}_{q}^{2}$"),
        (dict(factors=[Pochhammer(Infinity)]), r"$\frac{1}{(q)_{\infty}} \sum"),
        (dict(equations=[n + 2 * m - L], parameters=[L]), "n + 2 m = L"),
        (dict(inequalities=[n - 1, 5 - m]), r"{n \geq 1 \\ 0 \leq m \leq 5}"),
        (dict(linear=n / 2, quadratic=3 * n**2 / 2, constant=QQ(1) / 24), "q^{n(3 n + 1)/2 + 1/24}"),
        (dict(sign=n + 2 * m + 1), r"-\sum_{n, m \geq 0} \frac{(-1)^{n} q"),
        (dict(coefficient=2 * n + 1, factors=[]), "(2 n + 1) q^{n^{2}}"),
        (dict(factors=[Pochhammer(floor(n / 2))]), r"(q)_{\lfloor n/2 \rfloor}"),
        (dict(factors=[Pochhammer(Infinity, a, 5) for a in (1, 4)]), r"(q, q^{4}; q^{5})_{\infty}"),
        (
            dict(factors=[Pochhammer(1, n, z=1)], bilateral=True),
            r"\sum_{n \in \mathbb{Z}} \frac{q^{n^{2}}}{1 - z q^{n}}",
        ),
        (dict(factors=[Trinomial(L, 2 * n + 1, 1)], parameters=[L]), "T_{1}(L, 2 n + 1)"),
    ],
)
def test_as_an_author_writes(options, expected):
    assert expected in f"${latex(FermionicSum(**{'quadratic': n**2, **options}))}$"


def test_only_the_extended_binomials_are_marked():
    plain, extended = GaussianBinomial(5 - n, m), GaussianBinomial(m - 1, n, extended=True)
    one, other = (FermionicSum(n**2 + m**2, factors=[f]) for f in (plain, extended))
    for F in (one.replace(factors=[plain, extended]), one + other):
        assert "[m - 1, n]'" in repr(F) and repr(F).count("'") == 1
        assert r"m - 1 \\ n \end{bmatrix}_{q}^{*}" in latex(F) and latex(F).count("*") == 2
    assert "*" not in latex(one) and "'" not in repr(one) + repr(other)


def test_a_notebook_typesets_sums():
    for F in (FermionicSum(n**2), 1 - FermionicSum(n**2)):
        assert DisplayFormatter().format(F)[0]["text/latex"] == rf"$\displaystyle {latex(F)}$"


def random_sum(rng):
    x = polygens(QQ, [f"{rng.choice(['m', 'M', 'n', 'alpha'])}{i}" for i in range(1, rng.choice([2, 4, 8, 15]))])

    def form():
        chosen = rng.sample(x, rng.randint(1, len(x)))
        return (sum(rng.choice([-12, -1, 1, 1, 2]) * y for y in chosen) + rng.randint(-1, 2)) / rng.choice([1, 1, 2])

    def factor():
        symbol = Pochhammer(form(), rng.choice([1, form()]), 2, -1, rng.choice([1, -1, -2]), z=rng.randint(0, 1))
        return rng.choice([symbol, symbol, GaussianBinomial(form(), form()), Trinomial(form(), form(), 1, "round")])

    choices = dict(sign=form(), z=form(), coefficient=form() * form(), equations=[form()], inequalities=[form()])
    choices.update(factors=[factor() for _ in range(rng.randint(0, 7))], congruences=[(form(), 3)], bilateral=[x[0]])
    return FermionicSum(form() * form(), **{key: value for key, value in choices.items() if rng.random() < 0.6})


def formulas():
    rng = random.Random(0)
    found = [s.SuperMinimalModel(k).fermionic_sum(form) for k in (2, 4, 6, 12) for form in ("fermionic", "schilling")]
    found += [s.SuperMinimalModel(4).fermionic_sum(length=12), s.SuperMinimalModel(5).fermionic_sum(r=2, s=5)]
    found += [s.VirasoroMinimalModel(p, P).fermionic_sum() for p, P in ((2, 17), (5, 8), (7, 12), (9, 10))]
    found += [s.VirasoroMinimalModel(5, 8).fermionic_sum(length=9), s.CosetModel(3, 4).fermionic_sum()]
    found += [s.ParafermionModel(9).fermionic_sum(), FermionicSum(~CartanMatrix("E8"))]
    found += [sum(FermionicSum([[a]]) / a for a in range(1, 12)), found[2] - 3 * found[3] + 1]
    found += [s.SuperMinimalModel(2, 8).fermionic_sum(1, 3, length=L), s.VirasoroMinimalModel(5, 7).fermionic_sum(2, 3)]
    found.append(FermionicSum(n**2, factors=[GaussianBinomial(m - 1, n, extended=True)] * 2))
    return found + [random_sum(rng) for _ in range(40)] + [random_sum(rng) - random_sum(rng) / 2 for _ in range(8)]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="needs pdflatex")
def test_no_line_is_overfull(tmp_path):
    texts = [latex(F) for F in formulas()]
    # A box can neither shrink nor break, so it shows the natural width.
    styles = (r"\[\hbox{$\displaystyle %s$}\]", r"\noindent\hbox{$%s$}\par")
    body = [style % text + r"\newpage" for text in texts for style in styles]
    source = [r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}", *body, r"\end{document}"]
    (tmp_path / "sums.tex").write_text("\n".join(source))
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "sums.tex"], cwd=tmp_path, capture_output=True, text=True, input=""
    )
    assert run.returncode == 0, run.stdout[-700:]
    assert not re.findall(r"Overfull \\hbox.*", run.stdout)
