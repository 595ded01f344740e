r"""
Polynomials as arrays of machine words, for algorithms that only shift and add
"""
