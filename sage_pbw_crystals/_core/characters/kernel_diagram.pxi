# The simple reflections, on weights that are arrays of machine integers.

# A node has at most three neighbours. Unused seats name the node itself, with the entry 0.
ctypedef struct Reflection:
    int node[3]
    int entry[3]


cdef int read_diagram(Reflection* reflections, table) except -1:
    cdef int i, k
    for i, row in enumerate(table.simple_roots):
        for k, (node, entry) in enumerate([*row[1:], (i, 0), (i, 0), (i, 0)][:3]):
            reflections[i].node[k], reflections[i].entry[k] = node, entry
    return 0


cdef inline void reflect(const Reflection* reflections, int* weight, int i) noexcept:
    cdef int k, n = weight[i]
    for k in range(3):
        weight[reflections[i].node[k]] -= n * reflections[i].entry[k]
    weight[i] = -n
