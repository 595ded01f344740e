r"""
Where classes used to be

Programs and saved files may name a class by the module that defined it in an
earlier release. :func:`install` makes those names work, from the table below.
"""

from __future__ import annotations

import sys
from importlib import import_module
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
    "series.bounds": {"qseries.sums.bounds": "Region"},
    "series.expansion": {"qseries.sums.expansion": "Expansion Partial"},
    "series.factors": {"qseries.sums.factors": "GaussianBinomial Pochhammer"},
    "series.fermionic_sum": {"qseries.sums.fermionic_sum": "FermionicSum"},
    "series.limbs": {"qseries.limbs": "LimbVector"},
    "series.products": {"qseries.products": "ProductForm", "qseries.guessing": "product_form"},
    "series.rings": {"qseries.puiseux": "to_puiseux"},
    "storage": {"storage": "Stored=StoredValue"},
}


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
            name = f"{module.__name__}.{part}"
            if name not in sys.modules:
                sys.modules[name] = ModuleType(name, "The place of some classes in an earlier release.")
                sys.modules[name].__path__ = []
            setattr(module, part, sys.modules[name])
            module = sys.modules[name]
        for new, names in sources.items():
            source = import_module(f"{__package__}.{new}")
            for entry in names.split():
                setattr(module, entry.partition("=")[0], getattr(source, entry.rpartition("=")[2]))
