r"""
RSOS paths, charged particles and operator strings

This package implements P. Jacob and P. Mathieu, *Fermi-gas interpretation of
the RSOS path representation of the superconformal unitary minimal models*,
called "the paper" throughout, and extends it to every module and fusion.

EXAMPLES::

    sage: from sage_rsos import RSOSPaths, SuperMinimalModel
    sage: RSOSPaths(2, 6).generating_series()
    1 + t^4 + t^6 + 2*t^8 + t^10 + 3*t^12 + t^14 + t^16
    sage: SuperMinimalModel(1).character(prec=8)
    1 + t^3 + t^4 + t^5 + t^6 + 2*t^7 + O(t^8)
"""

# Sage's modules import each other in cycles that only these entry points resolve.
try:
    import sage.all
except ImportError:
    try:
        import sage.all__sagemath_combinat  # noqa: F401
    except ImportError as error:
        raise ImportError(
            "sage_rsos needs SageMath. Import it at the `sage` prompt, or run your script with `sage script.py`; "
            "with no Sage, install the package with its `passagemath` extra"
        ) from error

from sage_rsos.aliases import install as _install_aliases
from sage_rsos.bressoud.path import BressoudPath
from sage_rsos.bressoud.paths import BressoudPaths
from sage_rsos.forrester_baxter.flattening import FlattenedPath, FlattenedPaths
from sage_rsos.forrester_baxter.path import ForresterBaxterPath
from sage_rsos.forrester_baxter.paths import ForresterBaxterPaths
from sage_rsos.guessing.fermionic import fermionic_form
from sage_rsos.guessing.guessed_sum import GuessedSum
from sage_rsos.guessing.products import product_form
from sage_rsos.models.coset import CosetModel
from sage_rsos.models.minimal import SuperMinimalModel, VirasoroMinimalModel
from sage_rsos.models.parafermion import ParafermionModel
from sage_rsos.proofs.budget import UndecidedError
from sage_rsos.proofs.decision import prove
from sage_rsos.proofs.outcomes import Proof, Refutation
from sage_rsos.proofs.recurrence import Recurrence
from sage_rsos.qseries.multinomials import q_trinomial, schilling_multinomial
from sage_rsos.qseries.products import ProductForm
from sage_rsos.qseries.puiseux import QExpansion, puiseux_series, to_puiseux
from sage_rsos.ranking.distribution import StatisticError
from sage_rsos.rsos.families.configuration import ParticleConfiguration
from sage_rsos.rsos.families.configurations import ParticleConfigurations
from sage_rsos.rsos.families.interpenetration import Interpenetration
from sage_rsos.rsos.families.modules import OperatorBasis
from sage_rsos.rsos.families.path import Particle, RSOSPath
from sage_rsos.rsos.families.paths import RSOSPaths
from sage_rsos.rsos.families.string import OperatorString
from sage_rsos.rsos.families.strings import OperatorStrings
from sage_rsos.rsos.families.words import OperatorWords
from sage_rsos.sums.factors import GaussianBinomial, Pochhammer, Trinomial
from sage_rsos.sums.fermionic_sum import FermionicSum, SumCombination
from sage_rsos.util.introspection import describe as _describe
from sage_rsos.weighted.paths import WeightedPath, WeightedPaths

_install_aliases()

__version__ = "1.2.0"

__all__ = [
    "BressoudPath",
    "BressoudPaths",
    "CosetModel",
    "FermionicSum",
    "FlattenedPath",
    "FlattenedPaths",
    "ForresterBaxterPath",
    "ForresterBaxterPaths",
    "GaussianBinomial",
    "GuessedSum",
    "Interpenetration",
    "OperatorBasis",
    "OperatorString",
    "OperatorStrings",
    "OperatorWords",
    "ParafermionModel",
    "Particle",
    "ParticleConfiguration",
    "ParticleConfigurations",
    "Pochhammer",
    "ProductForm",
    "Proof",
    "QExpansion",
    "RSOSPath",
    "RSOSPaths",
    "Recurrence",
    "Refutation",
    "StatisticError",
    "SumCombination",
    "SuperMinimalModel",
    "Trinomial",
    "UndecidedError",
    "VirasoroMinimalModel",
    "WeightedPath",
    "WeightedPaths",
    "fermionic_form",
    "product_form",
    "prove",
    "puiseux_series",
    "q_trinomial",
    "schilling_multinomial",
    "to_puiseux",
]


_describe(map(globals().get, __all__))
