# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, binding=True, auto_pickle=False
"""
Scan strings on machine integers: the compiled twin of ``exact``.

A state is a ``bytes`` of 64-bit entries followed by their sum, the height, if that is below ``HEIGHT_LIMIT``,
and a tuple of Python integers otherwise. No value in a scan exceeds 9 times the height, since no entry of the
Cartan matrix is below -4. So a test on the height after each operator rules out overflow. A ``Tape`` raises
``OverflowError`` if it fails, and an ``Operator`` hands over to its twin.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.exc cimport PyErr_CheckSignals
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from cpython.number cimport PyNumber_Index
from cpython.object cimport PyTypeObject
from libc.stdint cimport int64_t as i64
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memmove, memset

from array import array

from . import exact

ctypedef unsigned char letter

cdef i64 LIMIT = 1LL << 56
HEIGHT_LIMIT = LIMIT


cdef inline i64 least(i64 a, i64 b) noexcept:
    return a if a < b else b


cdef inline i64 positive(i64 a) noexcept:
    return a if a > 0 else 0


cdef inline i64* entries(object state) noexcept:
    return <i64*> PyBytes_AS_STRING(state)


cdef inline Py_ssize_t length_of(object state) noexcept:
    return len(<bytes> state) // sizeof(i64) - 1


cdef inline bint is_stand_in(object x) noexcept:
    return False  # proofs are for finite types


cdef i64* resized(i64* memory, Py_ssize_t count) except NULL:
    cdef void* moved = PyMem_Realloc(memory, count * sizeof(i64))
    if moved == NULL:
        raise MemoryError
    return <i64*> moved


@cython.final
cdef class Tape:
    cdef readonly object word
    cdef readonly i64 position
    cdef bytes spelt, matrix
    cdef Py_ssize_t rank, prefix, period
    # The string is the ``length`` entries of ``buffer`` from ``start`` on, and ``height`` is their sum.
    cdef i64* buffer
    cdef Py_ssize_t capacity, start, length
    cdef i64 height
    # The latest scan: its ``count`` places and leads, from the last one to the first, and its two numbers.
    cdef i64* places
    cdef i64* leads
    cdef Py_ssize_t count
    cdef i64 greatest, total

    def __cinit__(self, word, entries=(), position=0):
        self.word = word
        self.spelt = b""
        self.matrix = word.data.matrix
        self.rank = word.data.rank
        self.prefix = len(word.prefix)
        self.period = len(word.period)
        self.load(entries, position)

    def __dealloc__(self):
        PyMem_Free(self.buffer)
        PyMem_Free(self.places)
        PyMem_Free(self.leads)

    cdef int make_room(self, Py_ssize_t length) except -1:
        """Move the string so that it can grow to this length at its end, and by as much at its start."""
        cdef Py_ssize_t margin = length + 16
        if self.capacity < 3 * margin:
            self.buffer = resized(self.buffer, 3 * margin)
            self.places = resized(self.places, 3 * margin + 1)
            self.leads = resized(self.leads, 3 * margin + 1)
            self.capacity = 3 * margin
        memmove(self.buffer + margin, self.buffer + self.start, self.length * sizeof(i64))
        self.start = margin
        return 0

    cdef inline int require_small(self) except -1:
        if self.height >= LIMIT:
            raise OverflowError
        return 0

    cdef inline void trim(self) noexcept:
        while self.length and self.buffer[self.start + self.length - 1] == 0:
            self.length -= 1

    def load(self, entries, position):
        cdef tuple string = tuple(entries)
        cdef i64 entry
        if position >= HEIGHT_LIMIT:
            raise OverflowError
        self.position = position
        self.length = 0
        self.height = 0
        self.make_room(len(string))
        for entry in string:
            self.buffer[self.start + self.length] = entry
            self.length += 1
            self.height += least(entry, LIMIT)
            self.require_small()
        self.trim()

    def entries(self):
        return tuple([self.buffer[self.start + k] for k in range(self.length)])

    def __len__(self):
        return self.length

    cdef inline int spell(self, Py_ssize_t length) except -1:
        """Have the letters for a string of this length at any position, and one more period."""
        cdef Py_ssize_t needed = self.prefix + 2 * self.period + length
        while len(self.spelt) < needed:  # another thread may have put a shorter start there meanwhile
            self.spelt = self.word.spelt(needed)
        return 0

    cdef inline const letter* letters_at(self, i64 position) noexcept:
        if position >= self.prefix + self.period:
            position = self.prefix + (position - self.prefix) % self.period
        return <const letter*> PyBytes_AS_STRING(self.spelt) + position

    cdef inline int take(self, state) except -1:
        """Load a state. Only ``spell`` can let another thread run, so that comes first."""
        cdef Py_ssize_t length = length_of(state)
        self.spell(length)
        self.length = 0
        if self.start + length > self.capacity:
            self.make_room(length)
        memcpy(self.buffer + self.start, entries(state), length * sizeof(i64))
        self.length = length
        self.height = entries(state)[length]
        return 0

    cdef inline object state(self):
        state = PyBytes_FromStringAndSize(NULL, (self.length + 1) * sizeof(i64))
        memcpy(entries(state), self.buffer + self.start, self.length * sizeof(i64))
        entries(state)[self.length] = self.height
        return state

    cdef inline int scan(self, int i) except -1:
        self.spell(self.length)
        cdef const letter* letters = self.letters_at(self.position)
        cdef const signed char* row = <const signed char*> PyBytes_AS_STRING(self.matrix) + i * self.rank
        cdef const i64* x = self.buffer + self.start
        cdef i64* places = self.places
        cdef i64* leads = self.leads
        cdef i64 total = 0, greatest = 0
        cdef Py_ssize_t k, count = 0
        # Each place is written down, and kept only if it has the letter i. A branch would be mispredicted.
        for k in range(self.length - 1, -1, -1):
            places[count] = k
            leads[count] = total
            count += letters[k] == i
            total += row[letters[k]] * x[k]
        for k in range(count):
            leads[k] += x[places[k]] - greatest
            greatest += positive(leads[k])
        self.count = count
        self.greatest = greatest
        self.total = total
        return 0

    cdef inline int lower(self, int i, i64 power) except -1:
        cdef const letter* letters
        cdef Py_ssize_t k = self.count, end = self.length
        cdef i64 passed
        self.height += power
        while k and power:
            k -= 1
            passed = least(power, positive(-self.leads[k]))
            self.buffer[self.start + self.places[k]] += power - passed
            power = passed
        if power:
            letters = self.letters_at(self.position)
            while letters[end] != i:
                end += 1
            if self.start + end >= self.capacity:
                self.make_room(end + 1)
            memset(self.buffer + self.start + self.length, 0, (end - self.length) * sizeof(i64))
            self.buffer[self.start + end] = power
            self.length = end + 1
        return self.require_small()

    cdef inline void lift(self, i64 power) noexcept:
        cdef Py_ssize_t k = self.count
        cdef i64 taken
        self.height -= power
        while k and power:
            k -= 1
            taken = least(power, positive(self.leads[k]))
            self.buffer[self.start + self.places[k]] -= taken
            power -= taken
        self.trim()

    cdef inline int small_shift(self, int i, i64 power) except -1:
        self.scan(i)
        if power >= 0:
            self.lower(i, power)
        elif -power <= self.greatest:
            self.lift(-power)
        else:
            return False
        return True

    cdef inline int node(self, i) except -1:
        if not 0 <= i < self.rank:
            raise IndexError("there is no such node")
        return i

    def epsilon(self, i):
        self.scan(self.node(i))
        return self.greatest

    def shift(self, i, power):
        if abs(power) >= HEIGHT_LIMIT:
            raise OverflowError
        return <bint> self.small_shift(self.node(i), power)

    def lower_by(self, Tape other not None, Py_ssize_t start, Py_ssize_t stop):
        cdef Py_ssize_t k
        cdef i64 power
        if other is self or not 0 <= start <= stop <= other.length:
            raise IndexError("the other tape has no such entries")
        other.spell(other.length)
        for k in range(stop - 1, start - 1, -1):
            power = other.buffer[other.start + k]
            if power:
                self.small_shift(other.letters_at(other.position)[k], power)
        PyErr_CheckSignals()

    def steps(self, count):
        cdef i64 goal, first, sigma
        cdef int i
        if self.position + count >= HEIGHT_LIMIT:
            raise OverflowError
        goal = self.position + count
        self.spell(0)
        while self.position < goal and self.length:
            PyErr_CheckSignals()
            i = self.letters_at(self.position)[0]
            first = self.buffer[self.start]
            self.start += 1
            self.length -= 1
            self.height -= first
            self.position += 1
            self.scan(i)
            sigma = first + self.total
            if sigma < self.greatest:
                self.lower(i, self.greatest - sigma)
            if sigma > 0 or self.greatest:
                return max(sigma, self.greatest)
        self.position = goal
        return 0

    def unsteps(self, i64 count, i64 multiplicity=0):
        cdef i64 goal = self.position - count, first
        if multiplicity >= LIMIT:
            raise OverflowError
        if goal < 0:
            raise IndexError("the word has no such position")
        self.spell(0)
        while self.position > goal and (self.length or multiplicity):
            PyErr_CheckSignals()
            self.scan(self.letters_at(self.position - 1)[0])
            self.lift(positive(self.greatest - multiplicity))
            first = max(self.greatest, multiplicity) - self.total
            if self.start == 0:
                self.make_room(self.length + 1)
            self.start -= 1
            self.length += 1
            self.buffer[self.start] = first
            self.height += first
            self.require_small()
            self.trim()
            self.position -= 1
            multiplicity = 0
        self.position = goal


@cython.final
cdef class Layout:
    cdef readonly object word
    cdef object twin
    cdef Tape tape  # safe to share: no other thread runs between loading a state and reading the result

    def __cinit__(self, word):
        self.word = word
        self.twin = exact.Layout(word)
        self.tape = Tape(word)

    cdef inline bint holds(self, state) noexcept:
        return type(state) is bytes

    def pack(self, tuple string):
        height = sum(string)
        return string if height >= HEIGHT_LIMIT else array("q", (*string, height)).tobytes()

    cpdef tuple unpack(self, state):
        if not self.holds(state):
            return tuple(state)
        return tuple([entries(state)[k] for k in range(length_of(state))])

    cpdef Py_ssize_t digest(self, state) except? -1:
        return mixed(entries(state), length_of(state)) if self.holds(state) else hash(state)

    cdef bytes small_content(self, state):
        cdef Py_ssize_t k, rank = self.tape.rank
        cdef bytes content = PyBytes_FromStringAndSize(NULL, rank * sizeof(i64))
        memset(entries(content), 0, rank * sizeof(i64))
        for k in range(length_of(state)):
            entries(content)[k % rank] += entries(state)[k]
        return content

    def content(self, state):
        if not self.holds(state):
            return self.twin.content(state)
        content = self.small_content(state)
        return [entries(content)[i] for i in range(self.tape.rank)]


@cython.final
cdef class LinearForm:
    cdef Layout layout
    cdef object twin
    cdef int i

    def __cinit__(self, Layout layout not None, i):
        self.layout = layout
        self.twin = exact.LinearForm(layout.twin, i)
        self.i = layout.tape.node(i)

    cdef inline i64 value_of(self, state) noexcept:
        cdef Py_ssize_t j, k, rank = self.layout.tape.rank, length = length_of(state)
        cdef const signed char* row = <const signed char*> PyBytes_AS_STRING(self.layout.tape.matrix)
        cdef i64 total = 0
        row += self.i * rank
        for j in range(rank):
            k = j
            while row[j] and k < length:
                total += row[j] * entries(state)[k]
                k += rank
        return total

    def value(self, state):
        return self.value_of(state) if self.layout.holds(state) else self.twin.value(state)


@cython.final
cdef class Operator:
    cdef Layout layout
    cdef object twin
    cdef int i

    def __cinit__(self, Layout layout not None, i):
        self.layout = layout
        self.twin = exact.Operator(layout.twin, i)
        self.i = layout.tape.node(i)

    cdef inline i64 epsilon_of(self, state) except -1:
        self.layout.tape.take(state)
        self.layout.tape.scan(self.i)
        return self.layout.tape.greatest

    cdef inline bint fits(self, state, i64 power) noexcept:
        return self.layout.holds(state) and entries(state)[length_of(state)] + power < LIMIT

    cdef inline object small_shift(self, state, i64 power):
        self.layout.tape.take(state)
        return self.layout.tape.state() if self.layout.tape.small_shift(self.i, power) else None

    def epsilon(self, state):
        return self.epsilon_of(state) if self.layout.holds(state) else self.twin.epsilon(state)

    def shift(self, state, power):
        if abs(power) < HEIGHT_LIMIT and self.fits(state, power):
            return self.small_shift(state, power)
        string = self.twin.shift(self.layout.unpack(state), power)
        return None if string is None else self.layout.pack(string)


def walk(state, nodes, int sign, dict ready not None, find):
    cdef Operator action
    cdef unsigned int steps = 0
    for node in nodes:
        steps += 1
        if steps % 1024 == 0:
            PyErr_CheckSignals()
        known = found_for(ready, node)
        action = <Operator?> (find(node) if known is None else known)
        if state is not None:
            state = action.small_shift(state, sign) if action.fits(state, sign) else action.shift(state, sign)
    return state


cdef class Reader:
    """The part of a ``Factory`` that knows what a state holds."""

    cdef readonly object engine
    cdef Layout layout
    cdef Py_ssize_t rank

    cdef bytes content(self, state):
        return self.layout.small_content(state)

    def read(self, given):
        return None  # a list of integers is no datum here


include "../kernel_shortcuts.pxi"
