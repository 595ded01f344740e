r"""
The transfer matrix
"""
