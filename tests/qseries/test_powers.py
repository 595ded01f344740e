"""A rational power of a series, over each ring of coefficients, against whole powers."""

import pytest
from sage.all import QQ, ZZ, LaurentPolynomialRing, polygen

from sage_rsos import puiseux_series

z = polygen(ZZ, "z")


@pytest.mark.parametrize("c", [1, QQ("1/3"), z, ~LaurentPolynomialRing(ZZ, "z").gen()], ids=str)
@pytest.mark.parametrize("first", [1, 64])
def test_a_root_raised_again(c, first):
    whole = puiseux_series({-1: first}, 2) + c * puiseux_series({QQ("-1/2"): 1, 1: 3})
    for f in (whole, whole.add_bigoh(QQ("-1/2"))):
        for power in map(QQ, ("1/2", "-1/2", "2/3", "5/6", "-1", "-3")):
            g, (a, b) = f**power, (power.numerator(), power.denominator())
            assert g.prec() == f.prec() + 1 - power
            left, right = g**b * f ** max(-a, 0), f ** max(a, 0)
            assert left.terms() == right.terms() and left.prec() == f.prec() + 1 - max(a, 0)
