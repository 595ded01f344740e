r"""
Pictures
"""
