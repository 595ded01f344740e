r"""
Bressoud's paths, which count the two sides of the Rogers-Ramanujan identities and their extensions
"""
