r"""
Path models, and all that follows from one
"""
