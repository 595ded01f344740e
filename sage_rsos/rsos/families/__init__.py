r"""
Paths, particle configurations and operator strings as Sage parents and elements

The three families convert into each other, so they share this package and
find each other through it.
"""

from sage_rsos.rsos.families.configuration import ParticleConfiguration, unchecked_configuration
from sage_rsos.rsos.families.configurations import ParticleConfigurations
from sage_rsos.rsos.families.path import RSOSPath
from sage_rsos.rsos.families.paths import RSOSPaths
from sage_rsos.rsos.families.string import OperatorString, unchecked_string
from sage_rsos.rsos.families.strings import OperatorStrings
from sage_rsos.rsos.families.words import OperatorWords

__all__ = [
    "OperatorString",
    "OperatorStrings",
    "OperatorWords",
    "ParticleConfiguration",
    "ParticleConfigurations",
    "RSOSPath",
    "RSOSPaths",
    "unchecked_configuration",
    "unchecked_string",
]
