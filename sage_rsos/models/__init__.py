r"""
Conformal field theories and their characters
"""

from sage_rsos.models.nonunitary import NonUnitarySuperModel, NonUnitaryVirasoroModel

__all__ = ["NonUnitarySuperModel", "NonUnitaryVirasoroModel"]
