# Bar-invariant Laurent polynomials, each kept once under a number, and sparse vectors of their sums.

cdef double LARGEST = 2.0 ** 61

ctypedef struct Entry:
    const i64* digits  # of every second power of q, from the degree down to its negative
    Py_ssize_t degree
    double norm, largest

ctypedef struct Term:
    int row, entry

ctypedef struct Sum:
    i64* half  # of every second power of q, from q^0 or q^1 up
    Py_ssize_t length, room
    double bound
    int row, node, parity


@cython.final
cdef class Entries:
    cdef dict numbers
    cdef Array table, integers, scratch
    cdef Py_ssize_t size

    def __cinit__(self):
        self.numbers, self.table, self.integers, self.scratch = {}, Array(), Array(), Array()

    cdef inline const Entry* at(self, int number) noexcept:
        return <Entry*> self.table.data + number

    cdef inline i64* new_digits(self, Py_ssize_t degree) except NULL:
        """Return room for the first half of a new entry's digits."""
        return <i64*> self.scratch.fitted((degree + 1) * sizeof(i64))

    cdef int number_of_digits(self, Py_ssize_t degree) except -1:
        """Return the number of the entry whose digits were just written, adding it if it is new."""
        cdef i64* digits = <i64*> self.scratch.data
        cdef Py_ssize_t k
        for k in range((degree + 1) // 2):
            digits[degree - k] = digits[k]
        cdef bytes key = self.scratch.data[: (degree + 1) * sizeof(i64)]
        number = self.numbers.get(key)
        if number is not None:
            return number
        cdef int count = len(self.numbers)
        cdef Entry* entry = <Entry*> self.table.fitted((count + 1) * sizeof(Entry)) + count
        entry[0] = Entry(<const i64*> <const char*> key, degree, 0, 0)
        for k in range(degree + 1):
            entry.norm += fabs(digits[k])
            entry.largest = max(entry.largest, fabs(digits[k]))
        self.numbers[key] = count
        self.size += 200 + len(key)
        return count

    cdef int integer(self, int n, int d) except -1:
        """Return the number of the quantum integer [n] in q^d, for n above 0."""
        cdef Py_ssize_t k, place = 3 * n + d - 1, degree = d * (n - 1)
        cdef int* known = <int*> self.integers.fitted((place + 1) * sizeof(int))
        cdef i64* digits
        if not known[place]:
            digits = self.new_digits(degree)
            for k in range(degree // 2 + 1):
                digits[k] = d == 1 or k % d == 0
            known[place] = self.number_of_digits(degree) + 1
        return known[place] - 1

    cdef int quotient(self, const Sum* total, int n, int d) except -2:
        """Divide by [n] in q^d as polynomials in q + 1/q, dropping the remainder. Zero has the number -1."""
        cdef Py_ssize_t k, top = total.length - 1
        while top >= 0 and not total.half[top]:
            top -= 1
        cdef Py_ssize_t degree = 2 * top + total.parity - d * (n - 1)
        if degree < 0:
            return -1
        cdef i64* digits = self.new_digits(degree)
        for k in range(degree // 2 + 1):  # times 1 - x^d, over 1 - x^(dn)
            digits[k] = total.half[top - k] - (total.half[top - k + d] if k >= d else 0)
            digits[k] += digits[k - d * n] if k >= d * n else 0
            if fabs(digits[k]) > LARGEST:
                raise OverflowError
        return self.number_of_digits(degree)

    cdef tuple polynomial(self, int number):
        cdef const Entry* entry = self.at(number)
        cdef Py_ssize_t k
        return -entry.degree, tuple([entry.digits[k] for k in range(entry.degree + 1)])


@cython.final
@cython.no_gc_clear  # __dealloc__ reads the array
cdef class Sums:
    """A sum for each row. A vector's images under several E_j have different weights, so all fit at once."""

    cdef Entries entries
    cdef Array places, array  # for each row, the number of its sum plus one
    cdef Sum* sums
    cdef int count, made

    def __cinit__(self, Entries entries):
        self.entries, self.places, self.array = entries, Array(), Array()

    def __dealloc__(self):
        cdef int k
        for k in range(self.made):
            PyMem_Free(self.sums[k].half)

    cdef void clear(self) noexcept:
        while self.count:
            self.count -= 1
            (<int*> self.places.data)[self.sums[self.count].row] = 0

    cdef inline Sum* fitted(self, int row, int node, Py_ssize_t degree) except NULL:
        cdef int* place = <int*> self.places.data + row
        cdef Py_ssize_t length = degree // 2 + 1
        cdef Sum* total
        cdef i64* moved
        if not place[0]:
            if self.count == self.made:
                self.sums = <Sum*> self.array.fitted((self.made + 1) * sizeof(Sum))
                self.made += 1
            total = self.sums + self.count
            total.length, total.bound, total.row, total.node, total.parity = 0, 0, row, node, degree & 1
            self.count += 1
            place[0] = self.count
        total = self.sums + place[0] - 1
        if total.parity != degree & 1:
            raise ArithmeticError("an entry of a module's matrix has powers of q of both parities")
        if length > total.room:
            moved = <i64*> PyMem_Realloc(total.half, 2 * length * sizeof(i64))
            if moved == NULL:
                raise MemoryError
            total.half, total.room = moved, 2 * length
        while total.length < length:
            total.half[total.length] = 0
            total.length += 1
        return total

    cdef int add(self, int node, int sign, int factor, const Term* terms, Py_ssize_t count) except -1:
        cdef const Entry* left = self.entries.at(factor)
        cdef const Entry* right
        cdef Sum* total
        cdef Py_ssize_t k, s, u, top, shift
        cdef i64 digit
        for k in range(count):
            right = self.entries.at(terms[k].entry)
            total = self.fitted(terms[k].row, node, left.degree + right.degree)
            total.bound += left.norm * right.largest
            if total.bound > LARGEST:
                raise OverflowError
            top = (left.degree + right.degree) // 2
            for s in range(min(left.degree, top) + 1):
                digit, shift = sign * left.digits[s], top - s - right.degree
                for u in range(max(0, -shift), right.degree + 1 if digit else 0):
                    total.half[shift + u] += digit * right.digits[u]
        return 0
