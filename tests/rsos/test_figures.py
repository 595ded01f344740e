"""The figures of the paper, with the steps read off their coordinates."""

import pytest
from sage.all import QQ

from sage_rsos import Interpenetration, OperatorString, OperatorStrings, RSOSPaths

P = RSOSPaths(4)
HALF = QQ("1/2")


def test_fig2():
    p = P.from_steps("UD" * 6)
    assert (p.weight(), p.content(), repr(p.to_operator_string())) == (0, {1: 6}, "1")


def test_fig3():
    p = P.from_steps("UHUHDHHUDDUUHDHUUDHUDHDHUDDUD")
    assert " ".join(map(str, p)) == "1 3 3 5 5 3 3 3 5 3 1 3 5 5 3 3 5 7 5 5 7 5 5 3 3 5 3 1 3 1"
    assert (p.weight(), p.level(), len(p.complexes())) == (327 * HALF, 4, 3)
    assert p.content() == {HALF: 3, 1: 1, 3 * HALF: 3, 2: 1, 5 * HALF: 1, 3: 1}
    assert p.displacements() == {HALF: [11, 9, 2], 1: [0], 3 * HALF: [9, 3, 1], 2: [3], 5 * HALF: [2], 3: [0]}
    assert RSOSPaths(4, content=p.content()).minimal_weight() == 247 * HALF
    assert [tuple(map(str, x)) for x in p.particles() if x.charge > HALF] == [
        ("5/2", "7/2", "0"),
        ("3/2", "8", "1"),
        ("2", "25/2", "1"),
        ("3", "17", "0"),
        ("3/2", "20", "2"),
        ("3/2", "25", "1"),
        ("1", "28", "0"),
    ]
    assert (HALF, 13 * HALF, 1) in p.particles()
    text = repr(p.to_operator_string())
    assert text.startswith("a*_26^2") and text.endswith("a*_9^2 a_7 a*_5 a*_4 a_3 a_2 a_1")
    baselines = [line for style, line in p._picture({"particles": True}).lines if "baseline" in style]
    assert [(line[0], line[-1]) for line in baselines] == [
        ((6, 1), (9, 1)),
        ((11, 1), (15, 1)),
        ((18, 2), (21, 2)),
        ((23, 1), (26, 1)),
    ]


def test_fig4():
    for size, steps in enumerate(["UD", "UHD", "UUDD", "UUHDD", "UUUDDD"], 2):
        assert P.from_steps(steps).particles() == [(size * HALF, size * HALF, 0)]


@pytest.mark.parametrize(
    "small, large, unit, row",
    [
        ("2", "3", 1, "UUUDDDUUDD UUUDDHUHDD UUUDDUUDDD UUHDHUUDDD UUDDUUUDDD"),
        ("2", "5/2", 1, "UUHDDUUDD UUHDHUHDD UUDDUUHDD"),
        ("3/2", "3", 1, "UUUDDDUHD UUUDDHUDD UUUDDUHDD UUUDHUDDD UUHDUUDDD UUDHUUDDD UHDUUUDDD"),
        ("3/2", "5/2", 1, "UUHDDUHD UUHDHUDD UUHDUHDD UUDHUHDD UHDUUHDD"),
        ("1", "5/2", 2, "UUHDDUD UUHDUDD UUDUHDD UDUUHDD"),
        ("1/2", "3", 1, "UUUDDHD UUUDHDD UUHUDDD UHUUDDD"),
    ],
)
def test_fig5_fig7_fig8(small, large, unit, row):
    paths = [P.from_steps(steps) for steps in row.split()]
    assert list(Interpenetration(small, large)) == paths
    for i, p in enumerate(paths):
        assert p.displacements() == {QQ(small): [i], QQ(large): [0]}
        assert p.weight() == paths[0].weight() + unit * i
        assert p.f((small, i + 1)) == [*paths, None][i + 1]


def test_fig6():
    p = P.from_steps("UUUDDDUUHDDUUDDUUDDUHDUHHHHDUD")
    content = {3: 1, 2.5: 1, 2: 2, 1.5: 2, 1: 1, 0.5: 3}
    assert RSOSPaths(4, content=content).minimal_weight_element() == p
    assert p.weight() == 143
    assert [2 * x.centre for x in p.particles()[-5:]] == [47, 49, 51, 53, 58]


@pytest.mark.parametrize(
    "steps, places", [("UUUDDDUHD", [1, 2, 4, 5, 8]), ("UUUDDUHDD", [1, 2, 4, 7, 8]), ("UUUDHUDDD", [1, 2, 5, 7, 8])]
)
def test_fig9(steps, places):
    p = P.from_steps(steps)
    mixed = RSOSPaths(4, content={0.5: 1, 1.5: 1, 3: 1})
    same_shape = {x.steps() for x in mixed if x.displacements()[3 * HALF] == p.displacements()[3 * HALF]}
    assert same_shape == {steps[:i] + "H" + steps[i:] for i in places}


def test_fig11():
    rows = [RSOSPaths(2).from_steps("UD" * 6)]
    rows.append(rows[-1].a(3))
    rows.append(rows[-1].a(3))
    rows.append(rows[-1].a_star(7))
    rows.append(rows[-1].a_star(9))
    assert [p.steps() for p in rows[1:]] == ["UDUHHHHHHHHH", "UDUUDUDUDUDU", "UDUUDUDHHHHH", "UDUUDUDHHDUD"]
    assert rows[2].a(3) is None and RSOSPaths(9)(rows[0]).a(3).a(3).a(3) is None
    assert OperatorString("a*_9 a*_7 a_3^2").to_path(12) == rows[-1]


def test_block_mixings_of_section_4_5():
    words = ["*a***aaa", "**a**aaa", "***a*aaa", "***aa*aa", "***aaa*a"]
    mixings = OperatorStrings(3).block_mixings({1: 1, 3: 1})
    assert ["".join("a" if c > 0 else "*" for c in reversed(s.charges())) for s in mixings] == words
    assert [s.to_path() for s in mixings] == list(Interpenetration(1.5, 2.5))
