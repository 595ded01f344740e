r"""
Paths with the steps and the weights that a user gives
"""
