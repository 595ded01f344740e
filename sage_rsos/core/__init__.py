r"""
Plain functions on tuples and integers
"""
