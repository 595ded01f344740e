r"""
The checker: all that must be right for a proof to be right, once the statement is in plain data

It imports nothing from the search, and takes nothing in a certificate on trust.
"""
