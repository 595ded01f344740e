r"""
The paths of Forrester and Baxter at any fusion, which belong to `M(p, P)` and the other cosets of fractional level
"""
