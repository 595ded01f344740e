r"""
What paths, configurations and strings share
"""
