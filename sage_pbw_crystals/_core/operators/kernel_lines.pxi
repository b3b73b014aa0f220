# Random moves along lines of data, for the Markov chain. See ``exact.Lines`` for the method.

cdef inline i64 below(i64 count, random_bits) except -1:
    cdef int size = 0
    cdef i64 drawn = count
    while (count - 1) >> size:
        size += 1
    while drawn >= count:
        drawn = random_bits(size)
    return drawn


@cython.final
cdef class Lines:
    cdef Layout layout
    cdef object twin
    cdef list operators
    cdef i64* numbers  # the bounds; then for each line its width, its number of terms, and those
    cdef Py_ssize_t size
    cdef i64 rise  # one sweep adds less to the height, even in the data that it only tries

    def __cinit__(self, Layout layout not None, list lines, list operators, list bounds):
        cdef Py_ssize_t k
        numbers, rise = bounds[:], max(bounds)
        for width, terms in lines:
            numbers += [width, len(terms), *[n for term in terms for n in term]]
            rise += width * sum([abs(factor) * layout.heights[place] for place, factor in terms])
        self.layout, self.rise, self.size = layout, min(rise, HEIGHT_LIMIT), len(numbers)
        self.operators = [<Operator?> action for action in operators]
        self.twin = exact.Lines(exact.Layout(layout.heights), lines, [(<Operator> a).twin for a in operators], bounds)
        self.numbers = <i64*> allocate(self.size * sizeof(i64))
        for k in range(self.size if self.rise < LIMIT else 0):
            self.numbers[k] = numbers[k]

    def __dealloc__(self):
        PyMem_Free(self.numbers)

    cdef inline bint is_within(self, const i64* x) noexcept:
        cdef Py_ssize_t i
        for i in range(len(self.operators)):
            if (<Operator> self.operators[i]).small_epsilon(x) > self.numbers[i]:
                return False
        return True

    cdef inline void move(self, i64* x, const i64* terms, Py_ssize_t count, i64 step) noexcept:
        cdef Py_ssize_t k
        for k in range(count):
            x[terms[2 * k]] += step * terms[2 * k + 1]
            x[self.layout.length] += step * terms[2 * k + 1] * self.layout.factors[terms[2 * k]]

    def sweep(self, state, random_bits):
        cdef Py_ssize_t k, count, at = len(self.operators)
        cdef i64 low, high, step, factor
        cdef i64* x
        cdef i64* terms
        if not self.layout.holds(state) or entries(state)[self.layout.length] + self.rise >= LIMIT:
            return self.layout.pack(self.twin.sweep(self.layout.unpack(state), random_bits))
        state = self.layout.copy(state)
        x = entries(state)
        while at < self.size:
            PyErr_CheckSignals()
            count, terms = self.numbers[at + 1], self.numbers + at + 2
            low = -below(self.numbers[at], random_bits)
            high = low + self.numbers[at] - 1
            for k in range(count):
                factor = terms[2 * k + 1]
                if factor > 0:
                    low = -least(-low, x[terms[2 * k]] // factor)
                else:
                    high = least(high, x[terms[2 * k]] // -factor)
            while low < high:
                step = low + below(high - low + 1, random_bits)
                self.move(x, terms, count, step)
                if not step or self.is_within(x):
                    break
                self.move(x, terms, count, -step)
                if step < 0:
                    low = step + 1
                else:
                    high = step - 1
            at += 2 + 2 * count
        return state
