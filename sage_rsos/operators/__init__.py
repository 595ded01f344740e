r"""
Operator strings
"""
