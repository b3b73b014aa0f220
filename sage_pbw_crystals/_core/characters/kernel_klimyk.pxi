# The formula of Brauer and Klimyk. See ``exact.tensor_product``.

cdef enum:
    BLOCK = 4


cdef inline void copy_weight(int* target, const int* weight, Py_ssize_t rank) noexcept:
    """Copy a weight in whole blocks, which the compiler does without calling a function."""
    cdef Py_ssize_t i = 0
    while i < rank:
        memcpy(target + i, weight + i, BLOCK * sizeof(int))
        i += BLOCK


@cython.final
cdef class Orbit:
    """The tree in which a weight's parent is its reflection at its first negative coefficient."""

    cdef Reflection reflections[MAX_RANK]
    cdef Array stack  # each weight is padded to whole blocks, and followed by a sign
    cdef Py_ssize_t rank, stride, depth, steps
    cdef object tick

    def __cinit__(self, table):
        self.rank, self.stack = table.data.rank, Array()
        self.stride = (self.rank + BLOCK - 1) // BLOCK * BLOCK + 1
        read_diagram(self.reflections, table)

    cdef int start(self, dominant, tick) except -1:
        cdef int* top = <int*> self.stack.fitted(self.stride * sizeof(int))
        read_weight(top, dominant)
        top[self.stride - 1], self.depth, self.tick = 1, 1, tick
        return 0

    cdef inline int take(self, int* weight) noexcept:
        """Write the next weight of the orbit into ``weight``. Return its sign, or 0 at the end."""
        if not self.depth:
            return 0
        self.depth -= 1
        cdef const int* top = <int*> self.stack.data + self.depth * self.stride
        copy_weight(weight, top, self.rank)
        return top[self.stride - 1]

    cdef inline int* push(self, const int* weight, int i, int sign) noexcept:
        cdef int* child = <int*> self.stack.data + self.depth * self.stride
        copy_weight(child, weight, self.rank)
        reflect(self.reflections, child, i)
        child[self.stride - 1] = sign
        self.depth += 1
        return child

    cdef inline int descend(self, const int* weight, int sign) except -1:
        """Push a weight's children. Past its first negative node, only that node's neighbours give any."""
        cdef int i, j, k, first = 0
        cdef const int* child
        self.stack.fitted((self.depth + self.rank) * self.stride * sizeof(int))
        while first < self.rank and weight[first] >= 0:
            if weight[first]:
                self.push(weight, first, -sign)
            first += 1
        for k in range(3 if first < self.rank else 0):
            i = self.reflections[first].node[k]
            if i > first and weight[first] + 3 * weight[i] >= 0:  # no Cartan entry is below -3
                child = self.push(weight, i, -sign)
                for j in range(first, i):
                    if child[j] < 0:
                        self.depth -= 1
                        break
        self.steps += 1
        if self.steps % (1 << 12) == 0:
            PyErr_CheckSignals()
            self.tick()
        return 0


