r"""
RSOS paths
"""
