# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, binding=True, auto_pickle=False
"""
Run programs on machine integers: the compiled twin of ``exact`` and ``rank_two``.

A state is a ``bytes`` of 64-bit entries followed by the element's height, if that is below
``HEIGHT_LIMIT``, and a tuple of Python integers otherwise. In any word, no entry exceeds the height, and
no intermediate value below reaches 32 times it, so the one test on the height rules out overflow.
A state with the unknowns of a proof in it is handed over, as a tuple is.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.exc cimport PyErr_CheckSignals
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.number cimport PyNumber_Index
from cpython.object cimport PyObject_TypeCheck, PyTypeObject
from libc.stdint cimport int64_t as i64
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memset

from ..stand_ins import StandIn, arithmetic_of
from . import exact
from .branchless import UnknownState

cdef i64 LIMIT = 1LL << 56
HEIGHT_LIMIT = LIMIT
cdef object stand_in_class = StandIn

cdef enum:
    A2, B2_SHORT, B2_LONG, G2_SHORT, G2_LONG

ctypedef struct Step:
    int code  # the length of a move, or the kind of a block
    int at[6]


cdef inline i64 least(i64 a, i64 b) noexcept:
    return a if a < b else b


cdef inline i64 positive(i64 a) noexcept:
    return a if a > 0 else 0


cdef inline i64* entries(object state) noexcept:
    return <i64*> PyBytes_AS_STRING(state)


cdef inline bint is_stand_in(object x) noexcept:
    return type(x) is not int and PyObject_TypeCheck(x, <PyTypeObject*> stand_in_class)


cdef void* allocate(Py_ssize_t size) except NULL:
    cdef void* memory = PyMem_Malloc(size)
    if memory == NULL:
        raise MemoryError
    return memory


cdef int store(Step* step, int code, places) except -1:
    step.code = code
    for k, place in enumerate(places):
        step.at[<int> k] = place
    return 0


include "kernel_rank_two.pxi"


@cython.final
cdef class Layout:
    cdef object heights
    cdef int* factors  # the heights again: at most 2^16 of them, each below 2^9
    cdef Py_ssize_t length, size

    def __cinit__(self, heights):
        self.factors = <int*> allocate(len(heights) * sizeof(int))
        for k, height in enumerate(heights):
            self.factors[<Py_ssize_t> k] = height
        self.heights = heights
        self.length = len(heights)
        self.size = (self.length + 1) * sizeof(i64)

    def __dealloc__(self):
        PyMem_Free(self.factors)

    cdef inline bint holds(self, state) noexcept:
        return type(state) is bytes and len(<bytes> state) == self.size

    cdef inline object copy(self, state):
        return PyBytes_FromStringAndSize(PyBytes_AS_STRING(state), self.size)

    cdef inline bint fill(self, i64* x, tuple datum, other_class) except -1:
        """Copy a datum of ordinary size, whose height cannot come near the limit."""
        cdef Py_ssize_t k
        cdef int overflow
        cdef i64 height = 0
        for k in range(self.length):
            if type(datum[k]) is not int and type(datum[k]) is not other_class:
                return False
            x[k] = PyLong_AsLongLongAndOverflow(datum[k], &overflow)
            if not 0 <= x[k] < 1 << 30:  # an overflow gives -1
                return False
            height += x[k] * self.factors[k]
        x[self.length] = height
        return True

    cpdef pack(self, tuple datum):
        cdef Py_ssize_t k
        if len(datum) != self.length:
            raise ValueError("the datum has the wrong length")
        state = PyBytes_FromStringAndSize(NULL, self.size)
        if self.fill(entries(state), datum, int):
            return state
        for entry in datum:
            if is_stand_in(entry):
                return UnknownState(self, datum, arithmetic_of(datum))
        height = 0
        for entry, factor in zip(datum, self.heights):
            if entry:
                height += entry * factor
                if height >= HEIGHT_LIMIT:
                    return datum
        for k in range(self.length):
            entries(state)[k] = datum[k]
        entries(state)[self.length] = height
        return state

    cpdef tuple unpack(self, state):
        if not self.holds(state):
            return tuple(state)
        return tuple([entries(state)[k] for k in range(self.length)])

    cpdef Py_ssize_t digest(self, state) except? -1:
        return mixed(entries(state), self.length) if self.holds(state) else hash(state)


@cython.final
cdef class LinearForm:
    cdef Layout layout
    cdef object twin
    cdef int* terms
    cdef Py_ssize_t count

    def __cinit__(self, Layout layout not None, list terms):
        cdef Py_ssize_t k
        self.layout, self.twin, self.count = layout, exact.LinearForm(layout, terms), len(terms)
        self.terms = <int*> allocate(2 * self.count * sizeof(int))
        for k in range(self.count):
            self.terms[2 * k], self.terms[2 * k + 1] = terms[k]

    def __dealloc__(self):
        PyMem_Free(self.terms)

    cdef inline i64 small_value(self, const i64* x) noexcept:
        cdef i64 total = 0
        cdef Py_ssize_t k
        for k in range(self.count):
            total += x[self.terms[2 * k]] * self.terms[2 * k + 1]
        return total

    cdef inline i64 value_of(self, state) noexcept:
        return self.small_value(entries(state))

    def value(self, state):
        return self.small_value(entries(state)) if self.layout.holds(state) else self.twin.value(state)


@cython.final
cdef class Transition:
    cdef Layout layout
    cdef object twin
    cdef Step* moves
    cdef Py_ssize_t count

    def __cinit__(self, Layout layout not None, list moves):
        cdef Py_ssize_t k
        self.layout, self.twin, self.count = layout, exact.Transition(layout, moves), len(moves)
        self.moves = <Step*> allocate(self.count * sizeof(Step))
        for k in range(self.count):
            store(&self.moves[k], len(moves[k]), moves[k])

    def __dealloc__(self):
        PyMem_Free(self.moves)

    cdef inline void do(self, i64* x) noexcept:
        cdef Py_ssize_t k
        for k in range(self.count):
            run_move(x, &self.moves[k])

    cdef inline void undo(self, i64* x) noexcept:
        cdef Py_ssize_t k
        for k in range(self.count - 1, -1, -1):
            run_move(x, &self.moves[k])

    def forward(self, state):
        if not self.layout.holds(state):
            return self.twin.forward(state)
        state = self.layout.copy(state)
        self.do(entries(state))
        return state

    def backward(self, state):
        if not self.layout.holds(state):
            return self.twin.backward(state)
        state = self.layout.copy(state)
        self.undo(entries(state))
        return state


@cython.final
cdef class Operator:
    cdef Layout layout
    cdef Transition moves
    cdef object twin
    cdef Step* blocks
    cdef i64* scratch  # safe to share: nothing that uses it lets go of the GIL
    cdef Py_ssize_t count, target

    def __cinit__(self, Layout layout not None, program):
        cdef Py_ssize_t k
        self.layout, self.twin = layout, exact.Operator(layout, program)
        self.moves = Transition(layout, program.moves)
        self.count, self.target = len(program.blocks), program.target
        self.blocks = <Step*> allocate(self.count * sizeof(Step))
        self.scratch = <i64*> allocate(layout.size if program.moves else self.count * sizeof(i64))
        for k in range(self.count):
            store(&self.blocks[k], program.blocks[k].kind, program.blocks[k].places)

    def __dealloc__(self):
        PyMem_Free(self.blocks)
        PyMem_Free(self.scratch)

    cdef inline i64 small_epsilon(self, const i64* x) noexcept:
        cdef i64 right, left, unmatched
        cdef Py_ssize_t k
        if self.moves.count:
            memcpy(self.scratch, x, self.layout.size)
            self.moves.do(self.scratch)
            x = self.scratch
        unmatched = x[self.target]
        for k in range(self.count):
            block_counts(x, &self.blocks[k], &right, &left)
            unmatched = right + positive(unmatched - left)
        return unmatched

    cdef inline i64 epsilon_of(self, state) noexcept:
        return self.small_epsilon(entries(state))

    cdef inline void lower(self, i64* x, i64 power) noexcept:
        cdef i64 right, left, taken, unmatched = x[self.target]
        cdef Py_ssize_t k, last = -1
        for k in range(self.count):
            block_counts(x, &self.blocks[k], &right, &left)
            self.scratch[k] = positive(left - unmatched)
            last = k if left > unmatched else last
            unmatched = right + positive(unmatched - left)
        while power and last >= 0:
            taken = least(power, self.scratch[last])
            block_shift(x, &self.blocks[last], taken)
            power -= taken
            last -= 1
        x[self.target] += power

    cdef inline bint lift(self, i64* x, i64 power) noexcept:
        cdef i64 right, left, taken, unmatched = 0
        cdef Py_ssize_t k, last = self.count
        for k in range(self.count - 1, -1, -1):
            block_counts(x, &self.blocks[k], &right, &left)
            self.scratch[k] = positive(right - unmatched)
            last = k if right > unmatched else last
            unmatched = left + positive(unmatched - right)
        taken = least(power, positive(x[self.target] - unmatched))
        x[self.target] -= taken
        power -= taken
        while power and last < self.count:
            taken = least(power, self.scratch[last])
            block_shift(x, &self.blocks[last], -taken)
            power -= taken
            last += 1
        return power == 0

    cdef inline bint fits(self, state, i64 power) noexcept:
        return self.layout.holds(state) and entries(state)[self.layout.length] + power < LIMIT

    cdef inline bint shift_in_place(self, i64* x, i64 power) noexcept:
        self.moves.do(x)
        if power >= 0:
            self.lower(x, power)
        elif not self.lift(x, -power):
            return False
        self.moves.undo(x)
        x[self.layout.length] += power
        return True

    cdef inline object small_shift(self, state, i64 power):
        state = self.layout.copy(state)
        return state if self.shift_in_place(entries(state), power) else None

    def epsilon(self, state):
        return self.small_epsilon(entries(state)) if self.layout.holds(state) else self.twin.epsilon(state)

    def shift(self, state, power):
        if is_stand_in(state) or is_stand_in(power):
            return self.twin.shift(state, power)
        if abs(power) < HEIGHT_LIMIT and self.fits(state, power):
            return self.small_shift(state, power)
        datum = self.twin.shift(self.layout.unpack(state), power)
        return None if datum is None else self.layout.pack(datum)


def walk(state, nodes, int sign, dict ready not None, find):
    cdef Operator action
    cdef bint own = False  # whether nobody else has seen the state, so that it may change in place
    cdef unsigned int steps = 0
    for node in nodes:
        steps += 1
        if steps % 1024 == 0:
            PyErr_CheckSignals()
        known = found_for(ready, node)
        action = <Operator> known if known is not None else <Operator?> find(node)
        if own and action.fits(state, sign):
            if not action.shift_in_place(entries(state), sign):
                state = None
        elif state is not None:
            state = action.small_shift(state, sign) if action.fits(state, sign) else action.shift(state, sign)
            own = True
    return state


def raised(state, list operators not None):
    cdef Operator action
    cdef i64 power
    if not operators or not (<Operator?> operators[0]).layout.holds(state):
        return exact.raised(state, operators)
    state = (<Operator> operators[0]).layout.copy(state)
    for action in operators:
        power = action.small_epsilon(entries(state))
        if power:
            action.shift_in_place(entries(state), -power)
    return state


def coordinates(state, list forms not None, scalar):
    cdef LinearForm form
    cdef dict found = {}
    for key, offset, form in forms:
        if not form.layout.holds(state):
            return exact.coordinates(state, forms, scalar)
        entry = offset - form.small_value(entries(state))
        if entry:
            found[key] = scalar(entry)
    return found


def branches(state, list operators not None, list forms not None, list bounds not None):
    cdef Operator action = operators[0]
    cdef Py_ssize_t i
    cdef i64 epsilon
    cdef list children = [], raisable = []
    if not action.fits(state, 1):
        return exact.branches(state, operators, forms, bounds)
    for i in range(len(operators)):
        action = operators[i]
        epsilon = action.small_epsilon(entries(state))
        if bounds[i] > (<LinearForm?> forms[i]).small_value(entries(state)) - epsilon:
            child = action.small_shift(state, 1)
            for earlier in raisable:
                if (<Operator> earlier).small_epsilon(entries(child)):
                    break
            else:
                children.append(child)
        if epsilon:
            raisable.append(action)
    return children


cdef class Reader:
    """The part of a ``Factory`` that knows what a state holds."""

    cdef readonly object engine
    cdef Layout layout
    cdef Py_ssize_t rank
    cdef bytes roots

    cdef bytes content(self, state):
        cdef Py_ssize_t place, i, rank = self.rank
        cdef bytes content = PyBytes_FromStringAndSize(NULL, rank * sizeof(i64))
        cdef i64* total = entries(content)
        cdef const i64* x = entries(state)
        if self.roots is None:
            self.roots = b"".join(self.engine.word.coefficients)
        cdef const unsigned char* roots = self.roots
        memset(total, 0, rank * sizeof(i64))
        for place in range(self.layout.length):
            if x[place]:
                for i in range(rank):
                    total[i] += x[place] * roots[place * rank + i]
        return content

    def read(self, given):
        """Return the state for a tuple or list of small integers, Python's or Sage's, and otherwise None."""
        if type(given) is not tuple and type(given) is not list or len(given) != self.layout.length:
            return None
        state = PyBytes_FromStringAndSize(NULL, self.layout.size)
        return state if self.layout.fill(entries(state), tuple(given), integer_class) else None


include "kernel_lines.pxi"
include "../kernel_shortcuts.pxi"
include "kernel_classical_steps.pxi"
