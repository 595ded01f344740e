r"""
Recurrences and proofs

``terms`` and ``transfer`` define the plain data, and ``translation`` writes a sum in it. The subpackage ``search``
looks for a certificate, and the subpackage ``checker``, which imports nothing from it, verifies one.
"""
