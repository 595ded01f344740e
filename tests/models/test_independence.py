"""An algorithm gives its own answer when the others are broken."""

import pytest
from oracle import assert_series

from sage_rsos import CosetModel, RSOSPaths, SuperMinimalModel
from sage_rsos.lattice import path_set
from sage_rsos.models import bosonic
from sage_rsos.models.labels import Coset
from sage_rsos.qseries.polynomials import ZERO


@pytest.mark.parametrize("algorithm", ["paths", "fermionic", "walks"])
def test_characters_find_their_own_lowest_power(algorithm, monkeypatch):
    calls = [
        lambda a: CosetModel(2, 3).character(1, 1, 9, a, sector=2),
        lambda a: CosetModel(2, 3).branching_function(1, 5, 0, 9, a),
        lambda a: SuperMinimalModel(3).character(1, 5, 9, a, sector=2),
        lambda a: SuperMinimalModel(3).character(1, 5, 9, a),
    ]
    if algorithm != "walks":
        calls.append(lambda a: CosetModel("-4/3", 3).branching_function(1, 1, 2, 9, a))
        calls.append(lambda a: SuperMinimalModel(3, 7).character(1, 3, 9, a))
    expected = [call("bosonic") for call in calls]
    monkeypatch.delattr(bosonic, "_branching_numerator")
    monkeypatch.delattr(Coset, "conformal_weight")
    for call, series in zip(calls, expected):
        assert_series(call(algorithm), series, 9)


@pytest.mark.parametrize("algorithm", ["enumeration", "fermionic", "schilling", "walks"])
def test_a_fixed_weight_does_not_ask_the_transfer_matrix(algorithm, monkeypatch):
    monkeypatch.setattr(path_set, "configuration_sum", lambda *arguments: ZERO)
    monkeypatch.setattr(path_set, "laurent_sum", lambda *arguments: (0, ZERO))
    P = RSOSPaths(77, 6, weight=4)  # a level of its own, as the set keeps the wrong count
    assert P.cardinality() == 0
    assert_series(P.generating_series(algorithm=algorithm), [0] * 8 + [2])
