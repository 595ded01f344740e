from collections import Counter
from itertools import product

import oracle
import pytest
from oracle import assert_series
from sage.all import ZZ, TestSuite

from sage_rsos import CosetModel, OperatorStrings, RSOSPaths, SuperMinimalModel, VirasoroMinimalModel

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.mark.parametrize("k, n", list(product(range(5), range(1, 5))))
def test_every_coset_module(k, n):
    m = CosetModel(k, n)
    for r, s, sector in m.labels():
        expected = m.character(r, s, 16, sector=sector)
        assert_series(m.character(r, s, 16, "fermionic", sector=sector), expected, 16)
        assert_series(m.fermionic_sum(r=r, s=s, sector=sector).expand(16), expected, 16)
        assert_series(m.branching_function(r, s, sector, 7, "fermionic"), m.branching_function(r, s, sector, 7), 7)
        series = m.operator_basis(r, s, sector).generating_series(36)
        assert_series(series, m.paths(37, r, s, sector).generating_series(36), 36)
        for length in (0, 1, 4, 5) if sector in (0, n) and (r + s) % 2 else ():
            P = m.paths(length, r, s, sector)
            assert_series(m.fermionic_sum("schilling", length, r, s, sector).expand(), P.generating_series())


@pytest.mark.parametrize("k", range(7))
def test_every_superconformal_module(k):
    m = SuperMinimalModel(k)
    for r, s in m.kac_table():
        expected = m.character(r, s, 40)
        for algorithm in ("fermionic", "schilling"):
            assert_series(m.character(r, s, 40, algorithm), expected, 40)
            assert_series(m.fermionic_sum(algorithm, r=r, s=s).expand(40), expected, 40)
            for sector in [v for a, b, v in m.labels() if (a, b) == (r, s) and k < 4]:
                part = m.character(r, s, 20, sector=sector)
                assert_series(m.character(r, s, 20, algorithm, sector=sector), part, 20)
                assert_series(m.fermionic_sum(algorithm, None, r, s, sector).expand(20), part, 20)
                for length in (0, 1, 6, 7) if sector != 1 else ():
                    P = m.paths(length, r, s, sector)
                    assert_series(m.fermionic_sum(algorithm, length, r, s, sector).expand(), P.generating_series())


def test_high_precision():
    for m, r, s in [
        (SuperMinimalModel(6), 3, 7),
        (SuperMinimalModel(6), 4, 5),
        (VirasoroMinimalModel(6), 5, 2),
        (CosetModel(3, 3), 2, 5),
    ]:
        assert_series(m.character(r, s, 500, "fermionic"), m.character(r, s, 500), 500)
    big = SuperMinimalModel(10**6)
    for label in ((2, 3), (10**6, 10**6 + 2)):
        assert_series(big.character(*label, 30, "fermionic"), big.character(*label, 30), 30)


@pytest.mark.parametrize("algorithm", ["fermionic", "schilling"])
@pytest.mark.parametrize("r, s", [(1, 1), (2, 4), (3, 1)])
def test_z_counts_operators_and_particles(algorithm, r, s):
    m = SuperMinimalModel(3)
    P = RSOSPaths(3, 8) if (r, s) == (1, 1) else m.paths(8, r, s)
    lowest = max(0, s - 3)
    statistics = {
        "operators": lambda p: len(p.to_operator_string().modes()) + p.to_walks()[0][0] - lowest,
        "particles": lambda p: sum(number for j, number in p.content().items() if j > 1),
    }
    for z, statistic in statistics.items():
        series = m.fermionic_sum(algorithm, 8, r, s, z=z).expand()
        found = {(e, power): c for e, f in series.dict().items() for power, c in ZZ["z"](f).dict().items()}
        assert found == Counter((2 * p.weight(), statistic(p)) for p in P)


@pytest.mark.parametrize(
    "m, r, s",
    [
        (SuperMinimalModel(2), 2, 4),
        (SuperMinimalModel(2), 1, 2),
        (CosetModel(2, 3), 3, 3),
        (SuperMinimalModel(0), 1, 2),
    ],
)
def test_the_operator_basis_lists_the_strings_of_long_paths(m, r, s):
    B, k, n = m.operator_basis(r, s), m.level(), m.fusion()
    TestSuite(B).run(raise_on_failure=True, max_runs=50)
    ends = [m.paths(7, r, s, v).arguments()["end"] for v in B.arguments()["sectors"]]
    light = [p for end in ends for p in oracle.paths(k, n, 7, s, end) if oracle.weight(p) < 3.5]
    listed = [x for twice in range(7) for x in B.graded_component(ZZ(twice) / 2)]
    assert sorted(tuple(x.to_path(7)) for x in listed) == sorted(light) and listed == B[: len(listed)]
    assert [B.rank(x) for x in listed] == list(range(len(listed))) and all(B(repr(x)) == x for x in listed)


def test_the_vacuums_basis_is_the_papers():
    assert SuperMinimalModel(3).operator_basis()[:200] == OperatorStrings(3)[:200]
