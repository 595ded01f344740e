r"""
How a sum is expanded
"""
