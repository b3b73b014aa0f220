# Freudenthal's formula. See ``exact.multiplicities`` for the method.

cdef enum:
    SPARE_DIGITS = 2  # a tail is at most the multiplicity times the gap, and that is below 2^32


cdef inline void add_multiple(u32* total, const u32* number, u64 factor, int digits) noexcept:
    cdef u64 carry = 0
    cdef int k
    for k in range(digits):
        carry += total[k] + factor * number[k]
        total[k] = <u32> carry
        carry >>= 32


cdef inline void divide(u32* number, u64 divisor, int digits) noexcept:
    cdef u64 rest = 0
    cdef int k
    for k in reversed(range(digits)):
        rest = rest << 32 | number[k]
        number[k] = <u32> (rest // divisor)
        rest %= divisor


cdef object written_number(const u32* number, int digits):
    cdef int k
    while digits > 2 and not number[digits - 1]:
        digits -= 1
    value = <u64> number[digits - 1] << 32 | number[digits - 2]
    for k in reversed(range(digits - 2)):
        value = value << 32 | number[k]
    return value


@cython.final
cdef class RootClasses:
    cdef Array representatives, sizes, of_root
    cdef int count


@cython.final
cdef class Freudenthal:
    cdef object table
    cdef int rank, root_count, digits
    cdef int lengths[MAX_RANK]
    cdef Reflection reflections[MAX_RANK]
    cdef bytes coefficients
    # For each root, from starts[root] on: a node, the pairing with it, and the reflection in it.
    cdef Array starts, pairings
    cdef WeightSet weights
    cdef Array contents, numbers, offsets  # each weight has its multiplicity and its tails among the numbers
    cdef list classes

    def __cinit__(self, table, int bits):
        cdef int i
        self.table, self.rank, self.root_count = table, table.data.rank, len(table.coefficients)
        self.digits = bits // 32 + SPARE_DIGITS
        read_diagram(self.reflections, table)
        for i, length in enumerate(table.data.lengths):
            self.lengths[i] = length
        self.coefficients = b"".join(table.coefficients)
        starts, pairings = [0], []
        for row, images in zip(table.pairings, table.reflections):
            for node, n in row:
                pairings += (node, n, images[node])
            starts.append(len(pairings))
        self.starts, self.pairings = integers(starts), integers(pairings)
        self.weights = WeightSet(self.rank)
        self.contents, self.numbers, self.offsets = Array(), Array(), Array()

    cdef inline const unsigned char* root(self, Py_ssize_t number) noexcept:
        return <const unsigned char*> self.coefficients + number * self.rank

    cdef inline bint add_root(self, int* weight, int root, int sign) noexcept:
        """Add or subtract a root in place. Return whether a weight that was dominant still is."""
        cdef const int* starts = <int*> self.starts.data
        cdef const int* pairings = <int*> self.pairings.data
        cdef int k, signs = 0
        for k in range(starts[root], starts[root + 1], 3):
            weight[pairings[k]] += sign * pairings[k + 1]
            signs |= weight[pairings[k]]
        return signs >= 0

    cdef inline int reflected_root(self, int root, int i) noexcept:
        cdef const int* starts = <int*> self.starts.data
        cdef const int* pairings = <int*> self.pairings.data
        cdef int k
        for k in range(starts[root], starts[root + 1], 3):
            if pairings[k] == i:
                return pairings[k + 2]
        return root

    cdef bint find_weights(self, highest, box, Py_ssize_t most) except -1:
        cdef int weight[MAX_RANK]
        cdef int sides[MAX_RANK]
        cdef int i, root
        cdef int* content
        cdef Py_ssize_t number = 0, rank = self.rank
        cdef Array support_array = Array()
        cdef u64* supports = <u64*> support_array.fitted(self.root_count * sizeof(u64))
        cdef u64 steps
        for root, support in enumerate(self.table.compound_supports):
            supports[root] = support
        read_weight(weight, highest)
        for i, side in enumerate(box):
            sides[i] = side
        self.weights.add(weight)
        while number < self.weights.count <= most:
            memcpy(weight, self.weights.at(number), rank * sizeof(int))
            steps = 0
            for i in range(min(rank, 64)):
                steps |= <u64> (weight[i] > 1) << i
            for root in range(self.root_count):
                if supports[root] & steps:
                    continue
                if self.add_root(weight, root, -1) and self.weights.find(weight) < 0:
                    content = <int*> self.contents.fitted((self.weights.count + 1) * rank * sizeof(int))
                    for i in range(rank):
                        content[self.weights.count * rank + i] = content[number * rank + i] + self.root(root)[i]
                        if content[self.weights.count * rank + i] > sides[i]:
                            break
                    else:
                        self.weights.add(weight)
                self.add_root(weight, root, 1)
            number += 1
            if number % 1024 == 0:
                PyErr_CheckSignals()
        self.contents.fitted(rank * sizeof(int))
        return self.weights.count <= most

    cdef list by_height(self):
        cdef const int* content = <int*> self.contents.data
        cdef Py_ssize_t number, i, height
        cdef dict levels = {}
        for number in range(self.weights.count):
            height = 0
            for i in range(self.rank):
                height += content[number * self.rank + i]
            levels.setdefault(height, []).append(number)
        return [number for height in sorted(levels) for number in levels[height]]

    cdef RootClasses root_classes(self, const int* weight):
        """Return the orbits of the roots under this weight's stabiliser, as ``RootTable.classes`` does."""
        cdef RootClasses classes = RootClasses()
        classes.representatives, classes.sizes, classes.of_root = Array(), Array(), Array()
        cdef int* representatives = <int*> classes.representatives.fitted(self.root_count * sizeof(int))
        cdef int* sizes = <int*> classes.sizes.fitted(self.root_count * sizeof(int))
        cdef int* of_root = <int*> classes.of_root.fitted(self.root_count * sizeof(int))
        cdef const int* starts = <int*> self.starts.data
        cdef const int* pairings = <int*> self.pairings.data
        cdef int root, k
        for root in range(self.root_count):
            for k in range(starts[root], starts[root + 1], 3):
                if pairings[k + 1] < 0 and not weight[pairings[k]]:
                    of_root[root] = of_root[pairings[k + 2]]
                    break
            else:
                of_root[root], representatives[classes.count] = classes.count, root
                classes.count += 1
            sizes[of_root[root]] += 1
        return classes

    cdef int make_room(self) except -1:
        cdef Py_ssize_t* offsets = <Py_ssize_t*> self.offsets.fitted((self.weights.count + 1) * sizeof(Py_ssize_t))
        cdef Py_ssize_t number
        cdef dict known = {}
        self.classes = []
        for number in range(self.weights.count):
            walls = tuple([i for i in range(self.rank) if not self.weights.at(number)[<int> i]])
            if walls not in known:
                known[walls] = self.root_classes(self.weights.at(number))
            self.classes.append(known[walls])
            offsets[number + 1] = offsets[number] + (1 + (<RootClasses> known[walls]).count) * self.digits
        self.numbers.fitted(offsets[self.weights.count] * sizeof(u32))
        return 0

    cdef inline u32* multiplicity(self, Py_ssize_t number) noexcept:
        return <u32*> self.numbers.data + (<Py_ssize_t*> self.offsets.data)[number]

    cdef int compute(self, Py_ssize_t number) except -1:
        cdef RootClasses classes = self.classes[number]
        cdef const int* weight = self.weights.at(number)
        cdef const int* content = <int*> self.contents.data + number * self.rank
        cdef u32* total = self.multiplicity(number)
        cdef u32* tail
        cdef int above[MAX_RANK]
        cdef int i, k, root, other, digits = self.digits
        cdef i64 product
        cdef double gap = 0
        for i in range(self.rank):
            gap += <double> content[i] * self.lengths[i] * (self.weights.at(0)[i] + weight[i] + 2)
        if gap >= 2.0 ** 31:  # each product below is less than the gap
            raise OverflowError
        for k in range(classes.count):
            root = (<int*> classes.representatives.data)[k]
            memcpy(above, weight, self.rank * sizeof(int))
            self.add_root(above, root, 1)
            product = 0
            for i in range(self.rank):
                product += <i64> self.root(root)[i] * self.lengths[i] * above[i]
            i = 0
            while i < self.rank:
                if above[i] < 0:
                    reflect(self.reflections, above, i)
                    root = self.reflected_root(root, i)
                    i = min(i, min(self.reflections[i].node[0], min(self.reflections[i].node[1], self.reflections[i].node[2])))
                else:
                    i += 1
            other = self.weights.find(above)
            if other >= 0:
                tail = total + (1 + k) * digits
                i = (<int*> (<RootClasses> self.classes[other]).of_root.data)[root]
                memcpy(tail, self.multiplicity(other) + (1 + i) * digits, digits * sizeof(u32))
                add_multiple(tail, self.multiplicity(other), product, digits)
                add_multiple(total, tail, 2 * (<int*> classes.sizes.data)[k], digits)
        divide(total, <u64> gap, digits)
        return 0

    cdef list run(self, highest, box, most, tick):
        """Return the numbers of the weights from the top down, or None if there are too many."""
        cdef Py_ssize_t done
        if not self.find_weights(highest, box, min(most, 1 << 29)):
            return None
        self.make_room()
        order = self.by_height()
        self.multiplicity(0)[0] = 1
        for done in range(1, len(order)):
            self.compute(order[done])
            if done % 256 == 0:
                PyErr_CheckSignals()
                tick(done, len(order))
        return order


def multiplicities(table, highest, box, bits, most, bint last_only, tick):
    cdef Freudenthal formula = Freudenthal(table, bits)
    order = formula.run(highest, box, most, tick)
    if order is None:
        return None
    return {
        formula.weights.written(number, 0): written_number(formula.multiplicity(number), formula.digits)
        for number in (order[len(order) - 1 :] if last_only else order)
    }
