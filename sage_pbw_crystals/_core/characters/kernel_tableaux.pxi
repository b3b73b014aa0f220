# The rule of Littlewood and Richardson, and the keys of an answer. See the same names in ``exact``.


@cython.final
cdef class Tableaux:
    cdef int size, next_length
    cdef int state[2 * MAX_RANK + 2]  # a shape, and the first boxes of its last strip
    cdef int strip[MAX_RANK + 1]
    cdef const int* before  # the state to which a strip is being added
    cdef WeightSet states
    cdef Array counts
    cdef i64 count, left, most_shapes
    cdef object tick

    cdef int record(self) except -1:
        cdef int k, number, rest = self.next_length
        for k in range(self.size if rest else 0):
            self.state[self.size + k] = min(rest, self.strip[k])
            rest -= self.state[self.size + k]
        number = self.states.find(self.state)
        if number < 0:
            number = self.states.add(self.state)
            self.counts.fitted(self.states.count * sizeof(i64))
        (<i64*> self.counts.data)[number] += self.count
        if (<i64*> self.counts.data)[number] >> 62:
            raise OverflowError
        self.left = self.left - 1 if self.states.count <= self.most_shapes else -1
        if self.left % (1 << 18) == 0:
            PyErr_CheckSignals()
            self.tick(self.states.count)
        return 0

    cdef int fill(self, int row, int boxes, int allowed) except -1:
        """Put ``boxes`` more into the rows from this one on. The strip before lets it take ``allowed``."""
        cdef const int* shape = self.before
        cdef int k, n, most, below
        for k in range(row, self.size):
            most = min(shape[k - 1] - shape[k] if k else boxes, allowed, boxes)
            below = shape[k] - shape[self.size - 1]  # the room in the rows below
            for n in range(most, max(1, boxes - below) - 1, -1):
                self.state[k], self.strip[k] = shape[k] + n, n
                if n == boxes:
                    self.record()
                else:
                    self.fill(k + 1, boxes - n, allowed - n + shape[self.size + k])
                if self.left < 0:
                    return 0
            self.state[k], self.strip[k] = shape[k], 0
            if boxes > below:
                break
            allowed += shape[self.size + k]
        return 0


cdef int read_rows(int* rows, const int* order, weight) except -1:
    """Write the rows of a weight's partition, and return how many are not empty."""
    cdef int steps[MAX_RANK]
    cdef int k, count = 0, rank = len(weight)
    read_weight(steps, weight)
    rows[rank] = 0
    for k in reversed(range(rank)):
        rows[k] = rows[k + 1] + steps[order[k]]
        count += rows[k] > 0
    return count


def littlewood_richardson(nodes, large, small, most, most_shapes, tick):
    cdef Tableaux search = Tableaux()
    cdef Array order_array = integers(nodes), counts, weight_array = Array()
    cdef const int* order = <int*> order_array.data
    cdef int lengths[MAX_RANK + 1]
    cdef int k, letter, letters = read_rows(lengths, order, small), rank = len(nodes)
    cdef int size = min(rank + 1, letters + read_rows(search.state, order, large))
    cdef Py_ssize_t number
    cdef WeightSet states
    cdef const int* shape
    if not letters:
        return {large: 1}
    search.size, search.tick, search.count = size, tick, 1
    search.left, search.most_shapes = min(most, 1 << 62), min(most_shapes, 1 << 62)
    search.states, search.counts = WeightSet(2 * size), Array()
    search.states.add(search.state)
    (<i64*> search.counts.fitted(sizeof(i64)))[0] = 1
    for letter in range(letters):
        states, counts, search.next_length = search.states, search.counts, lengths[letter + 1]
        search.states, search.counts = WeightSet(2 * size if search.next_length else size), Array()
        for number in range(states.count):
            search.before, search.count = states.at(number), (<i64*> counts.data)[number]
            memcpy(search.state, search.before, size * sizeof(int))
            search.fill(letter, lengths[letter], search.before[size + letter - 1] if letter else lengths[0])
            if search.left < 0:
                return None
    cdef int* weights = <int*> weight_array.fitted(search.states.count * rank * sizeof(int))
    for number in range(search.states.count):
        shape = search.states.at(number)
        for k in range(min(size, rank)):
            weights[number * rank + order[k]] = shape[k] - (shape[k + 1] if k + 1 < size else 0)
    cdef Array numbers = descending(weights, search.states.count, rank)
    cdef dict product = {}
    for k in (<int*> numbers.data)[:search.states.count]:
        product[written(weights + <Py_ssize_t> k * rank, rank, 0)] = (<i64*> search.counts.data)[k]
    return product


def keyed(counts, tuple labels, make_key, parent, integer):
    cdef dict terms, integers = {}, found = {}
    cdef tuple weight
    cdef Py_ssize_t i
    zero = 0
    for weight, count in counts:
        terms = {}
        for i in range(len(weight)):
            n = weight[i]
            if n is not zero and n:
                value = integers.get(n)
                terms[labels[i]] = integers.setdefault(n, integer(n)) if value is None else value
        value = integers.get(count)
        found[make_key(parent, terms)] = integers.setdefault(count, integer(count)) if value is None else value
    return found
