# The graph of B(lambda) in arrays. An element's number is its position in the crystal.

ctypedef struct Place:  # of an element in its string for one node; -1 stands for no element
    int up, down, top, epsilon

ctypedef struct Vertex:
    int weight, height, image  # the last under Lusztig's involution
    int sibling  # the next element of its weight

ctypedef struct Side:  # of a weight, for one node
    int above  # an element of the weight above, plus one
    int deepest  # the largest epsilon


@cython.final
cdef class Graph:
    cdef Py_ssize_t size, rank
    cdef Array place_array, vertex_array, side_array, first_array
    cdef Place* places
    cdef Vertex* vertices
    cdef Side* sides
    cdef int* firsts  # an element of each weight, from which the siblings lead to all others
    cdef WeightSet weights  # numbered by height
    cdef int height

    def __cinit__(self, representation, tick):
        cdef list states = list(representation)
        cdef Py_ssize_t b, i
        self.size, self.rank = len(states), representation.data.rank
        if self.size >= 1 << 30:
            raise OverflowError
        self.place_array, self.vertex_array, self.side_array, self.first_array = [Array() for _ in range(4)]
        self.places = <Place*> self.place_array.fitted(self.size * self.rank * sizeof(Place))
        self.vertices = <Vertex*> self.vertex_array.fitted(self.size * sizeof(Vertex))
        for b in range(self.size):
            for i in range(self.rank):
                self.place(b, i)[0] = Place(-1, -1, b, 0)
        self.weights = WeightSet(self.rank)
        cdef Array queue = self.explore(representation, states, tick)
        self.turn_over(<int*> queue.data, representation.engine.word.opposite)

    cdef inline Place* place(self, Py_ssize_t b, Py_ssize_t i) noexcept:
        return self.places + b * self.rank + i

    cdef inline Side* side(self, Py_ssize_t weight, Py_ssize_t i) noexcept:
        return self.sides + weight * self.rank + i

    cdef inline int first_raising_node(self, int b) noexcept:
        """For any element but the top."""
        cdef int i = 0
        while self.place(b, i).up < 0:
            i += 1
        return i

    cdef int enter(self, int b, const int* weight, int height) except -1:
        cdef int number = self.weights.find(weight)
        if number < 0:
            number = self.weights.add(weight)
            self.sides = <Side*> self.side_array.fitted(self.weights.count * self.rank * sizeof(Side))
            self.firsts = <int*> self.first_array.fitted(self.weights.count * sizeof(int))
            self.firsts[number] = -1
        self.vertices[b] = Vertex(number, height, -1, self.firsts[number])
        self.firsts[number], self.height = b, height
        return 0

    cdef Array explore(self, representation, list states, tick):
        """Apply every f_i, and return the elements by height."""
        cdef dict numbers = dict(zip(states, range(self.size)))
        cdef list shifts = [operator.shift for operator in representation.engine.operators]
        cdef Array queue_array = Array(), roots = simple_roots(representation.data)
        cdef int* queue = <int*> queue_array.fitted(self.size * sizeof(int))
        cdef int weight[MAX_RANK]
        cdef Py_ssize_t done, i, j, found = 1
        cdef int b, c, own
        cdef Side* side
        read_weight(weight, representation.highest)
        self.enter(0, weight, 0)
        for done in range(self.size):
            b = queue[done]
            own = self.vertices[b].weight
            for i in range(self.rank):
                if self.place(b, i).epsilon + self.weights.at(own)[i] <= 0:
                    continue
                c = numbers[shifts[i](states[b], 1)]
                if not self.vertices[c].height:
                    for j in range(self.rank):
                        weight[j] = self.weights.at(own)[j] - (<int*> roots.data)[i * self.rank + j]
                    self.enter(c, weight, self.vertices[b].height + 1)
                    queue[found], found = c, found + 1
                self.place(b, i).down = c
                self.place(c, i)[0] = Place(b, -1, self.place(b, i).top, self.place(b, i).epsilon + 1)
                side = self.side(self.vertices[c].weight, i)
                side[0] = Side(b + 1, max(side.deepest, self.place(c, i).epsilon))
            if done % 4096 == 0:
                PyErr_CheckSignals()
                tick(0)
        return queue_array

    cdef int turn_over(self, const int* queue, opposite) except -1:
        cdef Py_ssize_t done, i
        cdef int b
        self.vertices[0].image = queue[self.size - 1]
        for done in range(1, self.size):
            b = queue[done]
            i = self.first_raising_node(b)
            self.vertices[b].image = self.place(self.vertices[self.place(b, i).up].image, opposite[i]).up
        return 0


cdef Array simple_roots(data):
    """The pairings of each, one after another."""
    nodes = range(data.rank)
    return integers([2 if i == j else data.links[j].get(i, 0) for i in nodes for j in nodes])
