"""Every public class of the three releases still imports from the module that defined it."""

from importlib import import_module
from importlib.util import find_spec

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
SECOND_RELEASE = {
    "bressoud.path": "BressoudPath",
    "bressoud.paths": "BressoudPaths",
    "bressoud.rule": "PeakRule",
    "display.diagram": "Diagram",
    "display.drawable": "Drawable",
    "display.gallery": "Slider Gallery",
    "display.options": "DisplayOptions",
    "display.picture": "Picture",
    "forrester_baxter.flattening": "FlatRule FlattenedPath FlattenedPaths",
    "forrester_baxter.gas": "BandGas",
    "forrester_baxter.path": "ForresterBaxterPath",
    "forrester_baxter.paths": "ForresterBaxterPaths",
    "forrester_baxter.peeling": "Round Frame",
    "forrester_baxter.rule": "BandRule",
    "gas.box_ranking": "BoxRanker GasRanker",
    "gas.crystal": "ParticleCrystal",
    "gas.crystal_element": "ParticleCrystalElement",
    "gas.element": "GasElement",
    "gas.model": "Box Component Gas",
    "gas.sets": "GasSet",
    "lattice.element": "PathElement",
    "lattice.model": "PathModel",
    "lattice.path": "LatticePath",
    "lattice.paths": "PathSet LatticePaths",
    "lattice.rankers": "PathRanker WeightedPathRanker",
    "models.coset": "CosetModel",
    "models.kac_table": "KacTable",
    "models.minimal": "MinimalModel VirasoroMinimalModel SuperMinimalModel",
    "models.nonunitary": "NonUnitaryModel NonUnitaryVirasoroModel NonUnitarySuperModel",
    "models.parafermion": "ParafermionModel",
    "qseries.limbs": "LimbVector",
    "qseries.products": "ProductForm",
    "qseries.puiseux": "QExpansion QExpansionRing",
    "qseries.sums.bounds": "UnboundedSumError Region",
    "qseries.sums.combination": "Summable SumCombination",
    "qseries.sums.expansion": "Partial Expansion",
    "qseries.sums.factors": "Pochhammer GaussianBinomial",
    "qseries.sums.fermionic_sum": "FermionicSum",
    "qseries.sums.plain": "Symbol Binomial Formula Factor Piece",
    "ranking.automata": "Table Ranker UnionRanker",
    "ranking.distribution": "StatisticError",
    "ranking.element": "WeightedElement",
    "ranking.exhibited": "Exhibited",
    "ranking.parent": "NoGenerators CheckedParent",
    "ranking.ranked_set": "RankedSet",
    "ranking.weights": "Weights WeightGradedSet",
    "rsos.families.base": "RSOSElement RSOSGasElement RSOSParent RSOSGasSet",
    "rsos.families.configuration": "ParticleConfiguration",
    "rsos.families.configurations": "ParticleConfigurations",
    "rsos.families.interpenetration": "Interpenetration",
    "rsos.families.modules": "OperatorBasis",
    "rsos.families.path": "Particle RSOSPath",
    "rsos.families.paths": "RSOSPaths",
    "rsos.families.string": "OperatorString",
    "rsos.families.strings": "OperatorStrings",
    "rsos.families.words": "StringParent OperatorWords",
    "rsos.formulas": "Chain",
    "rsos.operators.ranking": "Module ModeCounter ModeRanker",
    "rsos.particles.fermi_gas": "FermiGas",
    "rsos.particles.frames": "Frame Walks",
    "rsos.particles.locations": "Location",
    "rsos.particles.peeling": "Strip Survey",
    "rsos.rule": "RSOSRule",
    "storage": "StoredValue",
}
#: Without the classes above, and those that only served the inside of sums and proofs.
THIRD_RELEASE = {
    "bressoud.gas": "PeakGas",
    "bressoud.rule": "MarkedPeakRule",
    "forrester_baxter.contents": "Stage Arrow",
    "forrester_baxter.flattening": "UnflattenedRule",
    "forrester_baxter.fused.gas": "TwoRoutes FusedGas",
    "forrester_baxter.fused.rule": "FusedRule",
    "forrester_baxter.fused.splitting": "Site",
    "forrester_baxter.fused.sums": "Pairing",
    "forrester_baxter.peeling": "Boundary Measures Itinerary",
    "forrester_baxter.summands": "BoxFactor Summand",
    "gas.category": "ParticleCrystals",
    "lattice.checked_model": "CheckedModel",
    "lattice.path_set": "PathSet",
    "lattice.sampling": "PathSampler",
    "lattice.sweep": "Part",
    "lattice.trusted_model": "TrustedModel",
    "models.algorithms": "Algorithm",
    "models.labels": "Labels Coset",
    "proofs.transfer": "TransferSystem",
    "qseries.additions": "Additions",
    "qseries.limb_vector": "LimbVector",
    "qseries.puiseux_element": "QExpansion",
    "qseries.sums.factors": "SumFactor Trinomial",
    "qseries.sums.fermionic_sum": "SumCombination",
    "qseries.sums.plain": "TrinomialData",
    "qseries.sums.summable": "Summable",
    "qseries.truncated": "Truncated",
    "rsos.particles.frames": "Strips",
    "weighted.paths": "WeightedPath WeightedPaths",
    "weighted.rule": "WeightedRule",
    "weighted.steps": "Steps",
}


@pytest.mark.parametrize("module, names", [*RELEASED.items(), *SECOND_RELEASE.items(), *THIRD_RELEASE.items()])
def test_old_modules_have_their_classes(module, names):
    for name in (f"sage_rsos.{module}", f"sage_rsos.{module.split('.')[0]}"):
        assert find_spec(name).name == name
    for name in names.split():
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


def test_fusion_one_works_under_its_old_names():
    from sage_rsos.forrester_baxter.fused.rule import FusedRule
    from sage_rsos.forrester_baxter.gas import BandGas
    from sage_rsos.forrester_baxter.peeling import Itinerary
    from sage_rsos.forrester_baxter.rule import BandRule

    heights = (2, 3, 4, 5, 6, 5, 6, 7, 6, 5, 4, 3, 2, 3, 4, 3)
    gas = BandGas(BandRule(3, 8, 2))
    assert gas.model == FusedRule(3, 8, 2, 1)
    displacements, frame = gas.encode(heights)
    assert gas == sage_rsos.ForresterBaxterPaths(3, 8, start=2).gas() and gas.model.weight(heights) == 19
    assert gas.decode((displacements, Itinerary(frame.last, frame.route))) == heights
