r"""
The search for a certificate

It is elimination among contiguous sums, in the line of Fasenmyer, of Wilf and Zeilberger, and of Laporta's
method for Feynman integrals. The rules of the factors relate a sum to its *neighbours*, which differ from it
by constants in the factors and by a linear form in the exponent. Finitely many neighbours, the *masters*,
span all that the shifts of the sum need. A proof relies on nothing here: the checker repeats each step.
"""
