r"""
The values of a user's energy and constant

Each function is asked once about a vertex, when a job first needs it, and its value is kept.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from numbers import Number
from operator import is_
from types import FunctionType
from typing import Any
from uuid import uuid4
from weakref import WeakValueDictionary

from sage.rings.rational_field import QQ

from sage_rsos.lattice.local_functions import local_value
from sage_rsos.util.arguments import integers, show, unscaled

Vertex = tuple[int, int, int]
#: By vertex, the rational numbers `(e, c)` of the weight `ie + c`.
Pairs = dict[Vertex, tuple[Any, Any]]

_NAMES = ("the energy", "the constant")
#: In a saved dictionary of weights, the key of the name of the table from which it came.
_ORIGIN = "origin"
#: So many known values are asked for again before a new one, to see that the functions have not changed.
_WITNESSES = 16
#: A table with more values is not shared, since all would have to be asked for again.
_MOST_SHARED = 10**5
#: The tables in use: by name, and by the steps with the functions or the values.
_TABLES: WeakValueDictionary[Hashable, WeightTable] = WeakValueDictionary()


def _is_plain(given: Any) -> bool:
    r"""
    Return whether ``given`` is a dictionary that has no values but those of its keys.

    EXAMPLES::

        sage: from collections import defaultdict
        sage: from sage_rsos.weighted.table import _is_plain
        sage: _is_plain({}), _is_plain(defaultdict(int)), _is_plain(max)
        (True, False, False)
    """
    return isinstance(given, Mapping) and not isinstance(given, Column) and not hasattr(given, "__missing__")


def _value(given: Any, name: str, vertex: Vertex) -> Any:
    r"""
    Return the value at three heights of a function, a dictionary or ``None``.

    EXAMPLES::

        sage: from sage_rsos.weighted.table import _value
        sage: _value({(0, 1, 0): 5}, "the energy", (0, 1, 0)), _value(None, "the energy", (0, 1, 0))
        (5, 0)
    """
    if given is None:
        return 0
    if callable(given):
        return local_value(given, name, vertex)
    if _is_plain(given) and vertex not in given:
        raise ValueError(
            f"{name} has no value at the heights {str(vertex)[1:-1]}; a dictionary needs every vertex as a key, and a "
            "set that was loaded, or has new steps or heights, needs the functions again: give them to replace"
        )
    return local_value(lambda *heights: given[heights], name, vertex)


def _key(key: Any) -> Any:
    r"""
    Return a key of a dictionary of weights as three Python integers.

    EXAMPLES::

        sage: from sage_rsos.weighted.table import _key
        sage: _key((0, 1))
        Traceback (most recent call last):
        ...
        ValueError: a key of a dictionary of weights must be three successive heights, not (0, 1)
    """
    if not isinstance(key, tuple) or len(key) != 3:
        raise ValueError(f"a key of a dictionary of weights must be three successive heights, not {show(key)}")
    return integers(key, "the heights of a key")


def _identity(given: Any) -> Hashable:
    r"""
    Return what two functions have in common only if they are the same: their code, and the variables that it reads.

    EXAMPLES::

        sage: from sage_rsos.weighted.table import _identity
        sage: f, g, h = (lambda a, b, c: b), (lambda x, y, z: y), (lambda a, b, c: c)
        sage: _identity(f) == _identity(g), _identity(f) == _identity(h)
        (True, False)
    """
    if not isinstance(given, FunctionType) or given.__kwdefaults__:
        return id(given)
    code, variables = given.__code__, [given.__globals__, *(given.__closure__ or ()), *(given.__defaults__ or ())]
    return code.co_code, code.co_argcount, code.co_flags, code.co_names, repr(code.co_consts), *map(id, variables)


class WeightTable:
    r"""
    The two functions or dictionaries, with the ``values`` that are known so far.

    EXAMPLES::

        sage: from sage_rsos.weighted.table import WeightTable
        sage: WeightTable(max, None).read([(0, 1, 2)])
        {(0, 1, 2): (2, 0)}
    """

    def __init__(self, energy: Any, constant: Any) -> None:
        r"""
        Check the kinds of the arguments, and ask for no value yet.

        TESTS::

            sage: from sage_rsos.weighted.table import WeightTable
            sage: WeightTable(3, None)
            Traceback (most recent call last):
            ...
            TypeError: the energy must be a function of three successive heights, or a dictionary, not 3
        """
        self.given = (energy, constant)
        for given, name in zip(self.given, _NAMES):
            if isinstance(given, Number) or not (given is None or callable(given) or isinstance(given, Mapping)):
                raise TypeError(
                    f"{name} must be a function of three successive heights, or a dictionary, not {show(given)}"
                )
        self.values: Pairs = {}
        #: By start, the values at the heights that stand for an endless strip.
        self.samples: dict[int, Pairs] = {}
        #: Whether there are no values but the known ones; and the name under which a table of functions is saved.
        self.is_closed = False
        self.name: str | None = None
        #: The two functions as dictionaries, through which another set can use this table.
        self.functions: list[Column | None] = []
        self._witnesses: list[Vertex] = []

    def _asked(self, vertex: Vertex) -> tuple[Any, Any]:
        r"""
        Return what the two functions give now.

        EXAMPLES::

            sage: from sage_rsos.weighted.table import WeightTable
            sage: WeightTable(max, min)._asked((0, 1, 2))
            (2, 0)
        """
        return _value(self.given[0], _NAMES[0], vertex), _value(self.given[1], _NAMES[1], vertex)

    def _has_changed(self, vertices: Iterable[Vertex]) -> bool:
        r"""
        Return whether the functions no longer give the known value at one of these vertices.

        EXAMPLES::

            sage: from sage_rsos.weighted.table import WeightTable
            sage: k = 1; table = WeightTable(lambda a, b, c: k * b, None)
            sage: known = table.read([(0, 1, 2)])
            sage: k = 2; table._has_changed(known)
            True
        """
        try:
            return any(self._asked(vertex) != self.values[vertex] for vertex in vertices)
        except (TypeError, ValueError):
            return True

    def read(self, vertices: Iterable[Vertex], skip: bool = False) -> Pairs:
        r"""
        Return the pairs of these vertices. One at which a function fails is an error, unless it is to be skipped.

        EXAMPLES::

            sage: from sage_rsos.weighted.table import WeightTable
            sage: WeightTable(None, lambda a, b, c: 1 / b).read([(1, 0, 1), (1, 2, 1)], skip=True)
            {(1, 2, 1): (0, 1/2)}
        """
        found, values, is_checked = {}, self.values, self.is_closed
        for vertex in vertices:
            if vertex not in values:
                if not is_checked and self._has_changed(self._witnesses):
                    raise ValueError(
                        "the energy or the constant has changed since the set was made, and the heights "
                        f"{str(vertex)[1:-1]} are new to it; bind a variable of a loop, as in lambda a, b, c, k=k: k*b"
                    )
                is_checked = True
                try:
                    values.setdefault(vertex, self._asked(vertex))
                except (TypeError, ValueError):
                    if skip:
                        continue
                    raise
            found[vertex] = values[vertex]
        if len(self._witnesses) < min(_WITNESSES, len(found)):
            # Some with different values, and some spread over the heights.
            different = list({pair: vertex for vertex, pair in found.items()}.values())
            self._witnesses = [v for vs in (different, list(found)) for v in vs[:: max(len(vs) // _WITNESSES, 1)]]
        return found

    def columns(self, pairs: Pairs, named: bool = False) -> dict[str, Any]:
        r"""
        Return these pairs as the arguments ``energy`` and ``constant``, in dictionaries; if ``named``, to be saved.

        EXAMPLES::

            sage: from sage_rsos.weighted.table import WeightTable
            sage: table = WeightTable(max, None)
            sage: table.columns(table.read([(0, 1, 2)]))
            {'constant': None, 'energy': {(0, 1, 2): 2}}
        """
        origin = {_ORIGIN: self.name} if named and self.name else {}
        found: dict[str, Any] = {}
        for part, (key, given) in enumerate(zip(("energy", "constant"), self.given)):
            items = ((vertex, _in_sage(pair[part])) for vertex, pair in list(pairs.items()))
            found[key] = None if given is None else dict(items, **origin)
        return found

    def closed(self, steps: Hashable, vertices: Iterable[Vertex], name: str | None = None) -> WeightTable:
        r"""
        Return the table of these vertices alone, without the functions. Equal values, or one name, give one table.

        EXAMPLES::

            sage: from sage_rsos.weighted.table import WeightTable
            sage: first = WeightTable(max, None).closed("up", [(0, 1, 2)])
            sage: first is WeightTable(lambda a, b, c: c, None).closed("up", [(0, 1, 2)])
            True
        """
        pairs = self.read(vertices)
        # A column of zeros says nothing, and would confine a function that replaces the other.
        has_energy = any(e for e, _ in pairs.values()) or (name is not None and self.given[0] is not None)
        has_constant = not has_energy or any(c for _, c in pairs.values())
        self.given = ({} if has_energy else None, {} if has_constant else None)
        self.is_closed, self.name = True, name
        table = _TABLES.setdefault((steps, name or frozenset(pairs.items())), self)
        if table.is_closed:  # sets that were saved from one table may each know other parts of it
            table.values.update(pairs)
        return table

    def shared(self, steps: Hashable) -> WeightTable:
        r"""
        Return the table for a strip that is too tall to be read whole: an earlier one of the same weights, or this.

        Values alone cannot show that two functions are the same, so those share a table only if their code is.

        EXAMPLES::

            sage: from sage_rsos.weighted.table import WeightTable
            sage: first = WeightTable(max, None).shared("up")
            sage: first is WeightTable(max, None).shared("up"), first is WeightTable(min, None).shared("up")
            (True, False)
        """
        for given in filter(_is_plain, self.given):
            origin = _TABLES.get((steps, given.get(_ORIGIN)))
            if origin is not None and not origin.is_closed:  # it was saved by this process, which has the functions
                return origin
            return self.closed(steps, (_key(key) for key in given if key != _ORIGIN), given.get(_ORIGIN))
        for table in (given.table for given in self.given if isinstance(given, Column)):
            if _TABLES.get((steps, table.name)) is table and all(map(is_, self.given, table.functions)):
                return table
        key = (steps, *map(_identity, self.given))
        with suppress(KeyError):
            earlier = _TABLES[key]
            if len(earlier.values) <= _MOST_SHARED and not earlier._has_changed(list(earlier.values)):  # noqa: SLF001
                return earlier
        self.name = uuid4().hex
        self.functions = [None if given is None else Column(self, part) for part, given in enumerate(self.given)]
        _TABLES[key] = _TABLES[steps, self.name] = self
        return self


def _in_sage(number: Any) -> Any:
    r"""
    Return a value of the table as a Sage ``Integer`` or ``Rational``.

    EXAMPLES::

        sage: from sage_rsos.weighted.table import _in_sage
        sage: _in_sage(3r).parent()
        Integer Ring
    """
    return unscaled(number, 1) if isinstance(number, int) else QQ(number)


class Column(Mapping[Vertex, Any]):
    r"""
    The energy or the constant of a table, as a dictionary that lists the known values and asks for any other.

    EXAMPLES::

        sage: from sage_rsos import WeightedPaths
        sage: WeightedPaths([1, -1], 4, energy=max).arguments()["energy"][10^6, 10^6 + 1, 10^6]
        1000001
    """

    def __init__(self, table: WeightTable, part: int) -> None:
        r"""
        Stand for the energy if ``part`` is 0, and else for the constant.

        TESTS::

            sage: from sage_rsos.weighted.table import Column, WeightTable
            sage: dict(Column(WeightTable(max, None), 0))
            {}
        """
        self.table, self._part = table, part

    def __getitem__(self, vertex: Any) -> Any:
        r"""
        Return the value at three heights.

        EXAMPLES::

            sage: from sage_rsos.weighted.table import Column, WeightTable
            sage: Column(WeightTable(max, min), 1)[3, 2, 1]
            1
        """
        [pair] = self.table.read([_key(vertex)]).values()
        return _in_sage(pair[self._part])

    def __iter__(self) -> Iterator[Vertex]:
        r"""
        Iterate over the vertices whose values are known.

        EXAMPLES::

            sage: from sage_rsos import WeightedPaths
            sage: min(WeightedPaths([1, -1], 4, energy=max).arguments()["energy"])
            (0, 1, 0)
        """
        return iter(list(self.table.values))

    def __len__(self) -> int:
        r"""
        Return the number of known values.

        EXAMPLES::

            sage: from sage_rsos.weighted.table import Column, WeightTable
            sage: len(Column(WeightTable(max, None), 0))
            0
        """
        return len(self.table.values)
