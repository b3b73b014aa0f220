# The order of an answer. See ``exact.in_order``.

cdef inline bint is_greater(const int* weight, const int* other, Py_ssize_t rank) noexcept:
    cdef Py_ssize_t i
    for i in range(rank):
        if weight[i] != other[i]:
            return weight[i] > other[i]
    return False


cdef Array descending(const int* weights, Py_ssize_t count, Py_ssize_t rank):
    """Return the numbers of the weights from the lexicographically largest down, by a merge sort."""
    cdef Array numbers = Array(), spare = Array()
    cdef int* old = <int*> numbers.fitted(count * sizeof(int))
    cdef int* new = <int*> spare.fitted(count * sizeof(int))
    cdef Py_ssize_t k, left, right, middle, end, run = 1
    for k in range(count):
        old[k] = k
    while run < count:
        end = 0
        while end < count:
            left, middle, end = end, min(end + run, count), min(end + 2 * run, count)
            right = middle
            for k in range(left, end):
                if left == middle or (right < end and is_greater(weights + old[right] * rank, weights + old[left] * rank, rank)):
                    new[k], right = old[right], right + 1
                else:
                    new[k], left = old[left], left + 1
        numbers, spare, old, new, run = spare, numbers, new, old, 2 * run
    return numbers
