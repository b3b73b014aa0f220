# The rule of Littlewood and Richardson, and the keys of an answer. See the same names in ``exact``.

cdef enum:
    MOST_BOXES = 1 << 12  # the search recurses for each row of each strip, on the C stack


@cython.final
cdef class Tableaux:
    cdef int size, letters
    cdef int shape[MAX_RANK + 1]
    cdef int lengths[MAX_RANK + 1]  # of the strips
    cdef Array strips, counts  # for each letter, the boxes that it has put into each row
    cdef WeightSet shapes
    cdef i64 left, most_shapes
    cdef object tick

    cdef int record(self) except -1:
        cdef int number = self.shapes.find(self.shape)
        if number < 0:
            number = self.shapes.add(self.shape)
            self.counts.fitted(self.shapes.count * sizeof(i64))
        (<i64*> self.counts.data)[number] += 1
        self.left = self.left - 1 if self.shapes.count <= self.most_shapes else -1
        if self.left % (1 << 18) == 0:
            PyErr_CheckSignals()
            self.tick(self.shapes.count)
        return 0

    cdef int fill(self, int letter, int row, int boxes, int allowed) except -1:
        """Put the rest of a strip into this row and those below. So many are allowed by the letter before."""
        cdef int* strip = <int*> self.strips.data + (letter + 1) * self.size
        cdef const int* before = strip - self.size
        cdef int k, n, room
        if not boxes:
            if letter + 1 == self.letters:
                return self.record()
            return self.fill(letter + 1, letter + 1, self.lengths[letter + 1], strip[letter])
        for k in range(row, self.size):
            room = self.shape[k - 1] - strip[k - 1] - self.shape[k] if k else boxes
            # The rows below can take as many boxes as this one is longer than the last.
            for n in range(min(room, allowed, boxes), max(1, boxes - self.shape[k] + self.shape[self.size - 1]) - 1, -1):
                self.shape[k], strip[k] = self.shape[k] + n, n
                self.fill(letter, k + 1, boxes - n, allowed - n + before[k])
                self.shape[k], strip[k] = self.shape[k] - n, 0
            if self.left < 0 or boxes > self.shape[k] - self.shape[self.size - 1]:
                break
            allowed += before[k]
        return 0


def littlewood_richardson(nodes, large, small, most, most_shapes, tick):
    cdef Tableaux search = Tableaux()
    cdef int steps[MAX_RANK]
    cdef int order[MAX_RANK]
    cdef int k, number, boxes = 0, rank = len(nodes)
    cdef const int* shape
    for k in range(rank):
        order[k] = nodes[k]
    read_weight(steps, large)
    for k in reversed(range(rank)):
        search.shape[k] = search.shape[k + 1] + steps[order[k]]
    read_weight(steps, small)
    for k in reversed(range(rank)):
        search.lengths[k] = search.lengths[k + 1] + steps[order[k]]
        search.letters += search.lengths[k] > 0
        boxes += min(search.lengths[k], rank + 1)
    if boxes > MOST_BOXES:
        raise OverflowError
    if not boxes:
        return {large: 1}
    search.size, search.left, search.most_shapes, search.tick = rank + 1, min(most, 1 << 62), min(most_shapes, 1 << 62), tick
    search.strips, search.counts, search.shapes = Array(), Array(), WeightSet(rank + 1)
    search.strips.fitted((search.letters + 1) * search.size * sizeof(int))
    search.fill(0, 0, search.lengths[0], search.lengths[0])
    if search.left < 0:
        return None
    cdef dict product = {}
    for number in range(search.shapes.count):
        shape = search.shapes.at(number)
        for k in range(rank):
            steps[order[k]] = shape[k] - shape[k + 1]
        product[tuple([steps[k] for k in range(rank)])] = (<i64*> search.counts.data)[number]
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
