"""Every public method of every class, Sage's own included, works or says plainly why it cannot."""

import inspect
import re
from pathlib import Path

import pytest
from sage.all import QQ, ZZ, DyckWord, Sets
from sage.categories.sets_cat import EmptySetError
from stored_objects import objects

import sage_rsos as s

PACKAGE = str(Path(s.__file__).parent)
PATH = s.RSOSPath([1, 3, 3, 1])
#: These change the object or Sage's coercion graph for the other tests, or are classes and not methods.
SKIPPED = {"rename", "reset_name", "clear", "pop", "popitem", "setdefault", "options", "Element", "element_class"}
SKIPPED |= {"CartesianProduct", "register_action", "register_coercion", "register_conversion", "register_embedding"}
POLITE = (ValueError, TypeError, NotImplementedError, ArithmeticError, EmptySetError, s.UndecidedError)
#: Sage's own refusals, which are plain enough.
PLAIN = (
    "variable names have not yet been set|cannot list an infinite set|unable to coerce to a ComplexNumber|"
    "the element is not weight 0|"
    "the value must be|no canonical coercion|cannot approximate|is not a (Laurent|power) series"
)


def subjects():
    found = objects()
    lone = s.RSOSPaths(2, content={2: 1}).crystal()
    found.update(lone=lone, lone_element=lone[0], empty=s.RSOSPaths(3, 1), level_0=s.OperatorWords(0, (1, 3)))
    found.update(
        all_strings=s.OperatorStrings(2), all_configurations=s.ParticleConfigurations(2), point=s.RSOSPath([1])
    )
    return found


def element(x):
    try:
        return x.an_element()
    except EmptySetError:
        return PATH


def indices(x):
    return list(x.index_set()) if hasattr(x, "index_set") else [(1, 1)]


def index(x):
    return (*indices(x), (1, 1))[0]


def differences(heights):
    return [y - x for x, y in zip(heights, heights[1:])]


def sister(x, name, fallback):
    return getattr(element(x), name, lambda: fallback)()


#: The arguments of the methods that need some.
ARGUMENTS = {
    "Hom": lambda x: [x],
    "hom": lambda x: [lambda y: y, x],
    "algebra": lambda x: [QQ],
    "base_extend": lambda x: [QQ],
    "coerce coerce_map_from convert_map_from get_action has_coerce_map_from direct_sum tensor": lambda x: [x],
    "coerce is_parent_of next rank grading from_value": lambda x: [element(x)],
    "cartesian_product": lambda x: [x],
    "map distribution": lambda x: [str],
    "unrank count get graded_component subset at_level a a_star paths finitized_character": lambda x: [2],
    "index": lambda x: [x[0]],
    "fromkeys term": lambda x: [[1] * len(getattr(x, "variables", list)())],
    "save dump latex_file metapost": lambda x: ["file"],
    "e f epsilon phi phi_minus_epsilon s demazure_operator_simple": lambda x: [index(x)],
    "e_string f_string demazure_character": lambda x: [indices(x)[:2]],
    "stembridgeDel_depth stembridgeDel_rise stembridgeDelta_depth stembridgeDelta_rise stembridgeTriple": lambda x: [
        index(x),
        (*indices(x), (1, 1), (1, 2))[1],
    ],
    "demazure_operator": lambda x: [x.algebra(ZZ).monomial(x[0]), indices(x)[:2]],
    "demazure_subcrystal": lambda x: [x[0], indices(x)[:2]],
    "crystal_morphism": lambda x: [x.module_generators],
    "from_heights": lambda x: [element(x).diagram().heights],
    "fuse": lambda x: element(x).split(),
    "vertex_sum": lambda x: [max],
    "from_reduced_heights": lambda x: [sister(x, "reduced_heights", [0])],
    "from_steps": lambda x: [differences(element(x).diagram().heights)],
    "from_walks": lambda x: element(x).to_walks(),
    "from_dyck_word": lambda x: [DyckWord([1, 0])],
    "from_operator_string": lambda x: [element(x).to_operator_string()],
    "from_rigged_configuration": lambda x: [PATH.to_rigged_configuration()],
    "from_tensor_product_of_kirillov_reshetikhin_tableaux": lambda x: [
        PATH.to_tensor_product_of_kirillov_reshetikhin_tableaux()
    ],
    "from_displacements": lambda x: [element(x).displacements()],
    "from_plain_configuration": lambda x: [x.gas().encode(element(x).diagram().heights)],
    "from_plain_data": lambda x: [element(x).plain_data()],
    "path_length": lambda x: [(), None],
    "shift add_bigoh O truncate nahm powers": lambda x: [1],
    "change_ring": lambda x: [QQ],
    "common_prec": lambda x: [x],
    "divides": lambda x: [x.parent().zero()],
    "from_rsos_path": lambda x: [sister(x, "to_rsos_path", PATH)],
    "from_bressoud_path": lambda x: [sister(x, "to_bressoud_path", PATH)],
    "from_partition": lambda x: [element(x).to_partition()],
    "from_text": lambda x: ["a*_2 a_1"],
    "block_mixings block_series": lambda x: [{1: 1}],
}
SUPPLIERS = {name: supplier for names, supplier in ARGUMENTS.items() for name in names.split()}


def call(x, name):
    method = getattr(x, name)
    try:
        result = method(budget=0.5) if name == "recurrence" and not isinstance(x, s.Proof) else method()
    except TypeError as error:
        if name not in SUPPLIERS or not re.search("argument|parameter", str(error)):
            raise
        result = method(*SUPPLIERS[name](x))
    if inspect.isgenerator(result):
        next(result, None)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("key", [key for key in subjects() if key != "ring"])  # whose methods are Sage's own
def test_every_method(key, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    x, faults, worked = subjects()[key], [], 0
    for name in dir(x):
        if name.startswith("_") or name in SKIPPED or not callable(getattr(x, name)):
            continue
        if name in ("latex", "latex_file") and key != "lone":  # Sage runs dot2tex and pdflatex for these
            continue
        try:
            call(x, name)
            worked += 1
        except Exception as error:
            frame = inspect.getinnerframes(error.__traceback__, 0)[-1]
            ours = frame.filename.startswith(PACKAGE) and "raise" in "".join(inspect.getsourcelines(frame.frame)[0])
            polite = isinstance(error, POLITE)
            if not (polite and (ours or re.search(PLAIN, str(error)))):
                faults.append(f"{name}: {error!r:.150}")
    assert worked and not faults, "\n".join(faults)


def test_a_set_of_one_word_is_finite():
    W = s.OperatorWords(0, (1, 3))
    assert W.is_finite() and W.cardinality() == 1 and W in Sets().Finite()
    assert not s.OperatorWords(1, (1, 3)).is_finite()
