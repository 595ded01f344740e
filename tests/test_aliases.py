"""Every public class of release 1.0 still imports from the module that defined it."""

from importlib import import_module

import pytest

import sage_rsos

RELEASED = {
    "base.distribution": "StatisticError",
    "base.element": "Member",
    "base.gas": "GasMember GasFamily",
    "base.parent": "Container Family",
    "core.box_ranking": "BoxRanker",
    "core.contents": "Box",
    "core.locations": "Location",
    "core.mode_ranking": "ModeCounter ModeRanker",
    "core.path_ranking": "PathRanker WeightedPathRanker",
    "core.ranking": "Table Ranker",
    "crystals.particle_crystal": "ParticleCrystalElement ParticleCrystal",
    "display.drawable": "Drawable",
    "display.interpenetration": "Interpenetration",
    "display.options": "DisplayOptions",
    "display.picture": "Picture",
    "models.coset": "CosetModel",
    "models.kac_table": "KacTable",
    "models.minimal": "MinimalModel VirasoroMinimalModel SuperMinimalModel",
    "models.parafermion": "ParafermionModel",
    "operators.element": "OperatorString",
    "operators.parent": "Weights OperatorStrings",
    "operators.words": "StringContainer OperatorWords",
    "particles.element": "ParticleConfiguration",
    "particles.parent": "ParticleConfigurations",
    "paths.element": "Particle RSOSPath",
    "paths.parent": "RSOSPaths",
    "series.bounds": "Region",
    "series.expansion": "Partial Expansion",
    "series.factors": "Pochhammer GaussianBinomial",
    "series.fermionic_sum": "FermionicSum",
    "series.limbs": "LimbVector",
    "series.products": "ProductForm",
    "storage": "Stored",
}


@pytest.mark.parametrize("module", RELEASED)
def test_old_modules_have_their_classes(module):
    for name in RELEASED[module].split():
        found = getattr(import_module(f"sage_rsos.{module}"), name)
        assert callable(found) and found is getattr(sage_rsos, name, found)


def test_old_base_classes_still_hold_their_instances():
    from sage_rsos.base.element import Member
    from sage_rsos.base.gas import GasFamily, GasMember
    from sage_rsos.base.parent import Container, Family
    from sage_rsos.storage import Stored

    P = sage_rsos.RSOSPaths(2, 4)
    assert all(isinstance(P, base) for base in (Container, Family, GasFamily))
    assert all(isinstance(P[0], base) for base in (Member, GasMember))
    assert isinstance(sage_rsos.SuperMinimalModel(1), Stored)
