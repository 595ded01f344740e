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
        # A class that normalizes or lists its own arguments needs no help with them.
        if "__classcall_private__" not in vars(cls) and cls.arguments is LatticePaths.arguments:
            vars(family)["_given"] = given
        return family

    def replace(self, **changes: Any) -> Any:
        r"""
        Return the set with some arguments of its constructor changed; the constructor must keep the weight.

        INPUT:

        - ``changes`` -- arguments of the constructor, by name; ``None`` lifts a constraint

        EXAMPLES::

            sage: from sage_rsos.lattice.paths import LatticePaths
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: LatticePaths(RSOSRule(3, 2), 4, 1, 1, None).replace(weight=2)
            Traceback (most recent call last):
            ...
            ValueError: LatticePaths must multiply the weight 2 by the denominator that its model states
        """
        family, weight = super().replace(**changes), {**self.arguments(), **changes}.get("weight")
        if weight is not None and family.arguments()["weight"] != arguments.rational(weight, "the weight"):
            name = self._constructor().__name__
            raise ValueError(f"{name} must multiply the weight {show(weight)} by the denominator that its model states")
        return family

    def __reduce__(self) -> Any:
        r"""
        Return the stored form, after a check that the arguments rebuild the set.

        TESTS::

            sage: from sage_rsos.lattice.paths import LatticePaths
            sage: from sage_rsos.rsos.rule import RSOSRule
            sage: dumps(LatticePaths(RSOSRule(3, 2), 4, 1, 1, 4))
            Traceback (most recent call last):
            ...
            ValueError: LatticePaths must multiply the weight 2 by the denominator that its model states
        """
        self.replace()
        return super().__reduce__()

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
