"""The minimal models of any admissible pair."""

from math import gcd

import pytest
from oracle import assert_series
from sage.all import QQ, ZZ, PowerSeriesRing, prod

from sage_rsos import SuperMinimalModel, VirasoroMinimalModel

PAIRS = [(p, P) for P in range(3, 14) for p in range(2, P) if gcd(p, P) == 1]
SUPER = [(p, P) for P in range(4, 17) for p in range(2, P) if (P - p) % 2 == 0 and gcd(p, (P - p) // 2) == 1]


def parts_from(allowed, prec):
    x = PowerSeriesRing(ZZ, "x").gen()
    return (1 / prod((1 - x**e).add_bigoh(prec) for e in range(1, prec) if allowed(e))).list()


def test_pairs():
    assert SuperMinimalModel(3, 5) == SuperMinimalModel(5, 3) == SuperMinimalModel(1) == SuperMinimalModel(k=1)
    assert VirasoroMinimalModel(4, 3) == VirasoroMinimalModel(1) != VirasoroMinimalModel(3, 5)
    assert len({VirasoroMinimalModel(2, 5), VirasoroMinimalModel(5, 2), VirasoroMinimalModel(p=2, P=5)}) == 1
    assert VirasoroMinimalModel(3, 7) != SuperMinimalModel(3, 7)


@pytest.mark.parametrize(("p", "P"), PAIRS)
def test_virasoro(p, P):
    m = VirasoroMinimalModel(p, P)
    assert m.effective_central_charge() == m.central_charge() - 24 * min(m.kac_table().values())
    for r, s in m.kac_table():
        wanted = m.character(p - r, P - s, 10)
        for algorithm in ("bosonic", "paths", "fermionic"):
            assert_series(m.character(r, s, 10, algorithm), wanted, 10)
    for series in (m.fermionic_sum().expand(25), m.character(1, 1, 25, "fermionic")):
        assert_series(series, m.character(prec=25), 25)
    for length in range(2 - P // p % 2, 13 * (p + 1 < P), 2):
        assert_series(m.fermionic_sum(length=length).expand(), m.paths(length).generating_series())


@pytest.mark.parametrize(("p", "P"), SUPER)
def test_effective_charge(p, P):
    m = SuperMinimalModel(p, P)
    least = min(h for (r, s), h in m.kac_table().items() if (r - s) % 2 == 0)
    assert m.effective_central_charge() == m.central_charge() - 24 * least


@pytest.mark.parametrize("algorithm", ["bosonic", "paths", "fermionic"])
def test_rogers_ramanujan(algorithm):
    m = VirasoroMinimalModel(2, 5)
    assert_series(m.character(1, 1, 80, algorithm), parts_from(lambda e: e % 5 in (2, 3), 80), 80)
    assert_series(m.character(1, 2, 80, algorithm), parts_from(lambda e: e % 5 in (1, 4), 80), 80)
    assert m.central_charge() == QQ("-22/5") and m.q_expansion(1, 2).valuation() == QQ("-1/60")


@pytest.mark.parametrize(("k", "s"), [(k, s) for k in range(2, 6) for s in range(1, 2 * k, 2)])
def test_goellnitz_gordon(k, s):
    wanted = parts_from(lambda e: e % 4 != 2 and e % (4 * k) not in (0, s, 4 * k - s), 60)
    assert_series(SuperMinimalModel(2, 4 * k).character(1, s, 60), wanted, 60)


def test_tabulated_values():
    assert_series(VirasoroMinimalModel(3, 5).character(1, 2, 10), [1, 1, 1, 2, 3, 4, 5, 7, 9, 12], 10)
    m, n = SuperMinimalModel(2, 8), SuperMinimalModel(3, 7)
    assert_series(m.character(1, 3, 13), [1, 1, 1, 1, 2, 2, 2, 3, 4, 5, 5, 6, 8], 13)
    assert m.character(1, 4, 16).prec() == n.character(1, 2, 16).prec() == 16
    assert m.character(1, 4, 16).list()[::2] == [1, 2, 2, 4, 6, 8, 12, 16]
    assert n.character(1, 2, 16).list()[::2] == [1, 1, 2, 4, 6, 9, 14, 20]
    found = [
        m.central_charge(),
        m.conformal_weight(1, 3),
        m.conformal_weight(1, 4),
        n.central_charge(),
        n.conformal_weight(1, 2),
    ]
    assert list(map(str, found)) == ["-21/4", "-1/4", "-7/32", "-11/14", "-3/112"]


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (lambda: VirasoroMinimalModel(2, 4), "coprime"),
        (lambda: VirasoroMinimalModel(1, 4), "not 1"),
        (lambda: SuperMinimalModel(2, 5), "even"),
        (lambda: SuperMinimalModel(2, 6), "coprime"),
        (lambda: SuperMinimalModel(2, 2), "coprime"),
        (lambda: VirasoroMinimalModel(2, 5).character(1, 5), "label s.*not 5"),
        (lambda: VirasoroMinimalModel(2, 5).character(algorithm="walks"), "walks"),
        (lambda: SuperMinimalModel(2, 8).character(algorithm="schilling"), "does not apply"),
    ],
)
def test_refusals(job, message):
    with pytest.raises(ValueError, match=message):
        job()
