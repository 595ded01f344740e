r"""
Where classes used to be

Programs and saved files may name a class by the module that defined it in an
earlier release. :func:`install` makes those names work, from the table below.
"""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec
from types import ModuleType

#: By old module: the new module, and the names there; ``Old=New`` is a class that was renamed.
MOVED = {
    "base.distribution": {"ranking.distribution": "StatisticError"},
    "base.element": {"lattice.element": "Member=PathElement"},
    "base.gas": {"gas.element": "GasMember=GasElement", "gas.sets": "GasFamily=GasSet"},
    "base.parent": {"ranking.parent": "Container=CheckedParent", "ranking.ranked_set": "Family=RankedSet"},
    "core.box_ranking": {"gas.box_ranking": "BoxRanker"},
    "core.contents": {"gas.model": "Box"},
    "core.locations": {"rsos.particles.locations": "Location"},
    "core.mode_ranking": {"rsos.operators.ranking": "ModeCounter ModeRanker"},
    "core.path_ranking": {"lattice.rankers": "PathRanker WeightedPathRanker"},
    "core.ranking": {"ranking.automata": "Ranker Table"},
    "crystals.particle_crystal": {"gas.crystal": "ParticleCrystal", "gas.crystal_element": "ParticleCrystalElement"},
    "display.interpenetration": {"rsos.families.interpenetration": "Interpenetration"},
    "operators.element": {"rsos.families.string": "OperatorString"},
    "operators.parent": {"rsos.families.strings": "OperatorStrings", "ranking.weights": "Weights"},
    "operators.words": {"rsos.families.words": "OperatorWords StringContainer=StringParent"},
    "particles.element": {"rsos.families.configuration": "ParticleConfiguration"},
    "particles.parent": {"rsos.families.configurations": "ParticleConfigurations"},
    "paths.element": {"rsos.families.path": "Particle RSOSPath"},
    "paths.parent": {"rsos.families.paths": "RSOSPaths"},
    "series.bounds": {"sums.bounds": "Region"},
    "series.expansion": {"sums.expand.partial_sums": "Expansion Partial"},
    "series.factors": {"sums.factors": "GaussianBinomial Pochhammer"},
    "series.fermionic_sum": {"sums.fermionic_sum": "FermionicSum"},
    "series.limbs": {"qseries.limbs.vector": "LimbVector"},
    "series.products": {"qseries.products": "ProductForm", "guessing.products": "product_form"},
    "series.rings": {"qseries.puiseux": "to_puiseux"},
    "bressoud": {"bressoud.paths": "BressoudPaths"},
    "display.picture": {"display.diagram": "number"},
    "forrester_baxter": {"forrester_baxter.paths": "ForresterBaxterPaths"},
    "forrester_baxter.peeling": {"forrester_baxter.gas": "Frame=TwoRoutes Itinerary=TwoRoutes"},
    "forrester_baxter.fused.gas": {"forrester_baxter.gas": "FusedGas=BandGas TwoRoutes"},
    "forrester_baxter.fused.rule": {"forrester_baxter.rule": "FusedRule=BandRule"},
    "forrester_baxter.fused.splitting": {"forrester_baxter.splitting": "Site"},
    "forrester_baxter.fused.sums": {"forrester_baxter.configuration_sums": "Pairing"},
    "lattice.paths": {"lattice.path_set": "checked_end"},
    "models": {"models.nonunitary": "NonUnitaryVirasoroModel NonUnitarySuperModel"},
    "qseries.limbs": {"qseries.limbs.vector": "LimbVector"},
    "qseries.sums.combination": {"sums.fermionic_sum": "SumCombination", "sums.summable": "Summable"},
    "qseries.sums.bounds": {"sums.bounds": "Region UnboundedSumError"},
    "qseries.sums.expansion": {"sums.expand.partial_sums": "Expansion Partial"},
    "qseries.sums.factors": {"sums.factors": "GaussianBinomial Pochhammer SumFactor Trinomial"},
    "qseries.sums.fermionic_sum": {"sums.fermionic_sum": "FermionicSum SumCombination"},
    "qseries.sums.plain": {
        "sums.formula": "Binomial Formula Symbol TrinomialData",
        "sums.expand.piece": "Factor Piece",
    },
    "qseries.sums.summable": {"sums.summable": "Summable"},
    "qseries.guessing": {"guessing.products": "product_form"},
    "qseries.limb_vector": {"qseries.limbs.vector": "LimbVector"},
    "qseries.additions": {"qseries.limbs.additions": "Additions"},
    "lattice.sweep": {"lattice.transfer.sweep": "Part"},
    "proofs.transfer": {"lattice.transfer.automaton": "TransferSystem"},
    "ranking.exhibited": {"ranking.ranked_set": "Exhibited=RankedSet"},
    "ranking.parent": {"ranking.parent": "NoGenerators=CheckedParent"},
    "ranking.weights": {"ranking.ranked_set": "WeightGradedSet=RankedSet"},
    "rsos.families": {
        "rsos.families.configuration": "ParticleConfiguration",
        "rsos.families.configurations": "ParticleConfigurations",
        "rsos.families.path": "RSOSPath",
        "rsos.families.paths": "RSOSPaths",
        "rsos.families.string": "OperatorString",
        "rsos.families.strings": "OperatorStrings",
        "rsos.families.words": "OperatorWords",
    },
    "rsos.particles.frames": {"rsos.particles.frames": "Walks=Strips"},
    "storage": {"storage": "Stored=StoredValue"},
}


def _module(name: str) -> ModuleType:
    r"""
    Return the module ``name`` of today, or else an empty one that Python's import system can find.

    EXAMPLES::

        sage: from importlib.util import find_spec
        sage: from sage_rsos.aliases import _module
        sage: _module("sage_rsos.paths").__spec__ is find_spec("sage_rsos.paths")
        True
    """
    if find_spec(name) is None:
        sys.modules[name] = module_from_spec(ModuleSpec(name, None, is_package=True))
        sys.modules[name].__doc__ = "The place of some classes in an earlier release."
    return import_module(name)


def install() -> None:
    r"""
    Make the old modules, with the classes that they had.

    EXAMPLES::

        sage: from sage_rsos.aliases import install
        sage: install()
        sage: import sage_rsos.paths.parent
        sage: sage_rsos.paths.parent.RSOSPaths is sage_rsos.RSOSPaths
        True
    """
    for old, sources in MOVED.items():
        module = sys.modules[__package__]
        for part in old.split("."):
            setattr(module, part, _module(f"{module.__name__}.{part}"))
            module = getattr(module, part)
        for new, names in sources.items():
            source = import_module(f"{__package__}.{new}")
            for entry in names.split():
                setattr(module, entry.partition("=")[0], getattr(source, entry.rpartition("=")[2]))
