"""What people paste gives the element of the clean form."""

import re
from pathlib import Path

import pytest

from sage_rsos import OperatorString, OperatorStrings, RSOSPath, RSOSPaths


def from_a_pdf(string):
    return re.sub(r"_(\d+)(?:\^(\d+))?", lambda m: (m[2] or "") + m[1], str(string))


@pytest.mark.parametrize(
    "text",
    [
        "a∗2 a1",
        "a∗2a1",
        r"a^\dagger_2 a_1",
        "a†_2 a_1",
        "𝑎∗2 𝑎1",
        "a*_2*a_1",
        "a*_2 * a_1",
        "a*_2 a_1.",
        "$a^*_2 a_1.$",
        "$a^*_2 a_1$.",
    ],
)
def test_two_operators(text):
    assert OperatorString(text) == OperatorString("a*_2 a_1")


@pytest.mark.parametrize(
    "text", ["(a^*_3)^2", "{a^*_3}^2", r"a_3^{*\,2}", r"\left(a^*_3\right)^{2}", "(a*₃)²", r"a_3^{\dagger 2}"]
)
def test_a_square(text):
    assert OperatorString(f"{text} (a_1)^2") == OperatorString("a*_3^2 a_1^2")


@pytest.mark.parametrize("text", [r"a_3^{\,2}", r"a_{\,3\,}^{2\;}", "a^2 3", "a3^2"])
def test_spaces_in_braces(text):
    assert OperatorString(f"a*_9 a*_7 {text}") == OperatorString("a*_9 a*_7 a_3^2")


def test_each_string_that_the_conventions_list():
    page = (Path(__file__).parents[2] / "doc" / "conventions.rst").read_text()
    texts = re.findall("``(.*?)``", re.search("``OperatorString`` reads(.*)", page)[1])
    assert len(texts) == 6 and {str(OperatorString(text)) for text in texts} == {"a*_3^2 a_1^2", "a*_2 a_1"}


def test_the_order_of_the_modes_chooses_a_reading():
    assert OperatorString("a∗9 a∗7 a23") == OperatorString("a*_9 a*_7 a_3^2")
    assert OperatorString("a∗12 a1") == OperatorString("a*_12 a_1")


def test_a_copy_from_a_pdf_is_read_rightly_or_refused():
    strings, read = OperatorStrings(3)[:600], 0
    for string in strings:
        try:
            assert OperatorString(from_a_pdf(string)) == string
            read += 1
        except ValueError as error:
            assert "ambiguous" in str(error)
    assert 550 < read < 600


@pytest.mark.parametrize(
    ("text", "message"), [("a23", r"a_23 or a_3\^2"), ("a∗23 a21", r"a\*_3\^2"), ("a_2*a_1", r"a\*_2")]
)
def test_ambiguous_copies(text, message):
    with pytest.raises(ValueError, match=f"ambiguous.*{message}"):
        OperatorString(text)


STEPS = ["U^2HD^2", "U^{2}HD²", r"U\,U\,H\,D\,D", "NE-NE-H-SE-SE", "NE−NE – H-SE^2.", "$𝑈𝑈𝐻𝐷𝐷$", "+2 +2 0 −2 −2"]
STEPS += ["(NE,NE,H,SE,SE)", r"(\text{NE})^2 H (D)^{\,2}", "2 2 0 -2 -2", "[2, 2, 0, -2, -2]", "['U', 'U', 'H', 'DD']"]
STEPS += [[2, 2, 0, -2, -2], ["NE", 2, "H", "D^2"], tuple("UUHDD")]


@pytest.mark.parametrize("steps", STEPS)
def test_steps(steps):
    assert RSOSPaths(3).from_steps(steps) == RSOSPath(steps) == RSOSPath([1, 3, 5, 5, 3, 1])


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_a_path_reads_each_form_that_it_shows(n):
    for p in (p for start in (1, 2, 3) for L in range(4) for p in RSOSPaths(2, L, start=start, end=None, fusion=n)):
        forms = [repr(p), p._formula(), f"${p._formula()}$.", str(tuple(p)).replace(" ", ""), f"{p[0]}: {p.steps()}"]
        if p[0] == 1:
            forms.append(p.steps())
        assert {RSOSPath(form, fusion=n) for form in forms} == {p}


@pytest.mark.parametrize("text", ["U^999999999", "((UD)^9999)^9999"])
def test_a_huge_power_is_refused(text):
    with pytest.raises(ValueError, match="length"):
        RSOSPath(text)


@pytest.mark.parametrize("text", ["(UD", "UD)", "1331", "(1,3,3,1", "1.3.1", "(1,3)^2", "[1, 3.5]"])
def test_unclear_text_is_refused(text):
    with pytest.raises(ValueError):
        RSOSPath(text)


@pytest.mark.parametrize(
    "value, message",
    [
        ([2, 0, 2], "use from_reduced_heights"),
        ("UU(UD)2DD", "must be a power"),
        ("2(UD)", "must be a power"),
        ("U-(2)", "unknown step '-'"),
        ("(UD]", "unknown step ']'"),
    ],
)
def test_doubtful_paths_are_refused(value, message):
    with pytest.raises(ValueError, match=message):
        RSOSPath(value)


def test_numbers_in_any_brackets_are_heights():
    assert {RSOSPath(text) for text in ["(2,2)", "{2,2}", "((2,2))", r"\text{2,2}"]} == {RSOSPath([2, 2])}
