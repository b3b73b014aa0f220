# Linear combinations: finished ones, and sums in the making.

ctypedef struct Term:
    int monomial, low, polynomial

# The even or the odd part of one monomial's coefficient.
ctypedef struct Slot:
    int monomial, low
    int polynomial  # a polynomial of the store while that is all, then -1 for entries in the pool
    int length
    bint queued
    Py_ssize_t start
    double bound  # on the sum of the entries' absolute values


@cython.final
@cython.no_gc
@cython.freelist(64)
cdef class Vector:
    cdef Store store
    cdef Term* at
    cdef Py_ssize_t count, room
    cdef uint64_t places

    def __dealloc__(self):
        PyMem_Free(self.at)
        if self.store is not None:
            self.store.vector_bytes -= 64 + self.room * sizeof(Term)

    def __len__(self):
        return self.count

    cdef inline void append(self, int monomial, int low, int polynomial) noexcept:
        self.at[self.count] = Term(monomial, low, polynomial)
        self.count += 1
        self.places |= self.store.nodes[monomial].places

    def terms(self):
        return [
            (self.store.written_monomial(t.monomial), self.store.written_polynomial(t.low, t.polynomial))
            for t in self.at[:self.count]
        ]


cdef Vector new_vector(Store store, Py_ssize_t room):
    cdef Vector vector = Vector.__new__(Vector)
    vector.at = <Term*> PyMem_Malloc(room * sizeof(Term))
    if vector.at == NULL:
        raise MemoryError
    vector.store, vector.room = store, room
    store.vector_bytes += 64 + room * sizeof(Term)
    return vector


