"""Seeded random sums in a parameter, with their values by the definitions, for the tests of proofs."""

from itertools import product

from sage.all import QQ, ZZ, polygens, prod

from sage_rsos import FermionicSum, GaussianBinomial, Pochhammer

m, n, L = polygens(QQ, "m, n, L")
#: The values are taken at these numbers. Every power of q is a multiple of 1/2.
ROOT, Z = QQ("3/2"), QQ("-5/7")


def q_to(power):
    return ROOT ** ZZ(2 * power)


def binomial(top, bottom, step=1, extended=False):
    if extended and (top, bottom) == (-1, 0):
        return 1
    if top not in ZZ or bottom not in ZZ or not 0 <= bottom <= top:
        return 0
    return prod((1 - q_to(step * (top - i))) / (1 - q_to(step * (i + 1))) for i in range(ZZ(bottom)))


def symbol(length, start, step, sign, power, extended, base_sign, z):
    if length not in ZZ or (length < 0 and not extended):
        return 0
    places = range(ZZ(length)) if length >= 0 else range(ZZ(length), 0)
    value = prod(1 - sign * ZZ(base_sign) ** i * Z**z * q_to(start + i * step) for i in places)
    return QQ(value) ** (power if length >= 0 else -power)


class RandomSum:
    """A sum over n, or m and n, in 0..L + 2 or fewer; ``F`` is the package's, and a call gives the value."""

    def __init__(self, rng, rank=1, with_z=False):
        self.variables = (m, n)[-rank:]

        def form(low=-1, high=2):
            return sum(rng.randint(low, high) * x for x in self.variables) + rng.randint(0, 1) * L + rng.randint(-1, 1)

        self.exponent = sum(rng.randint(0, 2) * x**2 + rng.randint(-1, 2) * x for x in (*self.variables, L)) / 2
        self.sign, self.z = rng.choice([0, 0, 1]) * form(), int(with_z) * form(0, 1)
        self.bound = L + rng.randint(-2, 2) - rng.randint(1, 2) * n
        self.congruences = [(rng.choice([n, L, n + L]) + rng.randint(0, 1), 2)] if rng.random() < 0.2 else []
        self.coefficient = form() if rng.random() < 0.1 else 1 + 0 * L
        self.binomials = (
            [(self.bound + n, n, rng.choice([1] * 5 + [2]), rng.random() < 0.3)] if rng.random() < 0.7 else []
        )
        self.inequalities = [] if self.binomials else [self.bound]
        if rank == 2:
            self.binomials.append((n + rng.randint(0, 2), m, 1, False))
        self.symbols = []
        if rank == 1 and (self.inequalities or rng.random() < 0.3):
            start = rng.choice([1, 1, QQ("1/2"), 0, -2, -L, n + 1, L - 3]) + 0 * L
            options = [rng.choice(values) for values in ([1, 1, 2], [1, 1, -1], [1, -1], [False, True], [1] * 5 + [-1])]
            self.symbols.append((rng.choice([n, n, L - n, 1 + 0 * n]), start, *options, int(with_z and not options[3])))
        factors = [GaussianBinomial(*data) for data in self.binomials]
        factors += [Pochhammer(*data[:5], extended=data[5], base_sign=data[6], z=data[7]) for data in self.symbols]
        self.F = FermionicSum(
            self.exponent + 0 * L,
            factors=factors,
            sign=self.sign,
            z=self.z,
            inequalities=self.inequalities,
            congruences=self.congruences,
            coefficient=self.coefficient,
            parameters=[L],
            denominator=2,
        )

    def __call__(self, value):
        total = 0
        for point in product(range(value + 5), repeat=len(self.variables)):

            def at(f, point=point):
                return L.parent()(f)(*(0, *point)[-2:], value)

            term = prod(binomial(at(top), at(bottom), *rest) for top, bottom, *rest in self.binomials)
            if (
                term
                and all(at(f) >= 0 for f in self.inequalities)
                and all(at(f) / 2 in ZZ for f, _ in self.congruences)
            ):
                term *= prod(symbol(at(length), at(start), *rest) for length, start, *rest in self.symbols)
                total += term * at(self.coefficient) * (-1) ** at(self.sign) * Z ** at(self.z) * q_to(at(self.exponent))
        return total
