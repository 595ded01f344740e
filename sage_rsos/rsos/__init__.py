r"""
The paper: RSOS paths, their operator strings and their particles
"""
