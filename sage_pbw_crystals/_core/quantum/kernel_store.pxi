# Monomials and polynomials, each kept once and known by its number.

cdef enum:
    EMPTY = 0  # the monomial 1
    UNIT = 0  # the polynomial 1
    MOST_FACTORS = 2000  # products recurse over the factors, on the C stack
    LARGEST = 1 << 30  # for exponents, and for the length of any array

cdef double NORM_LIMIT = 2.0 ** 61

# A first factor and the rest. If the factor is out of order, this is a product that `straight` writes out.
ctypedef struct Node:
    int place, power, rest
    int straight  # a position in Ring.straightened, or -1
    uint64_t places  # a bit for each place that occurs, modulo 64

# The entries of a polynomial in q^2. Its lowest exponent is kept with each term that uses it.
ctypedef struct Polynomial:
    Py_ssize_t start
    int length
    unsigned int digest
    double norm  # the sum of the entries' absolute values


cdef int reserve(void** array, Py_ssize_t* room, Py_ssize_t wanted, size_t width) except -1:
    cdef void* moved
    if wanted > room[0]:
        wanted += wanted // 2 + 8
        moved = PyMem_Realloc(array[0], wanted * width)
        if moved == NULL:
            raise MemoryError
        array[0], room[0] = moved, wanted
    return 0


cdef int* new_table(Py_ssize_t size) except NULL:
    """Return an empty hash table with open addressing. Its size is a power of two, and -1 is a free cell."""
    cdef int* table = <int*> PyMem_Malloc(size * sizeof(int)) if size <= 2LL * LARGEST else NULL
    if table == NULL:
        raise MemoryError
    memset(table, 0xFF, size * sizeof(int))
    return table


cdef inline uint64_t mixed(uint64_t x) noexcept:
    x *= 0x9E3779B97F4A7C15ULL
    return x ^ (x >> 32)


cdef inline uint64_t node_digest(int place, int power, int rest) noexcept:
    return mixed(mixed(<uint64_t> rest << 32 | <uint64_t> place << 12) + power)


cdef inline int small(i64 exponent) except? -1:
    if not -LARGEST < exponent < LARGEST:
        raise OverflowError
    return <int> exponent