@cython.final
cdef class Klimyk:
    cdef int rank, digits, node_count
    cdef int nodes[MAX_RANK]  # those whose reflections straighten a weight
    cdef bint is_node[MAX_RANK]
    cdef int shifted[MAX_RANK]
    cdef Reflection reflections[MAX_RANK]
    cdef WeightSet summands
    cdef Array sums  # 16-bit digits, added without carrying, so that 2^47 weights cannot overflow them
    cdef Array multiplicity
    cdef Orbit orbit

    def __cinit__(self, table, highest, nodes, int bits):
        for i in nodes:
            self.nodes[self.node_count], self.is_node[<int> i] = i, True
            self.node_count += 1
        self.rank, self.digits = table.data.rank, bits // 16 + 1
        read_weight(self.shifted, [n + 1 for n in highest])
        read_diagram(self.reflections, table)
        self.summands, self.orbit = WeightSet(self.rank), Orbit(table)
        self.sums, self.multiplicity = Array(), Array()

    cdef inline int count_weight(self, const int* weight) except -1:
        cdef int total[MAX_RANK]
        cdef int i, number, least, lowest, sign = 1
        cdef bint on_wall = False
        cdef i64* sums
        for i in range(self.rank):
            total[i] = self.shifted[i] + weight[i]
            on_wall |= (total[i] == 0) & self.is_node[i]
        while not on_wall:
            least, lowest = 0, 1
            for i in self.nodes[:self.node_count]:
                least, lowest = i if total[i] < lowest else least, min(total[i], lowest)
            if lowest > 0:
                number = self.summands.find(total)
                if number < 0:
                    number = self.summands.add(total)
                    self.sums.fitted(self.summands.count * self.digits * sizeof(i64))
                sums = <i64*> self.sums.data + <Py_ssize_t> number * self.digits
                for i in range(self.digits):
                    sums[i] += sign * (<int*> self.multiplicity.data)[i]
                break
            reflect(self.reflections, total, least)
            sign = -sign
            for i in self.reflections[least].node[:3]:
                on_wall |= (total[i] == 0) & self.is_node[i]
        return 0

    cdef int count_orbit(self, dominant, multiplicity, tick) except -1:
        cdef int weight[MAX_RANK]
        cdef int* digits = <int*> self.multiplicity.fitted(self.digits * sizeof(int))
        cdef int k
        for k in range(self.digits):
            digits[k], multiplicity = multiplicity & 0xFFFF, multiplicity >> 16
        self.orbit.start(dominant, tick)
        while self.orbit.take(weight):
            self.count_weight(weight)
            self.orbit.descend(weight, 1)
        return 0

    cdef dict written(self):
        cdef dict product = {}
        cdef Array numbers = descending(self.summands.entries, self.summands.count, self.rank)
        cdef Py_ssize_t number
        cdef int k
        for number in (<int*> numbers.data)[:self.summands.count]:
            count = 0
            for k in reversed(range(self.digits)):
                count = (count << 16) + (<i64*> self.sums.data)[number * self.digits + k]
            if count:
                product[self.summands.written(number, -1)] = count
        return product


def tensor_product(table, highest, nodes, character, tick):
    cdef Klimyk formula = Klimyk(table, highest, nodes, max(character.values()).bit_length())
    cdef Py_ssize_t done = 0
    report = lambda: tick(done, len(character))
    report()
    for done, (dominant, multiplicity) in enumerate(character.items()):
        formula.count_orbit(dominant, multiplicity, report)
    return formula.written()


def steps_down(table, highest, terms):
    cdef Klimyk formula = Klimyk(table, highest, range(table.data.rank), 0)
    cdef int* multiplicity = <int*> formula.multiplicity.fitted(sizeof(int))
    cdef int weight[MAX_RANK]
    cdef int i, n, entry
    pairings = table.pairings
    for root, n, multiplicity[0] in terms:
        memset(weight, 0, formula.rank * sizeof(int))
        for i, entry in pairings[root]:
            weight[i] = -n * entry
        formula.count_weight(weight)
    return formula.written()


def tensor_multiplicity(table, highest, box, bits, most, moving, fixed, tick):
    cdef Freudenthal formula = Freudenthal(table, bits)
    cdef Orbit orbit = Orbit(table)
    cdef int weight[MAX_RANK]
    cdef int offset[MAX_RANK]
    cdef int argument[MAX_RANK]
    cdef int i, sign, number, least, rank = table.data.rank
    read_weight(offset, fixed)
    orbit.start(moving, lambda: tick(formula.weights.count, formula.weights.count))
    if formula.run(highest, box, most, tick) is None:
        return None
    cdef Array array = Array()
    cdef i64* signs = <i64*> array.fitted(formula.weights.count * sizeof(i64))
    while (sign := orbit.take(weight)):
        for i in range(rank):
            argument[i] = weight[i] - offset[i]
        while True:
            least = 0
            for i in range(1, rank):
                least = i if argument[i] < argument[least] else least
            if argument[least] >= 0:
                break
            reflect(formula.reflections, argument, least)
        number = formula.weights.find(argument)
        if number >= 0:
            signs[number] += sign
            orbit.descend(weight, sign)
    total = 0
    for number in range(formula.weights.count):
        if signs[number]:
            total += signs[number] * written_number(formula.multiplicity(number), formula.digits)
    return total
