r"""
The paths of Forrester and Baxter, which belong to the minimal models `M(p, P)`
"""

from sage_rsos.forrester_baxter.path import checked_path
from sage_rsos.forrester_baxter.paths import ForresterBaxterPaths

__all__ = ["ForresterBaxterPaths", "checked_path"]