@cython.final
cdef class Store:
    cdef Node* nodes
    cdef Polynomial* polynomials
    cdef i64* entries
    cdef int* node_table
    cdef int* polynomial_table
    cdef Py_ssize_t node_count, node_room, node_mask
    cdef Py_ssize_t polynomial_count, polynomial_room, polynomial_mask, entry_count, entry_room
    cdef Py_ssize_t vector_bytes, work
    cdef object tick

    def __cinit__(self, tick):
        cdef i64 one = 1
        self.tick = tick
        self.node_table, self.node_mask = new_table(256), 255
        self.polynomial_table, self.polynomial_mask = new_table(256), 255
        reserve(<void**> &self.nodes, &self.node_room, 1, sizeof(Node))
        self.nodes[EMPTY] = Node(LARGEST, 0, EMPTY, -1, 0)
        self.node_count = 1
        self.polynomial(&one, 1)

    def __dealloc__(self):
        PyMem_Free(self.nodes)
        PyMem_Free(self.polynomials)
        PyMem_Free(self.entries)
        PyMem_Free(self.node_table)
        PyMem_Free(self.polynomial_table)

    cdef Py_ssize_t size(self) noexcept:
        return (
            self.node_room * sizeof(Node) + self.polynomial_room * sizeof(Polynomial) + self.vector_bytes
            + self.entry_room * sizeof(i64) + (self.node_mask + self.polynomial_mask) * sizeof(int)
        )

    cdef inline int worked(self, Py_ssize_t amount) except -1:
        """Count work, and now and then let Ctrl-C and the progress report have their turn."""
        self.work += amount
        if self.work > 1 << 22:
            self.work = 0
            PyErr_CheckSignals()
            self.tick()
        return 0

    cdef inline int node(self, int place, int power, int rest) except -1:
        cdef Py_ssize_t cell = node_digest(place, power, rest) & self.node_mask
        cdef int found
        while (found := self.node_table[cell]) >= 0:
            if self.nodes[found].rest == rest and self.nodes[found].place == place:
                if self.nodes[found].power == power:
                    return found
            cell = (cell + 1) & self.node_mask
        return self.new_node(place, power, rest, cell)

    cdef int new_node(self, int place, int power, int rest, Py_ssize_t cell) except -1:
        cdef int* table
        cdef int k, number = self.node_count
        reserve(<void**> &self.nodes, &self.node_room, number + 1, sizeof(Node))
        self.nodes[number] = Node(place, power, rest, -1, self.nodes[rest].places | 1ULL << (place & 63))
        self.node_table[cell] = number
        self.node_count += 1
        if 2 * self.node_count > self.node_mask:
            table = new_table(2 * self.node_mask + 2)
            PyMem_Free(self.node_table)
            self.node_table, self.node_mask = table, 2 * self.node_mask + 1
            for k in range(1, self.node_count):
                cell = node_digest(self.nodes[k].place, self.nodes[k].power, self.nodes[k].rest)
                while table[cell & self.node_mask] >= 0:
                    cell += 1
                table[cell & self.node_mask] = k
        return number

    cdef int polynomial(self, const i64* entries, int length) except -1:
        """Return the number of the polynomial with these entries. The array must not lie in the store."""
        cdef uint64_t state = 0
        cdef int k, found
        for k in range(length):
            state = (state + entries[k]) * 0x100000001B3ULL + 1
        cdef unsigned int digest = <unsigned int> mixed(state)
        cdef Py_ssize_t cell = digest & self.polynomial_mask
        while (found := self.polynomial_table[cell]) >= 0:
            if self.polynomials[found].digest == digest and self.polynomials[found].length == length:
                if not memcmp(self.entries + self.polynomials[found].start, entries, length * sizeof(i64)):
                    return found
            cell = (cell + 1) & self.polynomial_mask
        return self.new_polynomial(entries, length, digest, cell)

    cdef int new_polynomial(self, const i64* entries, int length, unsigned int digest, Py_ssize_t cell) except -1:
        cdef int* table
        cdef int k, number = self.polynomial_count
        cdef double norm = norm_of(entries, length)
        if norm > NORM_LIMIT:
            raise OverflowError
        reserve(<void**> &self.polynomials, &self.polynomial_room, number + 1, sizeof(Polynomial))
        reserve(<void**> &self.entries, &self.entry_room, self.entry_count + length, sizeof(i64))
        memcpy(self.entries + self.entry_count, entries, length * sizeof(i64))
        self.polynomials[number] = Polynomial(self.entry_count, length, digest, norm)
        self.polynomial_table[cell] = number
        self.entry_count += length
        self.polynomial_count += 1
        if 2 * self.polynomial_count > self.polynomial_mask:
            table = new_table(2 * self.polynomial_mask + 2)
            PyMem_Free(self.polynomial_table)
            self.polynomial_table, self.polynomial_mask = table, 2 * self.polynomial_mask + 1
            for k in range(self.polynomial_count):
                cell = self.polynomials[k].digest
                while table[cell & self.polynomial_mask] >= 0:
                    cell += 1
                table[cell & self.polynomial_mask] = k
        return number

    cdef int read_monomial(self, tuple factors) except -1:
        cdef int monomial = EMPTY
        if len(factors) > MOST_FACTORS:
            raise OverflowError
        for place, power in reversed(factors):
            monomial = self.node(place, small(power), monomial)
        return monomial

    cdef tuple written_monomial(self, int monomial):
        cdef list factors = []
        while monomial != EMPTY:
            factors.append((self.nodes[monomial].place, self.nodes[monomial].power))
            monomial = self.nodes[monomial].rest
        return tuple(factors)

    cdef int read_polynomial(self, tuple entries) except -1:
        cdef bytes buffer = PyBytes_FromStringAndSize(NULL, len(entries) * sizeof(i64))
        cdef i64* plain = <i64*> PyBytes_AS_STRING(buffer)
        cdef Py_ssize_t k
        for k in range(len(entries)):
            plain[k] = entries[k]
        return self.polynomial(plain, small(len(entries)))

    cdef tuple written_polynomial(self, int low, int number):
        cdef Polynomial p = self.polynomials[number]
        return low, tuple([self.entries[p.start + k] for k in range(p.length)])

    cdef inline int compare(self, int a, int b) noexcept:
        """Return the sign of a - b, for two monomials in the lexicographic order on data."""
        while a != b:
            if self.nodes[a].place != self.nodes[b].place:
                return 1 if self.nodes[a].place < self.nodes[b].place else -1
            if self.nodes[a].power != self.nodes[b].power:
                return 1 if self.nodes[a].power > self.nodes[b].power else -1
            a, b = self.nodes[a].rest, self.nodes[b].rest
        return 0


cdef inline double norm_of(const i64* entries, int length) noexcept:
    cdef double norm = 0
    cdef int k
    for k in range(length):
        norm += fabs(<double> entries[k])
    return norm