@cython.final
@cython.no_gc
@cython.freelist(64)
cdef class Sum:
    cdef Store store
    cdef Slot* slots
    cdef i64* pool
    cdef int* table
    cdef int* queue  # a heap of the slots that are still to be visited
    cdef Py_ssize_t count, room, used, pool_room, mask, queue_length, queue_room
    cdef int order, ceiling  # only slots that reach down to the ceiling are visited

    def __dealloc__(self):
        PyMem_Free(self.slots)
        PyMem_Free(self.pool)
        PyMem_Free(self.table)
        PyMem_Free(self.queue)

    cdef int grow_table(self, Py_ssize_t size) except -1:
        cdef int* table = new_table(size)
        cdef Py_ssize_t k, cell
        PyMem_Free(self.table)
        self.table, self.mask = table, size - 1
        for k in range(self.count):
            cell = mixed(self.slots[k].monomial)
            while table[cell & self.mask] >= 0:
                cell += 1
            table[cell & self.mask] = k
        return 0

    cdef inline int add_term(self, int monomial, i64 exponent, int p, int r) except -1:
        """Add the monomial times q^exponent times the polynomials p and r."""
        cdef int number, low = small(exponent)
        cdef Py_ssize_t cell = mixed(monomial) & self.mask
        while (number := self.table[cell]) >= 0:
            if self.slots[number].monomial == monomial and not (self.slots[number].low ^ low) & 1:
                self.convolve(&self.slots[number], low, p, r)
                break
            cell = (cell + 1) & self.mask
        else:
            number = self.count
            reserve(<void**> &self.slots, &self.room, number + 1, sizeof(Slot))
            self.slots[number] = Slot(monomial, low, -1, 0, False, 0, 0)
            if p == UNIT or r == UNIT:
                self.slots[number].polynomial = p + r
            else:
                self.convolve(&self.slots[number], low, p, r)
            self.table[cell] = number
            self.count += 1
            if 2 * self.count > self.mask:
                self.grow_table(4 * self.mask + 4)
        if self.order and low <= self.ceiling and not self.slots[number].queued:
            self.enqueue(number)
        return 0

    cdef int widen(self, Slot* slot, i64 low, i64 high) except -1:
        """Move the slot's entries to a stretch of the pool that also covers these exponents."""
        cdef Polynomial* stored = &self.store.polynomials[slot.polynomial] if slot.polynomial >= 0 else NULL
        cdef int held = stored.length if stored else slot.length
        cdef i64 slack = 2 * (1 + held // 4)
        if low > slot.low:
            low = slot.low
        if high < slot.low + 2 * <i64> held:
            high = slot.low + 2 * <i64> held
        low, high = small(low - slack), small(high + slack)
        cdef int length = (high - low) // 2
        reserve(<void**> &self.pool, &self.pool_room, self.used + length, sizeof(i64))
        memset(self.pool + self.used, 0, length * sizeof(i64))
        memcpy(
            self.pool + self.used + (slot.low - low) // 2,
            self.store.entries + stored.start if stored else self.pool + slot.start,
            held * sizeof(i64),
        )
        if stored:
            slot.bound = stored.norm
        slot.low, slot.length, slot.start, slot.polynomial = low, length, self.used, -1
        self.used += length
        return 0

    cdef inline int convolve(self, Slot* slot, int low, int p, int r) except -1:
        cdef Polynomial* a = &self.store.polynomials[p]
        cdef Polynomial* b = &self.store.polynomials[r]
        if a.length > b.length:
            a, b = b, a
        cdef i64 high = low + 2 * (<i64> a.length + b.length - 1), factor
        if slot.polynomial >= 0 or low < slot.low or high > slot.low + 2 * <i64> slot.length:
            self.widen(slot, low, high)
        slot.bound += a.norm * b.norm
        if slot.bound > NORM_LIMIT:  # cancellation may have left room
            slot.bound = norm_of(self.pool + slot.start, slot.length) + a.norm * b.norm
            if slot.bound > NORM_LIMIT:
                raise OverflowError
        cdef i64* out = self.pool + slot.start + (low - slot.low) // 2
        cdef const i64* shorter = self.store.entries + a.start
        cdef const i64* longer = self.store.entries + b.start
        cdef int j, k, length = b.length
        for j in range(a.length):
            factor = shorter[j]
            for k in range(length):
                out[j + k] += factor * longer[k]
        self.store.work += <i64> a.length * length
        return 0

    cdef inline int add_vector(self, Vector vector, i64 low, int polynomial) except -1:
        cdef Py_ssize_t k
        for k in range(vector.count):
            self.add_term(vector.at[k].monomial, low + vector.at[k].low, vector.at[k].polynomial, polynomial)
            self.store.worked(8)
        return 0

    def add(self, Vector vector not None, tuple factor not None):
        self.add_vector(vector, small(factor[0]), self.store.read_polynomial(factor[1]))

    cdef inline bint read_slot(self, Slot* slot, Term* term) except -1:
        """Put the slot's coefficient into the store, unless it is zero."""
        cdef i64* entries = self.pool + slot.start
        cdef int start = 0, stop = slot.length
        term[0] = Term(slot.monomial, slot.low, slot.polynomial)
        if slot.polynomial < 0:
            while stop and not entries[stop - 1]:
                stop -= 1
            if not stop:
                return False
            while not entries[start]:
                start += 1
            term.low, term.polynomial = slot.low + 2 * start, self.store.polynomial(entries + start, stop - start)
        return True

    cpdef Vector vector(self):
        cdef Vector vector = new_vector(self.store, self.count)
        cdef Term term
        cdef Py_ssize_t k
        for k in range(self.count):
            if self.read_slot(&self.slots[k], &term):
                vector.append(term.monomial, term.low, term.polynomial)
        return vector

    cdef inline bint precedes(self, int a, int b) noexcept:
        return self.order * self.store.compare(self.slots[a].monomial, self.slots[b].monomial) < 0

    cdef int enqueue(self, int number) except -1:
        cdef Py_ssize_t k = self.queue_length
        reserve(<void**> &self.queue, &self.queue_room, k + 1, sizeof(int))
        while k and self.precedes(number, self.queue[(k - 1) // 2]):
            self.queue[k] = self.queue[(k - 1) // 2]
            k = (k - 1) // 2
        self.queue[k] = number
        self.queue_length += 1
        self.slots[number].queued = True
        return 0

    cdef int dequeue(self) noexcept:
        self.queue_length -= 1
        cdef int first = self.queue[0], last = self.queue[self.queue_length]
        cdef Py_ssize_t k = 0, child
        while (child := 2 * k + 1) < self.queue_length:
            if child + 1 < self.queue_length and self.precedes(self.queue[child + 1], self.queue[child]):
                child += 1
            if not self.precedes(self.queue[child], last):
                break
            self.queue[k] = self.queue[child]
            k = child
        self.queue[k] = last
        return first

    def visit(self):
        cdef Term term
        while self.queue_length:
            if self.read_slot(&self.slots[self.dequeue()], &term) and term.low <= self.ceiling:
                monomial = self.store.written_monomial(term.monomial)
                return monomial, self.store.written_polynomial(term.low, term.polynomial)
        return None


cdef Sum new_sum(Store store, Py_ssize_t expected):
    cdef Sum total = Sum.__new__(Sum)
    cdef Py_ssize_t size = 8
    while size < 3 * expected:
        size *= 2
    total.store = store
    total.grow_table(size)
    return total
