r"""
The paths of Forrester and Baxter, which belong to the minimal models `M(p, P)`
"""
