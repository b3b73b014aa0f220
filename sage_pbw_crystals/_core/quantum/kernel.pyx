# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
"""
The algebra's inner loops on machine integers: the compiled twin of ``exact``.

Every sum keeps a bound on its coefficients, and raises ``OverflowError`` before one could pass 2^61.
A product is remembered only when it is complete, so that neither this nor Ctrl-C does any harm.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.dict cimport PyDict_SetDefault
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Free, PyMem_Malloc, PyMem_Realloc
from libc.math cimport fabs
from libc.stdint cimport int64_t as i64
from libc.stdint cimport uint64_t
from libc.string cimport memcmp, memcpy, memset

include "kernel_store.pxi"
include "kernel_sums.pxi"

cdef enum:
    BYTES_PER_SAGE_OBJECT = 400


@cython.final
cdef class Ring:
    cdef Store store
    cdef object swap
    cdef list straightened, keys
    cdef dict values, rows

    def __cinit__(self, swap, tick):
        self.store, self.swap = Store(tick), swap
        self.straightened, self.keys, self.values, self.rows = [], [], {}, {}

    def size(self):
        return self.store.size() + BYTES_PER_SAGE_OBJECT * len(self.values) + 64 * len(self.keys)

    def sum(self, int order=0, bint not_positive=False):
        cdef Sum total = new_sum(self.store, 16)
        total.order, total.ceiling = order, 0 if not_positive else LARGEST
        return total

    def vector(self, terms):
        cdef Sum total = new_sum(self.store, 1)
        for monomial, (low, entries) in terms:
            total.add_term(self.store.read_monomial(monomial), low, self.store.read_polynomial(entries), UNIT)
        return total.vector()

    def times(self, int place, i64 power, Vector vector not None):
        return self.left_multiple(place, small(power), vector)

    cdef Vector left_multiple(self, int place, int power, Vector vector):
        cdef Term first
        if vector.count == 1:
            first = vector.at[0]
            if first.low == 0 and first.polynomial == UNIT and self.store.nodes[first.monomial].place <= place:
                return self.straighten(place, power, first.monomial)
        cdef Sum total = new_sum(self.store, vector.count)
        self.add_left_multiple(total, place, power, vector)
        return total.vector()

    cdef int add_left_multiple(self, Sum total, int place, int power, Vector vector) except -1:
        cdef Term t
        for t in vector.at[:vector.count]:
            if self.store.nodes[t.monomial].place > place:
                total.add_term(self.store.node(place, power, t.monomial), t.low, t.polynomial, UNIT)
            else:
                total.add_vector(self.straighten(place, power, t.monomial), t.low, t.polynomial)
        return 0

    cdef Vector straighten(self, int place, int power, int monomial):
        cdef int product = self.store.node(place, power, monomial)
        cdef Node head = self.store.nodes[monomial]
        cdef Vector result, rest
        if self.store.nodes[product].straight >= 0:
            return <Vector> self.straightened[self.store.nodes[product].straight]
        if head.rest == EMPTY:
            result = <Vector?> self.swap(place, power, head.place, head.power)
        else:
            rest = new_vector(self.store, 1)
            rest.append(head.rest, 0, UNIT)
            result = self.multiplied(
                self.straighten(place, power, self.store.node(head.place, head.power, EMPTY)), rest, None
            )
        self.straightened.append(result)
        self.store.nodes[product].straight = len(self.straightened) - 1
        return result

    cdef Vector applied(self, int monomial, Vector vector, dict tails):
        """Return the monomial times the vector. ``tails``, if given, remembers these products."""
        cdef Node head = self.store.nodes[monomial]
        if monomial == EMPTY:
            return vector
        if tails is not None and monomial in tails:
            return <Vector> tails[monomial]
        vector = self.left_multiple(head.place, head.power, self.applied(head.rest, vector, tails))
        if tails is not None:
            tails[monomial] = vector
        return vector

    cdef Vector multiplied(self, Vector left, Vector right, dict tails):
        cdef Sum total = new_sum(self.store, left.count + right.count)
        cdef Term t
        for t in left.at[:left.count]:
            total.add_vector(self.applied(t.monomial, right, tails), t.low, t.polynomial)
        return total.vector()

    def product(self, Vector left not None, Vector right not None):
        return self.multiplied(left, right, {})

    def divided(self, Vector vector not None, i64 n, int d):
        """Divide by [n] in q^d: multiply by 1 - q^2d, and divide by 1 - q^2dn."""
        cdef Vector quotient = new_vector(self.store, vector.count)
        cdef Term t
        cdef Polynomial p
        cdef i64* entries
        cdef Py_ssize_t k, length
        for t in vector.at[:vector.count]:
            p = self.store.polynomials[t.polynomial]
            length = p.length - d * (n - 1)
            buffer = PyBytes_FromStringAndSize(NULL, (p.length + d) * sizeof(i64))
            entries = <i64*> PyBytes_AS_STRING(buffer)
            for k in range(p.length + d):
                entries[k] = self.store.entries[p.start + k] if k < p.length else 0
                entries[k] -= self.store.entries[p.start + k - d] if k >= d else 0
                entries[k] += entries[k - d * n] if k >= d * n else 0
                if k >= length and entries[k]:
                    raise ArithmeticError("a division in the algebra left a remainder")
            quotient.append(t.monomial, small(t.low + d * (n - 1)), self.store.polynomial(entries, length))
        return quotient

    def rewritten(self, Vector vector not None, steps):
        cdef uint64_t touched
        cdef int place
        for places, rule, keeps_zeros in steps:
            touched = 0
            for place in places:
                touched |= 1ULL << (place & 63)
            if vector.places & touched or not keeps_zeros:
                vector = self.stepped(vector, places, rule, touched if keeps_zeros else 0)
        return vector

    cdef Vector stepped(self, Vector vector, tuple places, rule, uint64_t touched):
        """Apply one step. If ``touched`` is not 0, monomials with none of those places stay as they are."""
        cdef Sum total = new_sum(self.store, vector.count)
        cdef dict rows = self.rows.setdefault(rule, {})
        cdef Term t, u
        cdef Vector row
        cdef int k, length = len(places)
        cdef int at[6]
        cdef int ascending[7]
        cdef int powers[6]
        for k, place in enumerate(sorted(places)):
            at[k], ascending[k] = places.index(place), place
        ascending[length] = LARGEST + 1
        for t in vector.at[:vector.count]:
            if touched and not touched & self.store.nodes[t.monomial].places:
                total.add_term(t.monomial, t.low, t.polynomial, UNIT)
                continue
            self.read_powers(t.monomial, ascending, at, length, powers)
            entries = tuple([powers[k] for k in range(length)])
            row = rows.get(entries)
            if row is None:
                row = rows[entries] = self.vector(
                    [(tuple([item for item in enumerate(image) if item[1]]), p) for image, p in rule(entries)]
                )
            for u in row.at[:row.count]:
                memset(powers, 0, sizeof(powers))
                k = u.monomial
                while k != EMPTY:
                    powers[self.store.nodes[k].place] = self.store.nodes[k].power
                    k = self.store.nodes[k].rest
                k = self.with_powers(t.monomial, ascending, at, powers)
                total.add_term(k, <i64> t.low + u.low, t.polynomial, u.polynomial)
            self.store.worked(64 * row.count)
        return total.vector()

    cdef void read_powers(self, int monomial, const int* places, const int* at, int length, int* powers) noexcept:
        cdef int k
        for k in range(length):
            while self.store.nodes[monomial].place < places[k]:
                monomial = self.store.nodes[monomial].rest
            powers[at[k]] = self.store.nodes[monomial].power if self.store.nodes[monomial].place == places[k] else 0

    cdef int with_powers(self, int monomial, const int* places, const int* at, const int* powers) except -1:
        """Return the monomial with new exponents at the places, which ascend and end with one past all."""
        cdef Node head = self.store.nodes[monomial]
        cdef int rest
        if places[0] > LARGEST:
            return monomial
        if head.place < places[0]:
            return self.store.node(head.place, head.power, self.with_powers(head.rest, places, at, powers))
        rest = self.with_powers(head.rest if head.place == places[0] else monomial, places + 1, at + 1, powers)
        return self.store.node(places[0], powers[at[0]], rest) if powers[at[0]] else rest

    def export(self, Vector vector not None, key, value):
        cdef dict exported = {}
        cdef Py_ssize_t size
        cdef Term t
        self.keys.extend([None] * (self.store.node_count - len(self.keys)))
        for t in vector.at[:vector.count]:
            b = self.keys[t.monomial]
            if b is None:
                b = self.keys[t.monomial] = key(self.store.written_monomial(t.monomial))
            name = <i64> t.low * LARGEST * 2 + t.polynomial
            coefficient = self.values.get(name)
            if coefficient is None:
                coefficient = self.values[name] = value(self.store.written_polynomial(t.low, t.polynomial))
            size = len(exported)
            PyDict_SetDefault(exported, b, coefficient)
            if len(exported) == size:
                exported[b] = exported[b] + coefficient
        return exported
