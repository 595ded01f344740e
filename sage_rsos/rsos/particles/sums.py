r"""
The paper's sums for the vacuum module

These are the equations ``vacuf`` and ``us``. All results are polynomials in `t = q^{1/2}`.
"""

from __future__ import annotations

from math import isqrt

from sage_rsos.qseries.polynomials import (
    ONE,
    ZERO,
    Polynomial,
    gaussian,
    inflated,
    over_binomial,
    product,
    remaining,
    shifted,
)
from sage_rsos.util.limits import check_cost
from sage_rsos.util.progress import tracked


def check_sum_cost(k: int, length: int | None, prec: int | None) -> None:
    r"""
    Refuse a vacuum sum whose partial sums, about one for each power of `t`, would not fit.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import check_sum_cost
        sage: check_sum_cost(3, None, 10^6)
        Traceback (most recent call last):
        ...
        ValueError: a fermionic sum to t^1000000 would need about 7334 GiB; the limit is 8 GiB
    """
    size = min(bound for bound in (prec, None if length is None else length**2) if bound is not None)
    sums = size if k > 1 or (k and length is not None) else k * size**0.5
    check_cost(f"a fermionic sum to t^{size}", sums * size * (1 + size**0.5 / 8) / 16)


def _shape_sums(k: int, length: int | None, prec: int | None, progress: bool) -> dict[tuple[int, int], Polynomial]:
    r"""
    Sum the factors of the charges from 3/2 up, by `M` and by their number of particles.

    Let `D_i = p_i + \dots + p_k` and `N_i = D_i + \dots + D_k`, so that `M = N_1`.
    Then `pB'p = M^2/2 + \sum D_i^2`, and binomial `i` is `[p_i + 2N_{i+1}, p_i]`.
    So all that the smaller charges need to know is the pair `(N_i, D_i)`. The
    results are polynomials in `q` that leave out `q^{M^2/2}`.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import _shape_sums
        sage: _shape_sums(2, 4, None, False)
        {(0, 0): 1, (1, 1): t, (2, 1): t^2}
    """
    top = min(k, *([] if length is None else [length]), *([] if prec is None else [isqrt(prec)]))
    sums = {(0, 0): ONE}
    for i in range(top, 0, -1):
        old, sums = sums, {}
        for (total, count), series in tracked(old.items(), progress, f"charge {i + 2}/2"):
            number = 0
            while True:
                new_count = count + number
                # The smaller charges can only add to this much of `M`, of the weight and of the length.
                pairs = total + i * new_count
                room = remaining(prec, pairs**2 + 2 * i * new_count**2, 2)
                if room == 0 or (length is not None and pairs + 2 * new_count > length):
                    break
                term = product(series, gaussian(number + 2 * total, number, room), room)
                key = (total + new_count, new_count)
                sums[key] = sums.get(key, ZERO) + term
                number += 1
        sums = {key: shifted(series, key[1] ** 2) for key, series in sums.items()}
    return sums


def finite_sum(k: int, length: int, prec: int | None, progress: bool = False) -> Polynomial:
    r"""
    Return equation ``vacuf``, the sum over the contents of one length.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import finite_sum
        sage: finite_sum(2, 6, None)
        t^16 + t^14 + 3*t^12 + t^10 + 2*t^8 + t^6 + t^4 + 1
    """
    check_sum_cost(k, length, prec)
    if k and prec is not None:  # the table of the small charges can then outweigh the partial sums
        size = min(prec, length**2)
        check_cost(f"a fermionic sum of length {length}", min(length, 2 * prec) * size * (16 + size**0.5 / 8))
    by_pairs: dict[int, list[tuple[int, Polynomial]]] = {}
    for (pairs, count), series in _shape_sums(k, length, prec, progress).items():
        rest = length - pairs - 2 * count
        if prec is not None and rest > 2 * prec:  # more particles of charge 1 change nothing below the precision
            rest = 2 * prec + rest % 2
        by_pairs.setdefault(pairs, []).append((rest, series))
    longest = max((rest for terms in by_pairs.values() for rest, _ in terms), default=0)
    # By the length left to the charges 1/2 and 1, the sum of their factors at the current M.
    small = [ZERO if rest % 2 else ONE for rest in range(longest + 1)]
    total = ZERO
    for pairs in tracked(range(max(by_pairs, default=0) + 1), progress, "charges 1/2 and 1"):
        room = remaining(prec, pairs**2)
        del small[length - pairs + 1 :]
        # Pascal's rule raises M by one in the binomial of each charge.
        for size, power in ((1, 2 * pairs - 1), (2, 4 * pairs)) if pairs else ():
            for rest in range(size, len(small)):
                small[rest] += shifted(small[rest - size], power, room)
        for rest, series in by_pairs.get(pairs, ()):
            total += shifted(product(inflated(series, 2), small[rest], room), pairs**2)
    return total


def character_sum(k: int, prec: int, progress: bool = False) -> Polynomial:
    r"""
    Return equation ``us``, the vacuum character, by Horner's rule in `M`.

    EXAMPLES::

        sage: from sage_rsos.rsos.particles.sums import character_sum
        sage: character_sum(1, 8)
        2*t^7 + t^6 + t^5 + t^4 + t^3 + 1
    """
    check_sum_cost(k, None, prec)
    by_pairs: dict[int, Polynomial] = {}
    for (pairs, _), series in _shape_sums(k, None, prec, progress).items():
        by_pairs[pairs] = by_pairs.get(pairs, ZERO) + series
    total = ZERO  # the terms from `pairs` on, over t^(pairs^2)
    for pairs in tracked(range(max(by_pairs), 0, -1), progress, "Horner's rule"):
        room = prec - pairs**2
        total += inflated(by_pairs.get(pairs, ZERO), 2)
        total += shifted(total, 2 * pairs - 1, room)
        total = shifted(over_binomial(over_binomial(total, 4 * pairs - 2, room), 4 * pairs, room), 2 * pairs - 1)
    return shifted(total + by_pairs[0], 0, prec)
