r"""
The particles of an RSOS path, on plain data
"""
