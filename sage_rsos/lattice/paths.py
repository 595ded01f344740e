r"""
The base class of a user's family of paths
"""

from __future__ import annotations

from inspect import Parameter, signature
from typing import Any

from sage_rsos.lattice.path import LatticePath
from sage_rsos.lattice.path_set import PathSet
from sage_rsos.util import arguments
from sage_rsos.util.arguments import show


class LatticePaths(PathSet):
    r"""
    The base class for a family of one's own; the page on architecture has an example.

    A subclass needs only a constructor, which hands a :class:`~sage_rsos.lattice.model.PathModel`, the length, the
    start, the end and the weight to this one. Its arguments must be hashable, and those four must have these names.

    EXAMPLES::

        sage: from sage_rsos.lattice.paths import LatticePaths
        sage: from sage_rsos.rsos.rule import RSOSRule
        sage: class Loops(LatticePaths):
        ....:     def __init__(self, k, length=None):
        ....:         super().__init__(RSOSRule(k, 1), length, 1, 1, None)
        sage: Loops(3).graded_component(6), Loops(3, 6).cardinality()
        (Loops(k=3), length 6, from 1 to 1, 5)
    """

    class Element(LatticePath):
        r"""
        A path of a family that names no class of its own.

        EXAMPLES::

            sage: from sage_rsos.lattice.paths import LatticePaths
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: LatticePaths(RSOSRule(3, 2), 4, 1, 1, None).last().weight()
            4
        """

    @staticmethod
    def __classcall__(cls: Any, *args: Any, **kwds: Any) -> Any:
        r"""
        Name every argument and fill in the defaults, so that equal arguments give one set.

        TESTS::

            sage: from sage_rsos.lattice.paths import LatticePaths
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: rule = RSOSRule(3, 2)
            sage: LatticePaths(rule, 4, 1, [3, 1], None) is LatticePaths(rule, 4, 1, (3, 1), weight=None)
            True
        """
        bound = signature(cls.__init__).bind(None, *args, **kwds)
        bound.apply_defaults()
        given: dict[str, Any] = {}
        for name, value in list(bound.arguments.items())[1:]:
            kind = bound.signature.parameters[name].kind
            if kind in (Parameter.POSITIONAL_ONLY, Parameter.VAR_POSITIONAL):
                return super().__classcall__(cls, *args, **kwds)
            given.update(value if kind is Parameter.VAR_KEYWORD else {name: value})
        given = {name: tuple(value) if isinstance(value, list) else value for name, value in given.items()}
        family = super().__classcall__(cls, **given)
        vars(family)["_given"] = given
        weight = given.get("weight")
        as_typed = weight is not None and "__classcall_private__" not in vars(cls)
        if as_typed and family.arguments()["weight"] != arguments.rational(weight, "the weight"):
            raise ValueError(
                f"{cls.__name__} must multiply the weight {show(weight)} by the denominator that its model states"
            )
        return family

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor by name, as :meth:`replace` takes them.

        EXAMPLES::

            sage: from sage_rsos.lattice.paths import LatticePaths
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: LatticePaths(RSOSRule(3, 2), 4, 1, 1, None).arguments()["model"]
            RSOSRule(k=3, n=2)
        """
        given, checked = vars(self).get("_given"), super().arguments()
        return checked if given is None else {name: checked.get(name, value) for name, value in given.items()}

    def _title(self) -> str:
        r"""
        Return the name of the class, with the arguments that are not constraints.

        EXAMPLES::

            sage: from sage_rsos.lattice.paths import LatticePaths
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: LatticePaths(RSOSRule(3, 2), 4, 1, 1, None)._title()
            'LatticePaths(model=RSOSRule(k=3, n=2))'
        """
        constraints = PathSet.arguments(self)
        own = ", ".join(f"{name}={show(value)}" for name, value in self.arguments().items() if name not in constraints)
        return f"{self._constructor().__name__}({own})"
