# Arrays and sets of weights, for the kernels of characters and of modules.

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from libc.stdint cimport uint64_t as u64
from libc.string cimport memcmp, memcpy, memset

cdef enum:
    MAX_RANK = 256
    LARGEST_SUM = 1 << 24  # of a highest weight's coefficients; those of other weights are at most 6 times it


@cython.final
cdef class Array:
    """Memory that is freed with its owner, and that starts as zeros."""

    cdef char* data
    cdef Py_ssize_t size

    def __dealloc__(self):
        PyMem_Free(self.data)

    cdef inline void* fitted(self, Py_ssize_t size) except NULL:
        if size > self.size or self.data == NULL:
            self.grow(max(size, 2 * self.size) + 8)
        return self.data

    cdef int grow(self, Py_ssize_t size) except -1:
        cdef char* moved = <char*> PyMem_Realloc(self.data, size)
        if moved == NULL:
            raise MemoryError
        memset(moved + self.size, 0, size - self.size)
        self.data, self.size = moved, size
        return 0


cdef Array integers(values):
    cdef Array array = Array()
    cdef int* entries = <int*> array.fitted(len(values) * sizeof(int))
    cdef Py_ssize_t k
    for k, value in enumerate(values):
        entries[k] = value
    return array


cdef int read_weight(int* entries, weight) except -1:
    cdef int i
    if sum(weight) >= LARGEST_SUM or len(weight) > MAX_RANK:
        raise OverflowError
    for i, n in enumerate(weight):
        entries[i] = n
    return 0


cdef tuple written(const int* weight, Py_ssize_t rank, int shift):
    cdef tuple entries = PyTuple_New(rank)
    cdef Py_ssize_t i
    for i in range(rank):
        entry = <object> (weight[i] + shift)
        Py_INCREF(entry)
        PyTuple_SET_ITEM(entries, i, entry)
    return entries


# With one for each entry, the products of a digest need not wait for each other.
cdef u64 multipliers[MAX_RANK]
multipliers[:] = [pow(0x9E3779B97F4A7C15, k + 1, 1 << 64) for k in range(MAX_RANK)]


@cython.final
cdef class WeightSet:
    """Weights, numbered in the order in which they are added."""

    cdef Array entry_array, table_array
    cdef int* entries
    cdef int* table  # a hash table of the numbers plus one
    cdef Py_ssize_t rank, count, mask

    def __cinit__(self, Py_ssize_t rank):
        self.rank, self.entry_array = rank, Array()
        self.rehash(64)

    cdef inline Py_ssize_t cell(self, const int* weight) noexcept:
        cdef u64 digest = 0
        cdef Py_ssize_t i
        for i in range(self.rank):
            digest += weight[i] * multipliers[i % MAX_RANK]
        i = ((digest ^ digest >> 32) * 0x9E3779B97F4A7C15ULL >> 32) & self.mask
        while self.table[i] and memcmp(self.at(self.table[i] - 1), weight, self.rank * sizeof(int)):
            i = (i + 1) & self.mask
        return i

    cdef inline int* at(self, Py_ssize_t number) noexcept:
        return self.entries + number * self.rank

    cdef inline int find(self, const int* weight) noexcept:
        return self.table[self.cell(weight)] - 1

    cdef int rehash(self, Py_ssize_t size) except -1:
        cdef Py_ssize_t number
        if size > 1LL << 31:
            raise MemoryError
        self.table_array = Array()
        self.table, self.mask = <int*> self.table_array.fitted(size * sizeof(int)), size - 1
        for number in range(self.count):
            self.table[self.cell(self.at(number))] = number + 1
        return 0

    cdef int add(self, const int* weight) except -1:
        """Add a weight that is not there yet."""
        self.entries = <int*> self.entry_array.fitted((self.count + 1) * self.rank * sizeof(int))
        memcpy(self.at(self.count), weight, self.rank * sizeof(int))
        self.count += 1
        self.table[self.cell(weight)] = self.count
        if 2 * self.count > self.mask:
            self.rehash(2 * self.mask + 2)
        return self.count - 1

    cdef tuple written(self, Py_ssize_t number, int shift):
        return written(self.at(number), self.rank, shift)
