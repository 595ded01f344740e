"""What people paste gives the element of the clean form."""

import pytest

from sage_rsos import OperatorString, RSOSPath, RSOSPaths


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


@pytest.mark.parametrize(
    ("text", "message"), [("a23", r"a_23 or a_3\^2"), ("a∗12 a1", r"a\*_1\^2"), ("a_2*a_1", r"a\*_2")]
)
def test_ambiguous_copies(text, message):
    with pytest.raises(ValueError, match=f"ambiguous.*{message}"):
        OperatorString(text)


@pytest.mark.parametrize(
    "text", ["U^2HD^2", "U^{2}HD²", r"U\,U\,H\,D\,D", "NE-NE-H-SE-SE", "NE−NE – H-SE^2.", "$𝑈𝑈𝐻𝐷𝐷$", "+2 +2 0 −2 −2"]
)
def test_steps(text):
    assert RSOSPaths(3).from_steps(text) == RSOSPath("UUHDD") == RSOSPath([1, 3, 5, 5, 3, 1])


def test_a_huge_power_is_refused():
    with pytest.raises(ValueError, match="length"):
        RSOSPath("U^999999999")
