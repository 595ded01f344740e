r"""
Series in `q`: arithmetic, sums and products
"""
