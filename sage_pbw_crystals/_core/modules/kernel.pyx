# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
"""
The matrices of a module: the compiled twin of ``matrices``, which has the method.

A coefficient that could pass 2^61 raises ``OverflowError``.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport fabs
from libc.stdint cimport int64_t as i64

include "../kernel_arrays.pxi"
include "kernel_entries.pxi"
include "kernel_graph.pxi"

ctypedef struct Column:
    Py_ssize_t start, stop  # among the terms

ctypedef struct Images:  # of one vector, for one node
    Column raised, lowered
    Column power  # F^(exponent), the last one that was needed
    int exponent


@cython.final
cdef class Matrices:
    cdef Graph graph
    cdef Entries entries
    cdef Sums sums, power_sums
    cdef Array term_array, image_array, lengths
    cdef Py_ssize_t term_count, steps
    cdef Term* terms
    cdef object engine
    cdef readonly list states
    cdef readonly dict number
    cdef readonly bint is_sound

    def __cinit__(self, engine, highest):
        self.engine, self.graph = engine, Graph(engine, highest)
        self.states, self.number = self.graph.states, self.graph.number
        self.entries, self.lengths = Entries(), integers(engine.data.lengths)
        self.sums, self.power_sums = Sums(self.entries), Sums(self.entries)
        self.term_array, self.image_array = Array(), Array()
        self.reach([0] * self.graph.rank, None)

    def has(self, content):
        return not self.graph.open_weights if content is None else self.graph.find(content) >= 0

    def numbers(self, content):
        cdef int weight = self.graph.find(content)
        if weight < 0:
            raise KeyError(content)
        return range(self.graph.layers[weight].start, self.graph.layers[weight].stop)

    def reach(self, box, tick):
        """Compute the weights down to this content, or all. Of a whole module, the lower half is copied."""
        cdef Graph graph = self.graph
        cdef int i, weight, middle = 1 << 30
        self.is_sound = False
        cdef list entered = graph.extend(box, tick)
        self.image_array.fitted(len(self.states) * graph.rank * sizeof(Images))
        self.sums.places.fitted(len(self.states) * sizeof(int))
        self.power_sums.places.fitted(len(self.states) * sizeof(int))
        if entered and not graph.open_weights:
            middle = (graph.layers[<int> entered[len(entered) - 1]].height + 1) // 2
        for weight in entered:
            if graph.layers[weight].height > middle:
                self.mirror(middle)
                break
            self.raise_weight(weight, tick)
            for i in range(graph.rank):
                if graph.side(weight, i).above:
                    self.lower_into(weight, i, tick)
        self.is_sound = True

    cdef inline Images* images(self, Py_ssize_t b, Py_ssize_t i) noexcept:
        return <Images*> self.image_array.data + b * self.graph.rank + i

    cdef inline int length(self, int i) noexcept:
        return (<int*> self.lengths.data)[i]

    cdef inline int step(self, tick) except -1:
        self.steps += 1
        if self.steps % 64 == 0:
            PyErr_CheckSignals()
            tick()
        return 0

    cdef inline int append(self, int row, int entry) except -1:
        self.terms = <Term*> self.term_array.fitted((self.term_count + 1) * sizeof(Term))
        self.terms[self.term_count] = Term(row, entry)
        self.term_count += 1
        return 0

    cdef int single(self, Column* column, int row, int n, int i) except -1:
        """Set a column to [n]_i times one vector."""
        self.append(row, self.entries.integer(n, self.length(i)))
        column[0] = Column(self.term_count - 1, self.term_count)
        return 0

    cdef inline int add(self, Sums sums, int node, int sign, int factor, Column column) except -1:
        return sums.add(node, sign, factor, self.terms + column.start, column.stop - column.start)

    cdef int collect(self, Column* column, Sums sums, int node, int n) except -1:
        """Set a column to the sums for a node, divided by [n]."""
        cdef Py_ssize_t k, start = self.term_count
        cdef int entry
        for k in range(sums.count):
            if sums.sums[k].node == node:
                entry = self.entries.quotient(sums.sums + k, n, self.length(node))
                if entry >= 0:
                    self.append(sums.sums[k].row, entry)
        column[0] = Column(start, self.term_count)
        return 0

    cdef int next_power(self, Column* column, bint raising, int i, int n) except -1:
        """Replace a column of the divided power n - 1 by that of the n-th, for the same vector."""
        cdef Py_ssize_t k
        cdef Images* images
        self.power_sums.clear()
        for k in range(column.start, column.stop):
            images = self.images(self.terms[k].row, i)
            self.add(self.power_sums, i, 1, self.terms[k].entry, images.raised if raising else images.lowered)
        return self.collect(column, self.power_sums, i, n)

    cdef int add_power(self, int node, int factor, int i, int n, int b) except -1:
        """Add a multiple of F_i^(n) on a vector."""
        cdef Images* images = self.images(b, i)
        cdef Term itself
        if not n:
            itself = Term(b, self.entries.integer(1, 1))
            return self.sums.add(node, 1, factor, &itself, 1)
        if not 0 < images.exponent <= n:
            images.exponent, images.power = 1, images.lowered
        while images.exponent < n and images.power.start < images.power.stop:
            images.exponent += 1
            self.next_power(&images.power, False, i, images.exponent)
        return self.add(self.sums, node, 1, factor, images.power)

    cdef int divide(self, int i, int least, int pairing, const int* nodes, int count) except -1:
        """From a vector's images, take away and append its terms G(b) with epsilon_i(b) above ``least``."""
        cdef int k, j, multiple, lowest
        cdef const Place* place
        while True:
            lowest = -1
            for k in range(self.sums.count):
                place = self.graph.place(self.sums.sums[k].row, i)
                if self.sums.sums[k].node == i and place.down >= 0 and place.epsilon >= least:
                    lowest = place.epsilon if lowest < 0 else min(lowest, place.epsilon)
            if lowest < 0:
                return 0
            for k in range(self.sums.count):
                place = self.graph.place(self.sums.sums[k].row, i)
                if self.sums.sums[k].node == i and place.down >= 0 and place.epsilon == lowest:
                    multiple = self.entries.quotient(self.sums.sums + k, lowest + pairing, self.length(i))
                    if multiple >= 0:
                        self.append(place.down, multiple)
                        for j in nodes[:count]:
                            self.add(self.sums, j, -1, multiple, self.images(place.down, j).raised)
            least = lowest + 1

    cdef int raise_vector(self, int b, int i, int pairing, const int* reach) except -1:
        """Find each E_j G(b) from those of F_i^(n) G(e_i^n b). Past ``reach[j]`` it has its first term only."""
        cdef int nodes[MAX_RANK]
        cdef int j, count = 0, top = self.graph.place(b, i).top, n = self.graph.place(b, i).epsilon
        cdef Py_ssize_t k, kept
        for j in range(self.graph.rank):
            if self.graph.place(b, j).epsilon <= reach[j]:
                nodes[count], count = j, count + 1
        if not count:
            return 0
        cdef int wanted = count
        if n > reach[i]:
            nodes[count], count = i, count + 1
        self.sums.clear()
        for j in nodes[:count]:
            for k in range(self.images(top, j).raised.start, self.images(top, j).raised.stop):
                self.add_power(j, self.terms[k].entry, i, n, self.terms[k].row)
        self.add_power(i, self.entries.integer(pairing + n + 1, self.length(i)), i, n - 1, top)
        kept = self.term_count
        self.divide(i, n, pairing + 2, nodes, count)
        self.term_count = kept
        for j in nodes[:wanted]:
            self.collect(&self.images(b, j).raised, self.sums, j, 1)
        return 0

    cdef int raise_weight(self, int weight, tick) except -1:
        cdef Graph graph = self.graph
        cdef Layer layer = graph.layers[weight]
        cdef int reach[MAX_RANK]
        cdef int b, i, j, n, above, pairing
        cdef const Place* place
        for j in range(graph.rank):
            above, pairing = graph.side(weight, j).above - 1, graph.weights.at(weight)[j]
            reach[j] = graph.side(above, j).deepest if above >= 0 else -1
            reach[j] = reach[j] if reach[j] + pairing >= 0 else -1
            for b in range(layer.start, layer.stop if above >= 0 else 0):
                place = graph.place(b, j)
                if place.up >= 0:
                    self.single(&self.images(b, j).raised, place.up, place.epsilon + pairing + 1, j)
        for i in range(graph.rank):
            pairing = graph.weights.at(weight)[i]
            for n in range(graph.side(weight, i).deepest, max(0, -pairing - 1), -1):
                for b in range(layer.start, layer.stop):
                    if graph.place(b, i).epsilon == n and graph.first_raising_node(b) == i:
                        self.step(tick)
                        self.raise_vector(b, i, pairing, reach)
        return 0

    cdef int lower_into(self, int weight, int i, tick) except -1:
        cdef Graph graph = self.graph
        cdef Layer above = graph.layers[graph.side(weight, i).above - 1]
        cdef int a
        cdef int pairing = graph.weights.at(weight)[i] + 2
        cdef Py_ssize_t k, start
        cdef Images* images
        cdef Term itself
        for a in range(above.start, above.stop):
            images = self.images(a, i)
            if graph.place(a, i).epsilon + 1 < graph.side(weight, i).deepest:
                self.step(tick)
                self.sums.clear()
                for k in range(images.raised.start, images.raised.stop):
                    self.add(self.sums, i, 1, self.terms[k].entry, self.images(self.terms[k].row, i).lowered)
                if pairing:
                    itself = Term(a, self.entries.integer(abs(pairing), self.length(i)))
                    self.sums.add(i, 1 if pairing > 0 else -1, self.entries.integer(1, 1), &itself, 1)
                start = self.term_count
                self.divide(i, 0, pairing, &i, 1)
                images.lowered = Column(start, self.term_count)
            elif graph.place(a, i).down >= 0:  # further terms would have a larger epsilon
                self.single(&images.lowered, graph.place(a, i).down, graph.place(a, i).epsilon + 1, i)
        return 0

    cdef int mirror(self, int middle) except -1:
        cdef Graph graph = self.graph
        cdef Array array = graph.turned_over(self.engine.word.opposite)
        cdef const int* image = <int*> array.data
        cdef Py_ssize_t b, i, j, weight
        for i, j in enumerate(self.engine.word.opposite):
            PyErr_CheckSignals()
            for weight in range(graph.weights.count):
                for b in range(graph.layers[weight].start, graph.layers[weight].stop):
                    if graph.layers[weight].height > middle:
                        self.copy(&self.images(b, i).raised, self.images(image[b], j).lowered, image)
                    if graph.layers[weight].height >= middle:
                        self.copy(&self.images(b, i).lowered, self.images(image[b], j).raised, image)
        return 0

    cdef int copy(self, Column* column, Column source, const int* image) except -1:
        cdef Py_ssize_t k
        for k in range(source.start, source.stop):
            self.append(image[self.terms[k].row], self.terms[k].entry)
        column[0] = Column(self.term_count - source.stop + source.start, self.term_count)
        return 0

    def size(self):
        arrays = self.term_array.size + self.graph.place_array.size + self.graph.side_array.size
        states = len(self.states) * (150 + 8 * len(self.engine.word.roots))
        return arrays + self.image_array.size + self.entries.size + states

    def polynomial(self, int entry):
        return self.entries.polynomial(entry)

    cdef Column power(self, bint raising, int i, int last, int b) except *:
        """Return a column of a divided power. Its terms are appended to the store, for the caller to drop."""
        cdef Column column = self.images(b, i).raised if raising else self.images(b, i).lowered
        cdef int n = 1
        while n < last and column.start < column.stop:
            PyErr_CheckSignals()
            n += 1
            self.next_power(&column, raising, i, n)
        return column

    def column(self, int sign, int i, n, int b):
        cdef Py_ssize_t k, kept = self.term_count
        cdef Column column
        try:
            column = self.power(sign > 0, i, min(n, 1 << 30), b)
            return [(self.terms[k].row, self.terms[k].entry) for k in range(column.start, column.stop)]
        finally:
            self.term_count = kept

    def matrix(self, int sign, int i, n, columns, places, value, tick):
        cdef dict found = {}, values = {}
        cdef Py_ssize_t k, kept = self.term_count
        cdef int b, last = min(n, 1 << 30)
        cdef Column column
        for b in columns:
            self.step(tick)
            try:
                column, place = self.power(sign > 0, i, last, b), places[b]
                for k in range(column.start, column.stop):
                    entry = values.get(self.terms[k].entry)
                    if entry is None:
                        entry = values[self.terms[k].entry] = value(self.terms[k].entry)
                    found[places[self.terms[k].row], place] = entry
            finally:
                self.term_count = kept
        return found
