# The graph of B(lambda) in arrays, entered one weight after another from the top.

ctypedef struct Place:  # of an element in its string for one node; -1 stands for no element
    int up, down, top, epsilon

ctypedef struct Layer:  # one weight; it is open, with no elements, until it is entered
    int start, stop, height

ctypedef struct Side:  # of a weight, for one node
    int above  # the weight above, plus one
    int deepest  # the largest epsilon
    int content


@cython.final
cdef class Graph:
    cdef Py_ssize_t rank
    cdef list states, shifts, open_weights
    cdef dict number
    cdef Array place_array, layer_array, side_array, roots
    cdef Place* places
    cdef Layer* layers
    cdef Side* sides
    cdef WeightSet weights  # by their pairings

    def __cinit__(self, engine, highest):
        cdef int weight[MAX_RANK]
        self.rank, self.roots = engine.data.rank, simple_roots(engine.data)
        self.states, self.number, self.open_weights = [], {}, []
        self.shifts = [operator.shift for operator in engine.operators]
        self.place_array, self.layer_array, self.side_array = Array(), Array(), Array()
        read_weight(weight, highest)
        self.weights = WeightSet(self.rank)
        self.add_weight(weight, 0)
        self.add_element(engine.top)
        self.layers[0].stop = 1
        self.open_below(0, self.open_weights)

    cdef inline Place* place(self, Py_ssize_t b, Py_ssize_t i) noexcept:
        return self.places + b * self.rank + i

    cdef inline Side* side(self, Py_ssize_t weight, Py_ssize_t i) noexcept:
        return self.sides + weight * self.rank + i

    cdef inline int first_raising_node(self, int b) noexcept:
        """Return the first i for which e_i applies to an element other than the top."""
        cdef int i = 0
        while self.place(b, i).up < 0:
            i += 1
        return i

    cdef int add_weight(self, const int* weight, int height) except -1:
        cdef int number = self.weights.add(weight)
        self.sides = <Side*> self.side_array.fitted(self.weights.count * self.rank * sizeof(Side))
        self.layers = <Layer*> self.layer_array.fitted(self.weights.count * sizeof(Layer))
        self.layers[number].height = height
        return number

    cdef int add_element(self, state) except -1:
        cdef Py_ssize_t i, b = len(self.states)
        if b >= 1 << 30:
            raise OverflowError
        self.places = <Place*> self.place_array.fitted((b + 1) * self.rank * sizeof(Place))
        for i in range(self.rank):
            self.place(b, i)[0] = Place(-1, -1, b, 0)
        self.states.append(state)
        self.number[state] = b
        return b

    cdef int find(self, content) except -2:
        """Return the number of the weight with this content, or -1 if it has not been entered."""
        cdef int steps[MAX_RANK]
        cdef int weight[MAX_RANK]
        cdef Py_ssize_t i, j
        if min(content) < 0 or sum(content) >= LARGEST_SUM:
            return -1
        read_weight(steps, content)
        memcpy(weight, self.weights.at(0), self.rank * sizeof(int))
        for i in range(self.rank):
            for j in range(self.rank if steps[i] else 0):
                weight[j] -= steps[i] * (<int*> self.roots.data)[i * self.rank + j]
        cdef int number = self.weights.find(weight)
        return number if number >= 0 and self.layers[number].stop else -1

    cdef int open_below(self, int weight, list opened) except -1:
        cdef int lower[MAX_RANK]
        cdef int i, j, number
        for i in range(self.rank):
            if self.weights.at(weight)[i] + self.side(weight, i).deepest > 0:
                for j in range(self.rank):
                    lower[j] = self.weights.at(weight)[j] - (<int*> self.roots.data)[i * self.rank + j]
                number = self.weights.find(lower)
                if number < 0:
                    number = self.add_weight(lower, self.layers[weight].height + 1)
                    for j in range(self.rank):
                        self.side(number, j).content = self.side(weight, j).content + (i == j)
                    opened.append(number)
                self.side(number, i).above = weight + 1
        return 0

    cdef int enter(self, int weight) except -1:
        """Find the elements of a weight, by applying each f_i to those of the weight above."""
        cdef int i, a, b, above
        cdef Side* side
        self.layers[weight].start = len(self.states)
        for i in range(self.rank):
            side = self.side(weight, i)
            above = side.above - 1
            if above < 0:
                continue
            for a in range(self.layers[above].start, self.layers[above].stop):
                if self.place(a, i).epsilon + self.weights.at(above)[i] > 0:
                    state = self.shifts[i](self.states[a], 1)
                    known = self.number.get(state)
                    b = self.add_element(state) if known is None else known
                    self.place(a, i).down = b
                    self.place(b, i)[0] = Place(a, -1, self.place(a, i).top, self.place(a, i).epsilon + 1)
                    side.deepest = max(side.deepest, self.place(b, i).epsilon)
        self.layers[weight].stop = len(self.states)
        return 0

    cdef list extend(self, box, tick):
        """Enter the weights down to this content, or all, and return the new ones by height."""
        cdef int bounds[MAX_RANK]
        cdef int i, weight, height = 0
        cdef list entered = [], opened = self.open_weights
        cdef dict waiting = {}
        for i in range(self.rank):
            bounds[i] = 1 << 30 if box is None else min(box[i], 1 << 30)
        self.open_weights = []
        while True:
            for weight in opened:
                i = 0
                while i < self.rank and self.side(weight, i).content <= bounds[i]:
                    i += 1
                if i < self.rank:
                    self.open_weights.append(weight)
                else:
                    waiting.setdefault(self.layers[weight].height, []).append(weight)
            if not waiting:
                return entered
            opened, height = [], height + 1 if height + 1 in waiting else min(waiting)
            for weight in waiting.pop(height):
                self.enter(weight)
                self.open_below(weight, opened)
                entered.append(weight)
                if len(entered) % 256 == 0:
                    PyErr_CheckSignals()
                    tick()

    cdef Array turned_over(self, opposite):
        """Return each element's image under Lusztig's involution, found from that of an element above it."""
        cdef Array array = integers(opposite), images = Array()
        cdef int* image = <int*> images.fitted(len(self.states) * sizeof(int))
        cdef int b, i
        image[0] = len(self.states) - 1
        for b in range(1, len(self.states)):
            i = self.first_raising_node(b)
            image[b] = self.place(image[self.place(b, i).up], (<int*> array.data)[i]).up
        return images


cdef Array simple_roots(data):
    """Return the pairings of each simple root with the coroots, one root after another."""
    nodes = range(data.rank)
    return integers([2 if i == j else data.links[j].get(i, 0) for i in nodes for j in nodes])
