r"""
Sums of shifted polynomials, written out as additions of arrays

A polynomial lies in a numbered *buffer* of machine words, with zeros on either side. Then `f + x^s g` is a single
call of NumPy, which reads `g` from `s` places before its start. Nothing here carries: see ``vector.py``.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, NamedTuple

from numpy import add

#: The name of a sum, its number of coefficients, and its terms as (shift, name). One term has the shift 0.
Recipe = tuple[Hashable, int, list[tuple[int, Hashable]]]

#: The buffer that holds the polynomial 0.
_ZERO = 0


class _Add(NamedTuple):
    r"""
    The addition ``total[j] = first[j] + second[j - shift]`` of three buffers, for ``start <= j < stop``.

    It starts at 0, or at the shift if ``total`` is ``first``. The steps so far shift by ``reach`` at most.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs.additions import _Add
        sage: _Add(1, 1, 2, 3, 3, 4, 3).second
        2
    """

    total: int
    first: int
    second: int
    shift: int
    start: int
    stop: int
    reach: int


class _Cut(NamedTuple):
    r"""
    The assignment ``total[j] = 0`` for ``start <= j < stop``, where a buffer held a longer polynomial.

    EXAMPLES::

        sage: from sage_rsos.qseries.limbs.additions import _Cut
        sage: _Cut(1, 4, 6, 3).stop
        6
    """

    total: int
    start: int
    stop: int
    reach: int


class Additions:
    r"""
    Some steps, each of which replaces named polynomials by sums of their shifts.

    A sum of one term shares the buffer of that term. A sum whose first term is not needed again is built in
    that term's buffer. Any other takes a free one. So few buffers are in use, and they stay in the cache.

    EXAMPLES:

    Multiply `1 + 2x` by `1 + x`::

        sage: import numpy
        sage: from sage_rsos.qseries.limbs.additions import Additions
        sage: steps = Additions({"f": 2})
        sage: steps.append([("g", 3, [(0, "f"), (1, "f")])])
        sage: origins, size = steps.layout(2)
        sage: words = numpy.zeros(size, int)
        sage: words[origins[steps.inputs["f"]]:][:2] = [1, 2]
        sage: steps.run(words, origins, 0, 2, 1)
        sage: words[origins[steps.outputs["g"]]:][:3].tolist()
        [1, 3, 2]
    """

    def __init__(self, sizes: dict[Hashable, int]) -> None:
        r"""
        Start with no step, from polynomials with these numbers of coefficients.

        TESTS::

            sage: from sage_rsos.qseries.limbs.additions import Additions
            sage: Additions({"f": 2, "g": 5}).outputs
            {'f': 1, 'g': 2}
        """
        #: By name, the buffer of each polynomial before the first step and after the last.
        self.inputs = self.outputs = {name: number for number, name in enumerate(sizes, 1)}
        #: By name, the number of coefficients after the last step.
        self.sizes = sizes
        #: The number of steps, and the most that they shift a coefficient.
        self.steps = self.reach = 0
        # By buffer: the place from which it is now zero, and how far it is ever used on each side of its origin.
        self._filled = [0, *sizes.values()]
        self._right, self._left = list(self._filled), [0] * len(self._filled)
        # By buffer, the size of the first polynomial that it holds.
        self._first_sizes = list(self._filled)
        self._operations: list[_Add | _Cut] = []

    def append(self, recipes: list[Recipe]) -> None:
        r"""
        Note one more step.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.additions import Additions
            sage: steps = Additions({"f": 2, "g": 2})
            sage: steps.append([("f", 5, [(0, "f"), (3, "g")]), ("h", 2, [(0, "g")])])
            sage: steps.outputs, steps.reach
            ({'f': 1, 'h': 2}, 3)
        """
        held, filled = self.outputs, self._filled
        readers, longest_shift = [0] * len(filled), 0
        for _, size, terms in recipes:
            for shift, name in terms:
                readers[held[name]] += 1
                if longest_shift < shift < size:
                    longest_shift = shift
        free = [number for number in range(1, len(filled)) if not readers[number]]
        self.steps, self.reach = self.steps + 1, self.reach + longest_shift
        self.outputs, self.sizes = {}, {}
        for target, size, terms in recipes:
            sources = sorted([(shift, held[name]) for shift, name in terms])
            total = sources[0][1]
            if len(sources) > 1 or filled[total] > size:
                if readers[total] > 1:
                    if not free:
                        free.append(len(filled))
                        for by_buffer in (readers, filled, self._left, self._right):
                            by_buffer.append(0)
                        self._first_sizes.append(size)
                    total = free.pop()
                self._add_up(total, size, sources)
            readers[total] += 1  # the new polynomial keeps its buffer to the end of the step
            for _, source in sources:
                readers[source] -= 1
                if not readers[source]:
                    free.append(source)
            self.outputs[target], self.sizes[target] = total, size

    def _add_up(self, total: int, size: int, sources: list[tuple[int, int]]) -> None:
        r"""
        Note the additions that put a sum into the buffer ``total``; its terms are (shift, buffer), in order.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.additions import Additions
            sage: steps = Additions({"f": 2, "g": 2})
            sage: steps._add_up(1, 4, [(0, 1), (3, 2)]); steps._operations
            [_Add(total=1, first=1, second=2, shift=3, start=3, stop=4, reach=0)]
        """
        filled, left, right, note = self._filled, self._left, self._right, self._operations.append
        (_, first), *rest = sources
        if first != total:
            shift, second = rest.pop(0) if rest and rest[0][0] < size else (0, _ZERO)
            note(_Add(total, first, second, shift, 0, size, self.reach))
            if right[first] < size:
                right[first] = size
            if right[second] < size - shift:
                right[second] = size - shift
            if left[second] < shift:
                left[second] = shift
        for shift, other in rest:
            if shift < size:
                note(_Add(total, total, other, shift, shift, min(size, shift + filled[other]), self.reach))
        if filled[total] > size:
            note(_Cut(total, size, filled[total], self.reach))
        elif right[total] < size:
            right[total] = size
        filled[total] = size

    def layout(self, count: int) -> tuple[list[int], int]:
        r"""
        Return the origin of each buffer in one array, and its size, for inputs of at most ``count`` coefficients.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.additions import Additions
            sage: steps = Additions({"f": 2})
            sage: steps.append([("g", 3, [(0, "f"), (1, "f")])])
            sage: steps.layout(2)
            ([0, 1, 4], 7)
        """
        origins, size = [], 0
        for left, right in zip(self._left, self._right):
            origins.append(size + left)
            size += left + min(right, count + self.reach)
        return origins, size

    def clear(self, words: Any, origins: list[int], low: int, high: int, group: int) -> None:
        r"""
        Put zeros around the places that the inputs and the first sums will fill; the arguments are as for :meth:`run`.

        EXAMPLES::

            sage: import numpy
            sage: from sage_rsos.qseries.limbs.additions import Additions
            sage: steps = Additions({"f": 2})
            sage: steps.append([("g", 3, [(0, "f"), (1, "f")])])
            sage: words = numpy.full(7, 9)
            sage: steps.clear(words, [0, 1, 4], 0, 2, 1); words.tolist()
            [0, 9, 9, 0, 9, 9, 0]
        """
        done = 0
        for origin, size in zip(origins, self._first_sizes):
            words[done * group : origin * group] = 0
            done = origin + max(0, min(size, high) - low)
        words[done * group :] = 0

    def room(self, name: Hashable, low: int, high: int) -> int:
        r"""
        Return how many coefficients of an output, from ``low`` on, the inputs ``low..high - 1`` can reach.

        EXAMPLES::

            sage: from sage_rsos.qseries.limbs.additions import Additions
            sage: steps = Additions({"f": 9})
            sage: steps.append([("g", 10, [(0, "f"), (1, "f")])])
            sage: steps.room("g", 2, 5), steps.room("g", 8, 9)
            (4, 2)
        """
        return max(0, min(self._filled[self.outputs[name]], high + self.reach) - low)

    def run(self, words: Any, origins: list[int], low: int, high: int, group: int) -> None:
        r"""
        Take the steps on the coefficients ``low..high - 1`` of the inputs, each of which has ``group`` words.

        The coefficient ``low`` is at the origin of its buffer, and :meth:`clear` has prepared the array ``words``.

        EXAMPLES::

            sage: import numpy
            sage: from sage_rsos.qseries.limbs.additions import Additions
            sage: steps = Additions({"f": 2})
            sage: steps.append([("g", 3, [(0, "f"), (1, "f")])])
            sage: words = numpy.array([0, 1, 2, 0, 0, 0, 0])
            sage: steps.run(words, [0, 1, 4], 0, 2, 1); words[4:].tolist()
            [1, 3, 2]
        """
        for operation in self._operations:
            if isinstance(operation, _Cut):
                start, stop = max(operation.start, low) - low, min(operation.stop, high + operation.reach) - low
                if start < stop:
                    words[(origins[operation.total] + start) * group : (origins[operation.total] + stop) * group] = 0
                continue
            total, first, second, shift, start, stop, reach = operation
            # Places count from `low` here. All is zero before it, so the addition starts at `low + start`.
            size = ((stop if stop < high + reach else high + reach) - low - start) * group
            if size > 0:
                at, a = (origins[total] + start) * group, (origins[first] + start) * group
                result, b = words[at : at + size], (origins[second] + start - shift) * group
                add(result if first == total else words[a : a + size], words[b : b + size], result)
