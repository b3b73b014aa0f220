# The formulas of rank_two.py, on machine integers. A change to one must be made to the other.

cdef void four_term(i64* x, const int* at) noexcept:
    cdef i64 a = x[at[0]], b = x[at[1]], c = x[at[2]], d = x[at[3]]
    cdef i64 p = least(a + least(b, d), c + d)
    cdef i64 q = least(2 * a + least(b, d), 2 * c + d)
    x[at[0]], x[at[1]], x[at[2]], x[at[3]] = a + b + c - p, 2 * p - q, q - p, b + 2 * c + d - q


cdef void six_term(i64* x, const int* at) noexcept:
    cdef i64 a = x[at[0]], b = x[at[1]], c = x[at[2]], d = x[at[3]], e = x[at[4]], f = x[at[5]]
    cdef i64 ac = least(a, c), ce = least(c, e)
    cdef i64 inner = least(a + b + 2 * ce, ac + d + 2 * e)
    cdef i64 p = least(a + b + 2 * c + d, inner + f)
    cdef i64 head = least(3 * c + d, 3 * ce + f)
    cdef i64 tail = d + 2 * e + f + ac + ce
    cdef i64 q = least(least(2 * a + 2 * b + head, 2 * ac + 2 * d + 3 * e + f), a + b + tail)
    cdef i64 r = least(least(3 * a + 2 * b + head, 3 * ac + 2 * d + 3 * e + f), 2 * a + b + tail)
    cdef i64 s = least(2 * a + 2 * b + 3 * c + d + least(a + b + head, tail), 2 * f + 3 * inner)
    x[at[0]], x[at[1]], x[at[2]] = a + b + 2 * c + d + e - p, 3 * p - s, s - p - q
    x[at[3]], x[at[4]], x[at[5]] = 3 * q - r - s, r - q, b + 3 * c + 2 * d + 3 * e + f - r


cdef inline void run_move(i64* x, const Step* move) noexcept:
    cdef i64 a, b, c, low
    cdef int p = move.at[0], q = move.at[1], r = move.at[2]
    if move.code == 3:
        a, b, c = x[p], x[q], x[r]
        low = least(a, c)
        x[p], x[q], x[r] = a + b - low, low, b + c - low
    elif move.code == 4:
        four_term(x, move.at)
    else:
        six_term(x, move.at)


cdef int G2_ORDER[2][6]
G2_ORDER[0][:] = [0, 1, 2, 3, 4, 5]
G2_ORDER[1][:] = [5, 4, 3, 2, 1, 0]


cdef inline void g2_moved(const i64* x, const Step* block, i64* moved) noexcept:
    cdef int k
    for k in range(5):
        moved[k] = x[block.at[k]]
    moved[5] = 0
    six_term(moved, G2_ORDER[block.code - G2_SHORT])


cdef inline void block_counts(const i64* x, const Step* block, i64* right, i64* left) noexcept:
    cdef i64 a = x[block.at[0]], b = x[block.at[1]], excess
    cdef i64 moved[6]
    if block.code == A2:
        right[0], left[0] = b, a
    elif block.code < G2_SHORT:
        excess = (2 if block.code == B2_SHORT else 1) * (a - x[block.at[2]])
        right[0], left[0] = b + positive(-excess), b + positive(excess)
    else:
        g2_moved(x, block, moved)
        right[0] = moved[5]
        left[0] = moved[5] + b - x[block.at[3]] + (3 if block.code == G2_SHORT else 1) * (a - x[block.at[4]])


cdef inline void block_shift(i64* x, const Step* block, i64 power) noexcept:
    cdef i64 moved[6]
    cdef i64 excess, first, odd, rest
    cdef int k, a = block.at[0], b = block.at[1], c
    if block.code == A2:
        x[a] -= power
        x[b] += power
    elif block.code < G2_SHORT:
        c = block.at[2]
        if power < 0:
            a, c, power = c, a, -power
        excess = positive(x[a] - x[c])
        if block.code == B2_SHORT:
            first = least(power, excess)
            rest = power - first
            x[a], x[b], x[c] = x[a] - first, x[b] + first - rest, x[c] + rest
        else:
            first = least(power, excess >> 1)
            odd = least(power - first, excess & 1)
            rest = power - first - odd
            x[a], x[b], x[c] = x[a] - 2 * first - odd, x[b] + first - rest, x[c] + odd + 2 * rest
    else:
        g2_moved(x, block, moved)
        moved[5] += power
        six_term(moved, G2_ORDER[block.code - G2_SHORT])
        for k in range(5):
            x[block.at[k]] = moved[k]
