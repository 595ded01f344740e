import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from sage.all import Graphics, ascii_art, latex, point, set_random_seed, unicode_art

import sage_rsos
from sage_rsos import Interpenetration, OperatorString, ParticleConfiguration, RSOSPath, RSOSPaths

DOC = Path(__file__).parents[2] / "doc"
ALL_MARKS = dict(operators=True, ceiling=True)


def drawables():
    set_random_seed(0)
    yield RSOSPath([1]), dict(particles=True, **ALL_MARKS)
    yield RSOSPaths(5, 300).random_element(), dict(particles=True, **ALL_MARKS)
    yield RSOSPaths(200).from_steps("U" * 100 + "D" * 100), dict(wrap=0)
    for n in (1, 2, 3, 6):
        yield RSOSPaths(3, 9, start=2, end=None, fusion=n).random_element(), ALL_MARKS
    yield ParticleConfiguration({1: [1], 2.5: [0]}), {}
    yield OperatorString("a*_9 a*_7 a_3^2"), {}
    yield OperatorString("a*_2", ground_state=(3, 3)), {}
    yield Interpenetration(1.5, 3), {}
    yield RSOSPaths(2, content={1: 1, 1.5: 1, 2: 1}).crystal(), {}
    yield RSOSPaths(2, content={}).crystal(), {}


def test_text():
    p = RSOSPath([1, 3, 5, 5, 3, 3, 1])
    assert str(ascii_art(p)).splitlines() == ["5 |   _", "3 |  / \\_", "1 | /    \\"]
    assert str(unicode_art(p)).splitlines() == ["5 │   _", "3 │  ╱ ╲_", "1 │ ╱    ╲"]
    for x, _ in drawables():
        assert str(ascii_art(x)).isascii() and len(unicode_art(x)) > 0


def test_kac_table_as_text():
    table = sage_rsos.VirasoroMinimalModel(1).kac_table()
    assert repr(table).splitlines()[2:] == ["  1 |   0  1/16  1/2", "  2 | 1/2  1/16    0"]
    assert str(ascii_art(table)) == str(unicode_art(table)) == repr(table)


def test_marks_are_where_the_paper_puts_them():
    picture = RSOSPath([1, 3, 5, 5, 3, 1], k=4)._picture(dict(particles=True, **ALL_MARKS))
    assert picture.dots == [("full", (1, 1)), ("half", (2, 2)), ("half", (3, 2)), ("full", (4, 1))]
    labels = {(style, x, text) for style, (x, _), text in picture.labels}
    assert {("charge", 2.5, r"\frac{5}{2}"), ("operator", 1, "a_{1}^{2}"), ("operator", 3, "a_{3}^{*}")} <= labels
    assert [y for style, line in picture.lines if style == "ceiling" for _, y in line] == [3, 3]


def test_plots(tmp_path):
    for x, marks in drawables():
        graphics = x.plot(**marks) + point((0, 0))
        assert isinstance(graphics, Graphics)
        graphics.save(str(tmp_path / "plot.png"))
        assert (tmp_path / "plot.png").read_bytes()[1:4] == b"PNG"


def test_plot_options():
    graphics = RSOSPath([1, 3, 1]).plot(color="red", thickness=4, legend_label="p", title="T", axes=True, figsize=3)
    path = graphics[0]
    assert list(path) == [(0, 0), (1, 1), (2, 0)] and (path.options()["rgbcolor"], path.options()["thickness"]) == (
        "red",
        4,
    )
    assert graphics.legend() and graphics._extra_kwds["title"] == "T" and graphics._extra_kwds["axes"]
    with pytest.raises(ValueError, match="fusion 1 and 2 only"):
        RSOSPath([1, 4], fusion=3).plot(particles=True)
    with pytest.raises(TypeError, match="unknown option 'colour'"):
        RSOSPath([1, 3]).tikz(colour="red")


def test_global_options():
    p = RSOSPath([1, 3, 3, 1])
    try:
        RSOSPaths.options(display="diagram", latex="formula", mark_particles=True, notebook="text")
        assert repr(p).splitlines() == ["3 |  _", "1 | / \\"]
        assert latex(p) == r"\left(1, 3, 3, 1\right)" and p._repr_png_() is None
        assert r"\frac{3}{2}" in p.tikz() and "frac" not in RSOSPath([4, 3], fusion=3).tikz()
    finally:
        RSOSPaths.options._reset()
    assert repr(p) == "[1, 3, 3, 1]" and RSOSPaths(1, 6000).first()._repr_png_() is None


@pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="needs pdflatex and TikZ")
def test_latex_compiles(tmp_path):
    model = sage_rsos.SuperMinimalModel(3)
    formulas = [model, model.kac_table(), model.fermionic_sum(), model.fermionic_sum("schilling", 6)]
    formulas += [sage_rsos.product_form(model.character()), sage_rsos.ParafermionModel(4).fermionic_sum()]
    body = [x.tikz(**marks) for x, marks in drawables()] + [f"${latex(x)}$" for x in formulas]
    body += [f"${latex(x)}$" for x, _ in drawables()]
    source = [r"\documentclass{article}\usepackage{amsmath,tikz}\begin{document}", *body, r"\end{document}"]
    (tmp_path / "all.tex").write_text("\n\n".join(source))
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, capture_output=True, text=True, input=""
    )
    assert run.returncode == 0, run.stdout[-2000:]


def test_the_tour_on_a_sage_kernel(tmp_path, monkeypatch):
    import nbformat
    from nbclient import NotebookClient

    kernel = tmp_path / "kernels" / "this-sage"
    kernel.mkdir(parents=True)
    command = [sys.executable, "-m", "sage.repl.ipython_kernel", "-f", "{connection_file}"]
    imports = {"PYTHONPATH": str(Path(sage_rsos.__file__).parent.parent)}
    (kernel / "kernel.json").write_text(
        json.dumps(dict(argv=command, display_name="Sage", language="sage", env=imports))
    )
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    notebook = nbformat.read(DOC / "tour.ipynb", as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    typed = re.findall(r"^ +(?:sage|\.\.\.\.): (.*)", (DOC / "tour.rst").read_text(), re.MULTILINE)
    assert [line for cell in cells for line in cell.source.splitlines()] == typed
    more = ["p", "c", "s", "Interpenetration(1, 2)", "m.kac_table()"]
    notebook.cells += [nbformat.v4.new_code_cell(source) for source in more]
    NotebookClient(notebook, kernel_name="this-sage", timeout=300, startup_timeout=300).execute()
    shown = [cell.outputs[-1]["data"] for cell in notebook.cells[-len(more) :]]
    assert all("image/png" in data for data in shown[:-1]) and "text/html" in shown[-1]
    assert not [out for cell in cells for out in cell.outputs if out.get("name") == "stderr"]
