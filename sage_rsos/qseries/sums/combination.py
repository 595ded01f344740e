r"""
The former place of two classes
"""

from sage_rsos.qseries.sums.fermionic_sum import SumCombination
from sage_rsos.qseries.sums.summable import Summable

__all__ = ["SumCombination", "Summable"]
