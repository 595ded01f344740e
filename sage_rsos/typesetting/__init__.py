r"""
Formulas as text and as LaTeX: powers, widths and line breaks
"""
