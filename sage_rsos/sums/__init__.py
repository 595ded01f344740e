r"""
Fermionic sums: how they are written, bounded and expanded
"""
