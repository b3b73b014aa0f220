# The formula of Brauer and Klimyk. See ``exact.tensor_product``.


@cython.final
cdef class Klimyk:
    cdef int rank, digits
    cdef int shifted[MAX_RANK]
    cdef Reflection reflections[MAX_RANK]
    cdef WeightSet summands
    cdef Array sums  # 16-bit digits, added without carrying, so that 2^47 weights cannot overflow them
    cdef Array multiplicity, stack

    def __cinit__(self, table, highest, int bits):
        self.rank, self.digits = table.data.rank, bits // 16 + 1
        read_weight(self.shifted, [n + 1 for n in highest])
        read_diagram(self.reflections, table)
        self.summands, self.sums, self.stack = WeightSet(self.rank), Array(), Array()

    cdef inline int count_weight(self, const int* weight) except -1:
        cdef int total[MAX_RANK]
        cdef int i, number, least, sign = 1
        cdef bint on_wall = False
        cdef i64* sums
        for i in range(self.rank):
            total[i] = self.shifted[i] + weight[i]
            on_wall |= total[i] == 0
        while not on_wall:
            least = 0
            for i in range(1, self.rank):
                least = i if total[i] < total[least] else least
            if total[least] > 0:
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
            for i in range(3):
                on_wall |= total[self.reflections[least].node[i]] == 0
        return 0

    cdef int count_orbit(self, dominant, multiplicity, tick) except -1:
        """Walk the tree in which a weight's parent is its reflection at its first negative coefficient."""
        cdef int weight[MAX_RANK]
        cdef int* stack = <int*> self.stack.fitted(self.rank * sizeof(int))
        cdef int* child
        cdef int i, j, first, rank = self.rank
        cdef Py_ssize_t depth = 1, steps = 0
        self.multiplicity = integers([multiplicity >> 16 * k & 0xFFFF for k in range(self.digits)])
        read_weight(stack, dominant)
        while depth:
            stack = <int*> self.stack.fitted((depth + rank) * rank * sizeof(int))
            depth -= 1
            memcpy(weight, stack + depth * rank, rank * sizeof(int))
            self.count_weight(weight)
            first = -1
            for i in range(rank):
                if weight[i] < 0 and first < 0:
                    first = i
                elif weight[i] > 0 and (first < 0 or self.are_joined(i, first)):
                    child = stack + depth * rank
                    memcpy(child, weight, rank * sizeof(int))
                    reflect(self.reflections, child, i)
                    for j in range(i if first < 0 else first, i):
                        if child[j] < 0:
                            break
                    else:
                        depth += 1
            steps += 1
            if steps % (1 << 18) == 0:
                PyErr_CheckSignals()
                tick()
        return 0

    cdef inline bint are_joined(self, int i, int j) noexcept:
        cdef const int* nodes = self.reflections[i].node
        return nodes[0] == j or nodes[1] == j or nodes[2] == j

    cdef dict written(self):
        cdef dict product = {}
        cdef Py_ssize_t number
        cdef int k
        for number in range(self.summands.count):
            count = 0
            for k in reversed(range(self.digits)):
                count = (count << 16) + (<i64*> self.sums.data)[number * self.digits + k]
            if count:
                product[self.summands.written(number, -1)] = count
        return product


def tensor_product(table, highest, character, tick):
    cdef Klimyk formula = Klimyk(table, highest, max(character.values()).bit_length())
    for done, (dominant, multiplicity) in enumerate(character.items()):
        tick(done, len(character))
        formula.count_orbit(dominant, multiplicity, lambda: tick(done, len(character)))
    return formula.written()
