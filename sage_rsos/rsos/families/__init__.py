r"""
Paths, particle configurations and operator strings as Sage parents and elements

The three families convert into each other, so they share this package. Its modules import in the order
``path``, ``configuration``, ``string``, and then the sets; a name from a later module is a ``LazyImport``.
"""
