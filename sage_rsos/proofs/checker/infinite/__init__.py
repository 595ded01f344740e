r"""
The checker for identities of infinite series in `q` alone

``reduction.py`` rewrites each sum as a combination of infinite products, by the theorems in ``summations.py``,
``thetas.py`` and ``bailey.py``. Then ``valence.py`` decides whether the products add up to 0.
"""
