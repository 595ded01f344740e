import operator
import os
import random
import re
import shutil
import subprocess
from itertools import accumulate, product

import pytest
from sage.all import Graphics, Poset, ascii_art, latex, point, set_random_seed, unicode_art

import sage_rsos
from sage_rsos import Interpenetration, OperatorString, ParticleConfiguration, RSOSPath, RSOSPaths
from sage_rsos.display import text
from sage_rsos.display.diagram import Diagram
from sage_rsos.display.picture import of_path, of_sequence
from sage_rsos.lattice.step_notation import format_steps, parse_steps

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
    yield RSOSPath("UHUHDHHUDDUUHDHUUDHUDHDHUDDUD"), dict(particles=True, insertions=True)
    yield sage_rsos.ForresterBaxterPaths(3, 8, 20).random_element(), dict(ceiling=True)
    yield sage_rsos.ForresterBaxterPaths(3, 8, 20).random_element().flatten(), {}
    yield sage_rsos.BressoudPaths(8, 2, weight=30).random_element(), {}
    yield RSOSPaths(2, content={1: 1, 1.5: 1, 2: 1}).crystal(), {}
    yield RSOSPaths(2, content={}).crystal(), {}
    yield RSOSPaths(3, start=2, end=(4, 4), content={0.5: 1, 2.5: 2}).crystal(), {}
    yield sage_rsos.WeightedPaths([-3, 0, 2], 9, heights=range(-9, 9), end=None).random_element(), dict(ceiling=True)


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
    labels = {(style.split(":")[0], x, text) for style, (x, _), text in picture.labels}
    assert {("charge", 2.5, r"\frac{5}{2}"), ("operator", 1, "a_{1}^{2}"), ("operator", 3, "a_{3}^{*}")} <= labels
    assert {y for style, line in picture.lines if style == "ceiling" for _, y in line} == {3}


def test_the_ceiling_strikes_no_label():
    for p in RSOSPaths(3, 7):
        picture = p._picture(dict(particles=True, ceiling=True))
        dashes = [line for style, line in picture.lines if style == "ceiling"]
        labels = [point for style, point, _ in picture.labels if style.startswith("charge")]
        assert sum(right - left for (left, _), (right, _) in dashes) >= 7 - len(labels)
        for ((left, y), (right, _)), (x, height) in product(dashes, labels):
            assert abs(height - y) > 0.6 or not left - 0.4 < x < right + 0.4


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
    paths = RSOSPaths(2, 4)
    graphs = [
        Poset((paths, lambda x, y: all(map(operator.le, x, y)))),
        RSOSPaths(2, content={1: 1, 2: 1}).crystal().digraph(),
    ]
    body += [paths.tikz(particles=True)]
    # Sage lays graphs out with Graphviz if it can, and then needs this class.
    if not shutil.which("dot") or subprocess.run(["kpsewhich", "standalone.cls"], capture_output=True).stdout:
        body += [str(latex(x)) for x in graphs]
    # Without Graphviz Sage writes graphs for tkz-graph.
    for graph in (graphs[0].hasse_diagram(), graphs[1].copy()):
        graph.set_latex_options(format="tkz_graph")
        body.append(str(latex(graph)))
    source = [r"\documentclass{article}\usepackage{amsmath,tikz,tkz-graph}\begin{document}", *body, r"\end{document}"]
    # Each of Sage's graphs declares the same box.
    (tmp_path / "all.tex").write_text("\n\n".join(source).replace(r"\newsavebox", r"\let\vertex\relax\newsavebox"))
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, capture_output=True, text=True, input=""
    )
    assert run.returncode == 0, run.stdout[-700:]


def test_pictures_fit_an_article():
    for x, marks in drawables():
        code = x.tikz(**marks)
        xs = [float(found) for found in re.findall(r" \((-?[\d.]+),", code)]
        assert (max(xs) - min(xs)) * float(re.search(r"x=([\d.]+)cm", code)[1]) < 12.1
    assert "x=0.2500cm" in RSOSPath("UD").tikz(scale=0.5)


def test_each_particle_has_the_colour_of_its_charge():
    picture = RSOSPath("UUHDHHUDD")._picture(dict(particles=True))
    owners = {x: style for style, line in picture.lines if style.startswith("particle") for x, _ in line[:-1]}
    assert len(owners) == 9 and picture.remark is None
    assert [x for x in owners if owners[x] == "particle:1/2"] in ([4], [5])
    pictures = [p._picture(dict(particles=True)) for p in [*RSOSPaths(7, 9), *RSOSPaths(6, 10, fusion=1)]]
    pictures.append(RSOSPaths(2, content={1: 1, 1.5: 1, 2: 1}).crystal()._picture({}))
    pairs = {pair for picture in pictures for pair in picture.colours().items() if pair[0] != "5"}
    assert len(pairs) == len(dict(pairs)) == len({colour for _, colour in pairs}) == 9
    assert len(set(RSOSPath("UHHD UUUUUDDDDD")._picture(dict(particles=True)).colours().values())) == 3


