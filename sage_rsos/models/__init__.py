r"""
Conformal field theories and their characters
"""
