r"""
Forrester-Baxter paths of any fusion, which belong to the cosets of fractional level
"""
