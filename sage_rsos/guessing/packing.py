r"""
Polynomials with natural coefficients, packed into integers

A polynomial is kept as its value at `q = 2^w`, so its coefficients are digits of `w` bits.
One subtraction and one mask then tell whether a polynomial exceeds another in any coefficient.
"""

from __future__ import annotations

from collections.abc import Iterable

#: The powers of `q` in which a Gaussian binomial or a Pochhammer symbol is looked for.
BASES = (1, 2, 3, 4)
#: The most variables that a search can be asked for.
MAX_RANK = 20


class Packing:
    r"""
    The packing of polynomials of at most ``size`` coefficients, none of which exceeds ``largest``.

    EXAMPLES::

        sage: from sage_rsos.guessing.packing import Packing
        sage: hex(Packing(7, 3).packed([1, 0, 5]))
        '0x501'
    """

    def __init__(self, largest: int, size: int) -> None:
        r"""
        Leave the top bit of each digit free, for a subtraction to borrow.

        TESTS::

            sage: from sage_rsos.guessing.packing import Packing
            sage: Packing(7, 3).width, Packing(8, 3).width
            (4, 5)
        """
        self.width = int(largest).bit_length() + 1
        #: For each base `d`, the polynomial `1 + q^d + q^{2d} + ...`, to just past the size.
        self._runs = {d: self.gaussian((size + BASES[-1]) // d, 1, d) for d in BASES}
        self._guards = self._runs[1] << self.width - 1

    def packed(self, coefficients: Iterable[int]) -> int:
        r"""
        Return the integer of the polynomial with these coefficients.

        EXAMPLES::

            sage: from sage_rsos.guessing.packing import Packing
            sage: Packing(7, 3).packed([2, 1])
            18
        """
        return sum(int(c) << self.width * power for power, c in enumerate(coefficients) if c)

    def gaussian(self, p: int, n: int, d: int) -> int:
        r"""
        Return the Gaussian binomial `[p + n, n]` in `q^d`.

        EXAMPLES::

            sage: from sage_rsos.guessing.packing import Packing
            sage: hex(Packing(7, 5).gaussian(2, 2, 1)), hex(Packing(7, 5).gaussian(1, 1, 2))
            ('0x11211', '0x101')
        """
        f, bits = 1, self.width * d
        for k in range(1, min(p, n) + 1):
            f = ((f << bits * (max(p, n) + k)) - f) // ((1 << bits * k) - 1)
        return f

    def lowest(self, f: int) -> tuple[int, int]:
        r"""
        Return the lowest power of a polynomial that is not zero, and its coefficient.

        EXAMPLES::

            sage: from sage_rsos.guessing.packing import Packing
            sage: Packing(7, 3).lowest(0x560r)
            (1, 6)
        """
        power = ((f & -f).bit_length() - 1) // self.width
        return power, (f >> self.width * power) & ((1 << self.width) - 1)

    def minus(self, f: int, g: int) -> int | None:
        r"""
        Return `f - g`, or ``None`` if that has a negative coefficient.

        EXAMPLES::

            sage: from sage_rsos.guessing.packing import Packing
            sage: hex(Packing(7, 3).minus(0x521r, 0x120r)), Packing(7, 3).minus(0x521r, 0x130r)
            ('0x401', None)
        """
        rest = f - g
        return None if rest < 0 or rest & self._guards else rest

    def runs(self, f: int, most: int) -> int:
        r"""
        Return about how many runs `q^a (1 + q^d + \dots + q^{pd})` add up to `f`, or ``most`` if that is less.

        The longest run from the lowest power is taken away, again and again.

        EXAMPLES::

            sage: from sage_rsos.guessing.packing import Packing
            sage: [Packing(7, 7).runs(f, 9) for f in (0x1010101r, 0x1122211r, 0x1001003r)]
            [1, 2, 3]
        """
        found, width, ones = 0, self.width, self._runs[1]
        while f and found < most:
            f >>= width * self.lowest(f)[0]
            absent = ones & ~((f + self._guards - ones) >> width - 1)
            longest, taken = 0, 0
            for d, run in self._runs.items():
                gaps = absent & run
                first_gap = gaps & -gaps
                if first_gap.bit_length() // (width * d) > longest:
                    longest, taken = first_gap.bit_length() // (width * d), run & (first_gap - 1)
            f, found = f - taken, found + 1
        return found
