"""What the reference lists: the public classes, and the task that each of their methods serves.

The manual does not build if a public method is neither in ``TASKS`` nor in ``PLUMBING``.
"""

import inspect
import pkgutil
from fnmatch import fnmatchcase
from functools import cache, partial
from importlib import import_module

from sage.misc.cachefunc import CachedFunction
from sage.structure.parent import Parent

import sage_rsos

#: Classes that are not exported, but whose instances public methods return.
RETURNED = "ParticleCrystal ParticleCrystalElement KacTable"
#: Classes whose constructors are not for users.
NOT_CALLED = RETURNED + " QExpansion StatisticError UndecidedError Recurrence Proof Refutation GuessedSum"

#: The rows of a class's table, in order. A name may be a pattern, or ``Class.method``, which goes first.
TASKS = {
    "Construct": "nahm",
    "Parameters": """level fusion modulus pair dark_bands ground_state is_unitary variables denominator exponent
        parameters quadratic_form factors terms""",
    "Make an element": "from_*",
    "Count and list": """cardinality is_empty list first last next rank unrank unrank_range iterator_range
        random_element distribution""",
    "Read": """heights reduced_heights steps length weight vertex_weights original_weight vertex_sum
        scoring_vertices complexes modes charges partial_charges""",
    "Growth": "FermionicSum.effective_central_charge SumCombination.effective_central_charge",
    "Modules": "labels central_charge effective_central_charge conformal_weight conformal_weights kac_table",
    "Paths and strings": "paths operator_basis",
    "Series": """generating_series character q_expansion branching_function finitized_character fermionic_sum
        bosonic_sum block_series expand term q_dimension demazure_character""",
    "Let the length grow": "limit",
    "Recurrence": "recurrence",
    "Evidence": "GuessedSum.evidence GuessedSum.start GuessedSum.sizes",
    "The result": "Recurrence.* Proof.* Refutation.*",
    "Particles": """content contents displacements particles relative_heights branch block_content block_mixings
        minimal_weight minimal_weight_element crystal schilling_index schilling_variables""",
    "Move": "e f a a_star lusztig_involution",
    "Crystal": """highest_weight_vector lowest_weight_vectors epsilon phi multiplicities string_parameters
        ParticleCrystal.factors""",
    "Recognize": "exponents prec period preperiod eta_quotient jacobi_product",
    "Change": """replace at_level subset graded_component shift add_bigoh truncate derivative subs sqrt __call__""",
    "Convert": "to_* dual level_dual flatten unflatten split fuse laurent_series power_series",
    "Show": "pp plot tikz slider marks formula table",
}

#: Methods that Sage or the package's own classes need. They work, and ``?`` explains them.
PLUMBING = """options arguments transfer_system plain_data from_plain_* path_model path_length gas component
    components diagram grading grading_set is_parent_of gens_dict gens_dict_recursive base_extend objgen objgens
    weight_lattice_realization metapost fromkeys written formulas checked_model assumptions FermionicSum.formula
    QExpansion.O QExpansion.substitute QExpansion.order QExpansion.abs QExpansion.additive_order
    QExpansion.multiplicative_order QExpansion.is_prime QExpansion.is_square all_terms summed_names
    Summable.abs Summable.additive_order Summable.inverse_* Summable.is_* Summable.mod
    Summable.multiplicative_order Summable.order Summable.sqrt"""


def is_ours(value):
    return str(getattr(value, "__module__", "")).partition(".")[0] == "sage_rsos"


@cache
def modules():
    return [import_module(found.name) for found in pkgutil.walk_packages(sage_rsos.__path__, "sage_rsos.")]


@cache
def public():
    """Return the public classes and functions by name."""
    found = {name: getattr(sage_rsos, name) for name in sage_rsos.__all__}
    for name in RETURNED.split():
        (found[name],) = {vars(module)[name] for module in modules() if name in vars(module)}
    return found


def classes():
    return [value for value in public().values() if inspect.isclass(value)]


def function_of(base, name):
    """Return the plain function of a method, however it is wrapped, or ``None`` for an attribute that is data."""
    value = getattr(base, name)
    if isinstance(value, CachedFunction):
        value = value.f
    if isinstance(value, partial):  # the __call__ of a class that shows its constructor's signature
        value = value.func
    if isinstance(value, property):
        value = value.fget
    value = getattr(value, "__func__", value)
    return inspect.unwrap(value) if callable(value) and not inspect.isclass(value) else None


def _place(cls, name, words):
    """Return the index of the word that names the method, or ``None``."""
    names = [f"{base.__name__}.{name}" for base in cls.__mro__] + [name]
    matches = (i for full in names for i, word in enumerate(words) if fnmatchcase(full, word))
    return next(matches, None)


@cache
def methods(cls):
    """Return, for each public method of ``cls`` that is ours and is no plumbing, the class that defines it."""
    found = {}
    for base in reversed(cls.__mro__):
        found.update({name: base for name in vars(base) if not name.startswith("_")})
        if "__call__" in vars(base) and not issubclass(cls, Parent):  # calling a set is told with its class
            found["__call__"] = base
    return {
        name: base
        for name, base in found.items()
        if is_ours(base) and _place(cls, name, PLUMBING.split()) is None and function_of(base, name)
    }


def by_task(cls):
    """Return the names of the methods of ``cls`` by task, in the order of ``TASKS``; the task ``None`` is unknown."""
    rows = [(task, word) for task, words in TASKS.items() for word in words.split()]
    places = {name: _place(cls, name, [word for _, word in rows]) for name in methods(cls)}
    table = {}
    for name in sorted(places, key=lambda name: (len(rows) if places[name] is None else places[name], name)):
        table.setdefault(None if places[name] is None else rows[places[name]][0], []).append(name)
    return table


def users(base, name):
    """Return the public classes that have the method ``name`` from ``base``."""
    return [cls for cls in classes() if methods(cls).get(name) is base]


def is_shared(base, name):
    """Return whether a method belongs to no one public class, and so is documented with the shared methods."""
    return base not in classes() and len(users(base, name)) > 1


def home(cls, name):
    """Return the public class under whose name a method of ``cls`` is documented."""
    base = methods(cls)[name]
    return base if base in classes() else users(base, name)[0]
