"""What a good Sage user would write for each job, without this package."""

from functools import cache
from math import isqrt

import numpy
from sage.all import ZZ, PowerSeriesRing, pari
from sage.combinat.q_analogues import q_binomial

POLYNOMIALS = ZZ["t"]
IN_Z = ZZ["z"]
POLYNOMIALS_IN_Z, SERIES_IN_Z = IN_Z["t"], PowerSeriesRing(IN_Z, "t")


def shift_by_reversal(f, n):
    """Few would think of this, but it is several times faster than ``f.shift(n)``."""
    return f.reverse().reverse(f.degree() + n)


def configuration_sum(k, length, shift=lambda f, n: f.shift(n)):
    """A transfer matrix over pairs of heights, on FLINT polynomials."""
    sums = {(1, 3): POLYNOMIALS.one()}
    for i in range(1, length):
        old, sums = sums, {}
        for (x, y), f in old.items():
            for z in (y - 2, y, y + 2):
                if 4 <= y + z <= 2 * k + 4:
                    term = shift(f, i * abs(x - z) // 2) if x != z else f
                    sums[y, z] = sums[y, z] + term if (y, z) in sums else term
    return sums[3, 1]


def _moves(k, length):
    """For each vertex, the moves (old edge, new edge, twice the weight, whether it is a peak)."""
    edges = [(1, 3)]
    for i in range(1, length):
        steps = [(x, y, z) for x, y in edges for z in (y - 2, y, y + 2) if 4 <= y + z <= 2 * k + 4]
        yield [((x, y), (y, z), i * abs(x - z) // 2, x < y > z) for x, y, z in steps]
        edges = {(y, z) for _, y, z in steps}


def peaks_in_flint(k, length):
    """A FLINT polynomial for each edge and number of peaks, with the tuned shift."""
    sums = {(1, 3): {0: POLYNOMIALS.one()}}
    for moves in _moves(k, length):
        old, sums = sums, {}
        for source, target, weight, peak in moves:
            row = sums.setdefault(target, {})
            for peaks, f in old[source].items():
                term = shift_by_reversal(f, weight) if weight else f
                row[peaks + peak] = row[peaks + peak] + term if peaks + peak in row else term
    return {(power, peaks): c for peaks, f in sums[3, 1].items() for power, c in f.dict().items()}


def peaks_in_gmp(k, length):
    """The same with each polynomial packed into one GMP integer, in steps of q, so that a shift is a shift of bits.

    It needs a bound on the coefficients, and to know that the weights at one edge have one parity.
    """
    size = length * 8 // 50 + 1  # bytes; at level 3 there are fewer than 2.25^length paths
    assert k <= 3
    sums, odd = {(1, 3): {0: ZZ.one()}}, {(1, 3): 0}
    for moves in _moves(k, length):
        old, sums, was_odd, odd = sums, {}, odd, {}
        for source, target, weight, peak in moves:
            row = sums.setdefault(target, {})
            steps, odd[target] = divmod(weight + was_odd[source], 2)
            for peaks, f in old[source].items():
                term = f << (8 * size * steps) if steps else f
                row[peaks + peak] = row[peaks + peak] + term if peaks + peak in row else term
    found = {}
    for peaks, f in sums[3, 1].items():
        data = int(f).to_bytes(f.nbits() // 8 + 1, "little")
        for at in range(0, len(data), size):
            if c := int.from_bytes(data[at : at + size], "little"):
                found[2 * (at // size) + odd[3, 1], peaks] = c
    return found


def peaks_in_numpy(k, length):
    """The same with an array of machine words for each edge: a row for each number of peaks, a column for each q.

    It needs to know that no coefficient reaches 2^63, which holds up to length 65 at level 3.
    """
    assert k <= 3 and length <= 65
    sums, odd = {(1, 3): numpy.ones((1, 1), numpy.int64)}, {(1, 3): 0}
    for moves in _moves(k, length):
        terms, was_odd, odd = {}, odd, {}
        for source, target, weight, peak in moves:
            steps, odd[target] = divmod(weight + was_odd[source], 2)
            terms.setdefault(target, []).append((peak, steps, sums[source]))
        sums = {}
        for target, parts in terms.items():
            shape = max(peak + len(f) for peak, _, f in parts), max(steps + f.shape[1] for _, steps, f in parts)
            total = sums[target] = numpy.zeros(shape, numpy.int64)
            for peak, steps, f in parts:
                total[peak : peak + len(f), steps : steps + f.shape[1]] += f
    return sums[3, 1], odd[3, 1]


def series_of_array(array, odd):
    """The result of the last function as a Sage series, by the fastest constructor."""
    coefficients = [IN_Z.zero()] * (2 * array.shape[1])
    coefficients[odd::2] = [IN_Z.element_class(IN_Z, row) for row in array.T.tolist()]
    ring = POLYNOMIALS_IN_Z
    return SERIES_IN_Z.element_class(SERIES_IN_Z, ring.element_class(ring, coefficients, check=False), check=False)


def band_sum(p, P, length):
    """A transfer matrix for Forrester-Baxter paths from 1 to the lowest dark band, with the tuned shift."""
    sums = {(1, 2): POLYNOMIALS.one()}
    for i in range(1, length):
        old, sums = sums, {}
        for (x, y), f in old.items():
            for z in (y - 1, y + 1):
                if 0 < z < P:
                    scores = (x == z) == (p * y // P == p * z // P)
                    term = shift_by_reversal(f, (i - (y - x) * (y - 1)) // 2) if scores else f
                    sums[y, z] = sums[y, z] + term if (y, z) in sums else term
    low = P // p
    return sums.get((low, low + 1)) or sums[low + 1, low]


def fermionic_character(k, prec):
    """The paper's equation (29), term by term in power series.

    Only the terms below the precision are formed, each to the precision that it needs.
    """
    ring = PowerSeriesRing(ZZ, "t", default_prec=prec)
    t = ring.gen()
    binomial = cache(lambda a, b: ring(q_binomial(a, b)(POLYNOMIALS.gen() ** 2)))

    def exponent(p):
        return sum(min(i, j) * (max(i, j) + 2) * a * b for i, a in enumerate(p, 1) for j, b in enumerate(p, 1))

    points = [()]
    for _ in range(k):
        points = [(*p, n) for p in points for n in range(isqrt(prec)) if exponent((*p, n)) < prec]
    total = ring.zero().add_bigoh(prec)
    for p in points:
        pairs = sum(i * n for i, n in enumerate(p, 1))
        top = bottom = ring.one().add_bigoh(prec - exponent(p))
        for i in range(pairs):
            top *= 1 + t ** (2 * i + 1)
        for i in range(1, 2 * pairs + 1):
            bottom *= 1 - t ** (2 * i)
        term = top / bottom
        for i in range(k - 1):
            term *= binomial(p[i] + sum(2 * (j - i) * p[j] for j in range(i, k)), p[i])
        total += term.shift(exponent(p))
    return total


def bosonic_character(k, prec):
    """The vacuum theta series times FLINT's inverse of the sparse denominator."""
    p, big, theta = k + 2, k + 4, [0] * prec
    for j in range(-isqrt(prec), isqrt(prec) + 1):
        for exponent, sign in ((j * (j * p * big + big - p), 1), ((j * p + 1) * (j * big + 1), -1)):
            if exponent < prec:
                theta[exponent] += sign
    triangular = [j * (j + 1) // 2 for j in range(isqrt(2 * prec) + 1)]
    inverse = POLYNOMIALS({e: (-1) ** e for e in triangular}).inverse_series_trunc(prec)
    return POLYNOMIALS(theta)._mul_trunc_(inverse, prec)


# Horner's rule in PARI/GP, for sums of q^(nAn) / prod (q)_n with no negative entry in A. Each inner sum
# is taken to the precision that it needs. A loop over a vector of coefficients is no faster.
GP_RANK_1 = """(A, N) -> my(M = sqrtint((N - 1) \\ A[1,1]), s = 1 + O(q^(N - A[1,1] * M^2)));
    forstep(n = M, 1, -1, s = 1 + q^(A[1,1] * (2*n - 1)) * s / (1 - q^n)); s"""
GP_RANK_2 = """(A, N) -> my(s = O(q^N), t, e);
    forstep(m = sqrtint((N - 1) \\ A[1,1]), 0, -1, t = O(q^N);
        forstep(n = sqrtint((N - 1) \\ A[2,2]), 0, -1, e = A[1,1]*m^2 + 2*A[1,2]*m*n + A[2,2]*n^2;
            if(e < N, t = q^e + t / (1 - q^(n + 1))));
        s = t + s / (1 - q^(m + 1))); s"""
GP_RANK_3 = """(A, N) -> my(s = O(q^N), t, u, e);
    forstep(l = sqrtint((N - 1) \\ A[1,1]), 0, -1, t = O(q^N);
        forstep(m = sqrtint((N - 1) \\ A[2,2]), 0, -1, u = O(q^N);
            forstep(n = sqrtint((N - 1) \\ A[3,3]), 0, -1, e = qfeval(A, [l, m, n]);
                if(e < N, u = q^e + u / (1 - q^(n + 1))));
            t = u + t / (1 - q^(m + 1)));
        s = t + s / (1 - q^(l + 1))); s"""


def horner_in_gp(rank):
    return pari([GP_RANK_1, GP_RANK_2, GP_RANK_3][rank - 1].replace("\n", " "))
