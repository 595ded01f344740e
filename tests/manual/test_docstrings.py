"""The reference explains every argument, and doctests import each name from where it belongs."""

import ast
import inspect
import re
from functools import cache
from pathlib import Path

import catalogue

import sage_rsos

ROOT = Path(sage_rsos.__file__).parent.parent


def documented():
    """Yield the name, the docstring and the parameters of each entry of the reference, once."""
    for name, value in catalogue.public().items():
        if name not in catalogue.NOT_CALLED.split():
            yield f"{value.__module__}.{name}", value.__doc__, list(inspect.signature(value).parameters.values())
    pairs = {(base, name) for cls in catalogue.classes() for name, base in catalogue.methods(cls).items()}
    for base, name in pairs:
        function = catalogue.function_of(base, name)
        parameters = [p for p in inspect.signature(function).parameters.values() if p.name not in ("self", "cls")]
        yield f"{base.__module__}.{base.__name__}.{name}", function.__doc__, parameters


def unexplained(docstring, parameters):
    """Return the parameters that have no item in the INPUT block, or whose item does not say that it has a default."""
    block = re.search(r"^INPUT:.*\n((?:\n|[- ].*\n)*)", inspect.cleandoc(docstring or "") + "\n", re.MULTILINE)
    items = [item.partition(" -- ") for item in re.split(r"^ *- ", block[1], flags=re.MULTILINE)] if block else []
    heading, missing = block[0].partition("\n")[0] if block else "", []
    for parameter in parameters:
        own = [text for names, _, text in items if re.search(rf"``\**{parameter.name}``", names)]
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            own = [text for _, _, text in items if text]  # the block may list the keywords themselves
        if not own:
            missing.append(parameter.name)
        elif parameter.default is not parameter.empty and not re.search(
            "default|optional|INPUT: either", heading + own[0]
        ):
            missing.append(f"the default of {parameter.name}")
    return missing


def test_the_check_of_an_input_block():
    parameters = inspect.signature(lambda a, b, c=1, d=2: None).parameters.values()
    docstring = "Return.\n\nINPUT:\n\n- ``a``, ``c`` -- numbers\n- ``d`` -- (default: 2) not ``b``\n\n``b`` -- no"
    assert unexplained(docstring, parameters) == ["b", "the default of c"]


def test_every_argument_is_explained():
    found = [(name, unexplained(docstring, parameters)) for name, docstring, parameters in documented()]
    assert len(found) > 150
    assert not sorted(f"{name}: {', '.join(missing)}" for name, missing in found if missing)


def test_no_method_has_only_the_examples_of_other_families():
    families = [
        {"RSOSPath", "ParticleConfiguration", "OperatorString", "OperatorWords", "OperatorBasis", "Interpenetration"},
        {"ForresterBaxterPath", "FlattenedPath"},
        {"BressoudPath"},
        {"WeightedPath"},
    ]

    def named_in(text):
        return {i for i, names in enumerate(families) if any(name in text for name in names)}

    wrong = set()
    for cls in catalogue.classes():
        for name, base in catalogue.methods(cls).items():
            own = named_in(" ".join(user.__name__ for user in catalogue.users(base, name)))
            shown = named_in(catalogue.function_of(base, name).__doc__.partition("EXAMPLES")[2])
            if own and shown and not own & shown:
                wrong.add(f"{base.__name__}.{name}")
    assert not sorted(wrong)


@cache
def defined_in(module):
    """Return the names that a module makes itself, and the modules below it."""
    path = ROOT.joinpath(*module.split("."))
    file = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    names = {child.stem for child in path.iterdir()} if path.is_dir() else set()
    for node in ast.parse(file.read_text()).body:
        if isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            names.add(node.name)
        else:
            names.update(x.id for x in ast.walk(node) if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Store))
    return names


def test_doctests_import_each_name_from_its_own_module():
    files = [*ROOT.glob("sage_rsos/**/*.py"), *ROOT.glob("doc/**/*.rst")]
    imports = [
        (file, module, name.split()[0])
        for file in files
        if file.name != "aliases.py"  # its examples import by the names of earlier releases
        for module, names in re.findall(r"sage: from (sage_rsos\.[\w.]+) import ([\w, ]+)", file.read_text())
        for name in names.split(",")
    ]
    assert len(imports) > 300
    wrong = [(file, module, name) for file, module, name in imports if name not in defined_in(module)]
    assert not sorted({f"{file.relative_to(ROOT)}: {name} from {module}" for file, module, name in wrong})
