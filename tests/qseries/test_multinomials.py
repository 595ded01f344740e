from itertools import product

import pytest
from oracle import assert_series
from sage.all import ZZ, IntegerVectors
from sage.combinat.q_analogues import q_multinomial

from sage_rsos import q_trinomial, schilling_multinomial

x = ZZ["x"].gen()


def terms(series):
    return dict(zip(series.exponents(), series.coefficients()))


def collected(pairs, step):
    """The sum of the (power, parts), in the root ``step`` of q."""
    total = {}
    for power, parts in pairs:
        for e, c in ZZ["q"](q_multinomial(list(parts))).dict().items():
            total[power + step * e] = total.get(power + step * e, 0) + c
    return total


@pytest.mark.parametrize("m", [0, 1, 2, 5, 8, 40])
def test_trinomials(m):
    for a, n in product(range(-m - 1, m + 2, 1 + m // 8), range(-1, 4)):
        splits = [(j, j + a, m - 2 * j - a) for j in range(m + 1) if min(j + a, m - 2 * j - a) >= 0]
        expected = collected(((e * (e - n), (j, k, e)) for j, k, e in splits), 2)
        assert terms(q_trinomial(m, a, n)) == expected
        assert terms(q_trinomial(m, a, n, form="round")) == collected(((s[0] * (s[1] - n), s) for s in splits), 1)
        cut = q_trinomial(m, a, n, prec=9)
        assert cut.prec() == 9 and terms(cut) == {e: c for e, c in expected.items() if e < 9}
        assert sum(expected.values()) == ((1 + x + x**2) ** m)[m + a]


@pytest.mark.parametrize("n, m", [(1, 7), (2, 6), (3, 5), (4, 4), (6, 3)])
def test_multinomials(n, m):
    def G(a, b):
        return n * min(a, b) - a * b

    for ell, mu in product(range(n + 1), range(-n * m - 1, n * m + 2)):
        splits = [e for e in IntegerVectors(m, n + 1) if sum((2 * a - n) * e[a] for a in range(n + 1)) == mu]
        powers = [
            sum(e[a] * (sum(G(a, b) * e[b] for b in range(n + 1)) - G(ell, a)) for a in range(n + 1)) for e in splits
        ]
        expected = collected(zip(powers, splits), n)
        assert terms(schilling_multinomial(m, mu, n, ell)) == expected
        cut = schilling_multinomial(m, mu, n, ell, prec=11)
        assert cut.prec() == 11 and terms(cut) == {e: c for e, c in expected.items() if e < 11}


def test_known_values():
    assert_series(q_trinomial(2, 0), [1, 0, 1, 0, 1])
    assert_series(q_trinomial(2, 0, 1), [1, 0, 2])
    assert_series(schilling_multinomial(2, 0, 3, 1), [1, 0, 0, 2, 0, 0, 1])
    # The limit of Andrews and Baxter: 1/(q)_oo.
    assert_series(q_trinomial(10**6, 3, form="round", prec=8), [1, 1, 2, 3, 5, 7, 11, 15], 8)