def test_an_edge_of_no_particle_is_explained():
    p = sage_rsos.BressoudPath([0, 0, 1, 0], 5)
    assert "no particle" in p.tikz() and "no particle" not in p.tikz(particles=False)
    assert not any(x._picture(dict(particles=True)).remark for n in (1, 2) for x in RSOSPaths(4, 8, fusion=n))
    for x in sage_rsos.BressoudPaths(9, 2, weight=8):
        owned = {i for left, right, _ in x.diagram(["particles"]).stretches for i in range(left, right)}
        assert x.length() - len(owned) == x.steps().count("H") + x[0]
    assert any("no particle" in getattr(part, "string", "") for part in p.plot())


def test_tikz_has_named_styles_and_loops():
    code = RSOSPaths(3).from_steps("UUHDHUDD" * 5).tikz(particles=True, operators=True, ceiling=True)
    defined = set(re.findall(r"^    (.*)/\.style", code, re.MULTILINE))
    used = {name for names in re.findall(r"\\(?:draw|node)\[(.*?)\]", code) for name in names.split(", ")}
    assert used == defined - {"every node", "lattice path"} and {"charge 1.5", "charge 2.5"} <= used
    assert code.count(r"\node") < 8 and code.count("circle") == 2 and max(map(len, code.splitlines())) < 110


def random_walks():
    rng = random.Random(0)
    for _ in range(300):
        steps = rng.sample(range(-3, 4), rng.randint(1, 3))
        start = rng.randint(-12, 12)
        yield tuple(accumulate(rng.choices(steps, k=rng.randint(0, 9)), initial=start)), rng.randint(1, 3)


def test_any_heights_can_be_read_back_from_text():
    for heights, n in random_walks():
        assert parse_steps(format_steps(heights, n), heights[0], n) == heights
        rows = [line.split(" |") for line in text.draw(heights, n, False).splitlines()]
        assert len({len(name) for name, _ in rows}) == 1
        cells = sorted((i, int(name), c) for name, row in rows for i, c in enumerate(row) if c != " ")
        if cells[0][2] == "o":
            assert tuple(x for _, x, _ in cells) == heights
        else:
            edges = [{"/": (x, x + n), "_": (x, x), "\\": (x + n, x)}[c] for _, x, c in cells]
            assert edges == list(zip(heights, heights[1:]))


def test_any_heights_are_drawn_where_the_axis_says():
    for heights, _ in random_walks():
        diagram = Diagram(heights, floor=min(heights) - 1)
        picture = of_path(diagram, None)
        ticks = [(int(name), y) for _, (x, y), name in picture.labels if x < 0]
        (low, bottom), (high, top) = ticks[0], ticks[-1]
        expected = [bottom + (h - low) * (top - bottom) / (high - low) for h in heights]
        assert [y for _, y in picture.lines[0][1]] == pytest.approx(expected)
        _, _, bottom, top = of_sequence([diagram], ["w"]).box()
        assert top - bottom < 10


def test_a_long_row_has_a_thin_line_and_few_ticks():
    picture = RSOSPaths(3).from_steps("UUHDHUDD" * 500)._picture(dict(wrap=0))
    left, right, low, high = picture.box()
    assert picture.stroke < 0.3 and not picture.dots and len(picture.labels) < 15 and right - left < 6 * (high - low)


def test_the_insertion_points_of_figure_10():
    printed = {"UUUDDDUHD": [1, 2, 4, 5, 8], "UUUDDUHDD": [1, 2, 4, 7, 8], "UUUDHUDDD": [1, 2, 5, 7, 8]}
    for steps, places in printed.items():
        assert [i for i, _ in RSOSPath(steps).diagram(["insertions"]).dots] == places


def test_sizes():
    def font(**options):
        return max(part.options().get("fontsize", 0) for part in RSOSPath("UHUD" * 8).plot(particles=True, **options))

    assert font(figsize=5) < font() < font(fontsize=20)
    picture = RSOSPaths(40).from_steps(("U" * 20 + "D" * 20) * 75)._picture({})
    left, right, low, high = picture.box()
    assert sum(style == "path" for style, _ in picture.lines) == 6 and high - low < 2 * (right - left)


def test_galleries():
    assert sum("w = " in getattr(part, "string", "") for part in RSOSPaths(2, 6).plot()) == 11
    steps = Interpenetration(1, 2)
    assert [steps[i] for i in range(len(steps))] == list(steps) == steps[:]
    assert "a_{" in steps.tikz(operators=True, ceiling=True) and "frac" not in steps.tikz(particles=False)
    for x in (steps, steps[0], RSOSPaths(1, 4), RSOSPaths(2, content={2: 1}).crystal()):
        with pytest.raises(TypeError, match=r"unknown option 'figsise'.*figsize"):
            x.plot(figsise=3)
    with pytest.raises(ValueError, match="1 to 100"):
        RSOSPaths(3).plot()


def test_own_notation():
    p = RSOSPath("UHD")
    assert [x._picture({}).notation for x in (p, p.to_operator_string())] == [None, ("a*₂ a₁", "a_{2}^{*} a_{1}")]
    assert p.to_particle_configuration()._picture({}).notation[0] == "{3/2: [0]}"
