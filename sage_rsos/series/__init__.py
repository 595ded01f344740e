r"""
Generating functions
"""
