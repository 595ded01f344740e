r"""
Crystals
"""
