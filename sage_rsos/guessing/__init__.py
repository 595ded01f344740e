r"""
Guessing a product or a sum from the first terms of a series
"""
