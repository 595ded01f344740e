r"""
The operators `a` and `a^*`, on plain data
"""
