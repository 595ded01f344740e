"""List the paths of a model, then their generating function and the character."""

from sage_rsos import RSOSPaths, SuperMinimalModel, to_puiseux

model = SuperMinimalModel(2)
paths = RSOSPaths(2, 6)
print(f"{model}, c = {model.central_charge()}\n\n{model.kac_table()}\n\n{paths}:\n")
print(f"{'steps':8}{'weight':8}{'operators':26}particles")
for path in paths:
    print(f"{path.steps():8}{path.weight()!s:8}{path.to_operator_string()!s:26}{path.to_particle_configuration()}")
print()
paths.last().pp()
print("\nTheir generating function, in t = q^(1/2):\n ", paths.generating_series())
print("The vacuum character, from the paths:\n ", model.character(prec=12, algorithm="paths"))
print("The same from the paper's fermionic sum, in q:\n ", to_puiseux(model.character(prec=12, algorithm="fermionic")))
