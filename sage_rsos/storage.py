r"""
The stored form of the package's objects

``save`` and ``dumps`` record a format version, the public name of a
constructor and its arguments as plain Python data. They record no private
attribute and no Sage object, so a file outlives changes to either, and loads
under any supported Sage. Stored files name :func:`restore`, which therefore
must stay where it is.
"""

from __future__ import annotations

from math import prod
from typing import Any

from sage.functions.other import ceil, floor
from sage.misc.lazy_import import LazyImport
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import Expression
from sage.structure.sage_object import SageObject
from sage.structure.unique_representation import unreduce

import sage_rsos

FORMAT_VERSION = 1

SR = LazyImport("sage.symbolic.ring", "SR")
#: What a symbolic expression that is no polynomial may be built from, by Sage's names.
_OPERATIONS: dict[str, Any] = {
    "add_vararg": lambda *terms: sum(terms),
    "mul_vararg": lambda *factors: prod(factors),
    "pow": pow,
    "floor": floor,
    "ceil": ceil,
}


def _plain(value: Any) -> Any:
    r"""
    Return ``value`` as plain data; a list is a tagged Sage object.

    EXAMPLES::

        sage: from sage_rsos.storage import _plain
        sage: _plain((1, 1/2, oo, polygen(QQ, "n")^2))
        (1,
         ['rational', 1, 2],
         ['infinity'],
         ['polynomial', ('n',), (((2,), ['rational', 1, 1]),)])
    """
    if isinstance(value, tuple):
        return tuple(item if type(item) is int else _plain(item) for item in value)
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, Integer):
        return int(value)
    if isinstance(value, Rational):
        return ["rational", int(value.numerator()), int(value.denominator())]
    if isinstance(value, Expression) and not all(value.is_polynomial(x) for x in value.variables()):
        name = getattr(value.operator(), "__name__", str(value.operator()))
        if name not in _OPERATIONS:
            raise ValueError(f"a stored expression must be a polynomial with floors and ceilings, not {value}")
        return ["operation", name, _plain(tuple(value.operands()))]
    if isinstance(value, (Polynomial, MPolynomial, Expression)):
        names = value.variables() if isinstance(value, Expression) else value.parent().gens()
        form = PolynomialRing(QQ, len(names), [str(name) for name in names])(value)
        terms = sorted((tuple(map(int, powers)), _plain(c)) for powers, c in form.dict().items())
        return ["polynomial", form.parent().variable_names(), tuple(terms)]
    return ["infinity"] if value is Infinity else value


def _revived(value: Any) -> Any:
    r"""
    Undo :func:`_plain`.

    EXAMPLES::

        sage: from sage_rsos.storage import _revived
        sage: _revived((1, ["rational", 1, 2], ["infinity"]))
        (1, 1/2, +Infinity)
    """
    if isinstance(value, tuple):
        return tuple(item if type(item) is int else _revived(item) for item in value)
    if isinstance(value, dict):
        return {key: _revived(item) for key, item in value.items()}
    if not isinstance(value, list):
        return value
    if value[0] == "operation":
        return _OPERATIONS[value[1]](*map(SR, _revived(value[2])))
    if value[0] == "polynomial":
        return PolynomialRing(QQ, len(value[1]), value[1])(dict(_revived(value[2])))
    return Infinity if value[0] == "infinity" else QQ((value[1], value[2]))


def _frozen(value: Any) -> Any:
    r"""
    Return plain data with its lists and dictionaries made hashable; what else has no hash is left out.

    EXAMPLES::

        sage: from sage_rsos.storage import _frozen
        sage: _frozen({"a": [1, (2,)]})
        frozenset({('a', (1, (2,)))})
    """
    if isinstance(value, (tuple, list)):
        return tuple(item if type(item) is int else _frozen(item) for item in value)
    if isinstance(value, dict):
        return frozenset((key, _frozen(item)) for key, item in value.items())
    try:
        hash(value)
    except TypeError:  # such as a matrix among the arguments of a user's subclass
        return None
    return value


def reduction(name: str, arguments: dict[str, Any], owner: Any = None) -> tuple[Any, tuple[Any, ...]]:
    r"""
    Return what ``__reduce__`` returns for a call of ``name``, a method of ``owner`` if that is given.

    EXAMPLES::

        sage: from sage_rsos.storage import reduction
        sage: reduction("RSOSPaths", {"k": 3})[1]
        (1, 'RSOSPaths', {'k': 3}, None)
    """
    return restore, (FORMAT_VERSION, name, _plain(arguments), owner)


def restore(version: int, name: str, arguments: dict[str, Any], owner: Any) -> Any:
    r"""
    Rebuild a stored object.

    EXAMPLES::

        sage: from sage_rsos.storage import restore
        sage: restore(1, "RSOSPaths", {"k": 3, "length": 4}, None)
        RSOS paths of level 3, fusion 2, length 4, from 1 to 1
        sage: restore(99, "RSOSPaths", {}, None)
        Traceback (most recent call last):
        ...
        ValueError: stored format 99 needs a newer sage_rsos; this one reads up to 1
    """
    if version > FORMAT_VERSION:
        raise ValueError(f"stored format {version} needs a newer sage_rsos; this one reads up to {FORMAT_VERSION}")
    return getattr(sage_rsos if owner is None else owner, name)(**_revived(arguments))


def is_ours(cls: type) -> bool:
    r"""
    Return whether a class is one of the package's, and not a user's.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.storage import is_ours
        sage: is_ours(RSOSPaths), is_ours(dict)
        (True, False)
    """
    return cls.__module__.startswith("sage_rsos.")


def class_reduction(cls: Any, arguments: dict[str, Any]) -> tuple[Any, tuple[Any, ...]]:
    r"""
    Return what ``__reduce__`` returns for a call of ``cls``; a class of the user's own is stored as Python stores it.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.storage import class_reduction
        sage: class_reduction(RSOSPaths, {"k": 3})[1], class_reduction(dict, {"k": 3})[1]
        ((1, 'RSOSPaths', {'k': 3}, None), (<class 'dict'>, (), {'k': 3}))
    """
    if is_ours(cls):
        return reduction(cls.__name__, arguments)
    return unreduce, (cls, (), arguments)


class StoredValue(SageObject):
    r"""
    An immutable value that is compared, hashed and stored by its constructor's arguments.

    EXAMPLES::

        sage: from sage_rsos import Pochhammer
        sage: from sage_rsos.storage import StoredValue
        sage: isinstance(Pochhammer(3), StoredValue)
        True
    """

    def arguments(self) -> dict[str, Any]:
        r"""
        Return the arguments of the constructor.

        EXAMPLES::

            sage: from sage_rsos.storage import StoredValue
            sage: StoredValue().arguments()
            Traceback (most recent call last):
            ...
            NotImplementedError: a subclass lists its arguments
        """
        raise NotImplementedError("a subclass lists its arguments")

    def __reduce__(self) -> tuple[Any, tuple[Any, ...]]:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import Pochhammer
            sage: loads(dumps(Pochhammer(3)))
            1 / (q)_3
        """
        return class_reduction(type(self), self.arguments())

    def __eq__(self, other: object) -> bool:
        r"""
        Return whether ``other`` is written in the same way.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: Pochhammer(3) == Pochhammer(3.0), Pochhammer(3) != Pochhammer(4)
            (True, True)
        """
        return type(self) is type(other) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        r"""
        Return a hash that agrees with equality.

        EXAMPLES::

            sage: from sage_rsos import Pochhammer
            sage: hash(Pochhammer(3)) == hash(Pochhammer(3.0))
            True
        """
        return hash(_frozen(self.__reduce__()[1]))
