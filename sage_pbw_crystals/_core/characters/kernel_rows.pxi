# Klimyk's formula one row at a time. See ``row_by_row.straightened``.
#
# A term is the number of its orbit, its product of signs, and its rows. Counts are taken modulo a power of two
# that exceeds every multiplicity of the factor, and so every one of the answer.

cdef inline void add_digits(u32* total, const u32* digits, int size, bint subtracts) noexcept:
    cdef u64 carry = subtracts
    cdef int k
    for k in range(size):
        carry += <u64> total[k] + <u32> (~digits[k] if subtracts else digits[k])
        total[k], carry = <u32> carry, carry >> 32


cdef inline bint is_zero(const u32* digits, int size) noexcept:
    cdef int k
    for k in range(size):
        if digits[k]:
            return False
    return True


def straightened(str letter, rows, list counts, list steps, wanted, settled, most, tick):
    cdef int size = max(counts).bit_length() // 32 + 2, done, place, target, flip, number, k, needed
    cdef int shifted[MAX_RANK]
    cdef int longer[MAX_RANK + 2]
    cdef bint has_signs = letter != "A", is_d = letter == "D"
    cdef Py_ssize_t old, step, room = min(most, 1 << 30)
    cdef WeightSet before, terms = WeightSet(2), targets = WeightSet(1)
    cdef Array old_sums, starts, choices, sums = Array()
    cdef const int* term
    cdef const int* choice
    cdef const u32* count
    read_weight(shifted, rows)
    for longer[0] in wanted:
        targets.add(longer)
    sums.fitted(len(counts) * size * sizeof(u32))
    for number in range(len(counts)):
        longer[0], longer[1] = number, 1
        terms.add(longer)
        for k in range(size):
            (<u32*> sums.data)[number * size + k] = counts[number] >> 32 * k & 0xFFFFFFFF
    for done in range(len(rows)):
        before, old_sums, terms, sums = terms, sums, WeightSet(done + 3), Array()
        needed = settled[done]
        if needed > done + 1:
            return []
        starts = integers([0, *accumulate(map(len, steps[done]))])
        choices = integers([n for pairs in steps[done] for pair in pairs for n in pair])
        for old in range(before.count):
            term, count = before.at(old), <u32*> old_sums.data + old * size
            if old % (1 << 14) == 0:
                PyErr_CheckSignals()
                tick(done)
            if is_zero(count, size):
                continue
            for step in range((<int*> starts.data)[term[0]], (<int*> starts.data)[term[0] + 1]):
                choice = <int*> choices.data + 2 * step
                if abs(choice[0]) >= LARGEST_SUM:
                    raise OverflowError
                target = shifted[done] + choice[0]
                flip = -1 if target < 0 and has_signs else 1
                target, place = flip * target, 0
                if targets.count and targets.find(&target) < 0:
                    continue
                while place < done and term[place + 2] < target:
                    place += 1
                if (place < done and term[place + 2] == target) or (not target and has_signs and not is_d):
                    continue
                longer[0], longer[place + 2] = choice[1], target
                memcpy(longer + 2, term + 2, place * sizeof(int))
                memcpy(longer + place + 3, term + place + 2, (done - place) * sizeof(int))
                if needed and longer[needed + 1] != targets.at(needed - 1)[0]:
                    continue
                longer[1] = term[1] * flip if is_d and longer[2] else 1
                number = terms.find(longer)
                if number < 0:
                    number = terms.add(longer)
                    sums.fitted(terms.count * size * sizeof(u32))
                add_digits(<u32*> sums.data + <Py_ssize_t> number * size, count, size, (done - place + (flip < 0 and not is_d)) % 2)
            if terms.count > room:
                return None
    found = []
    for old in range(terms.count):
        term, count = terms.at(old), <u32*> sums.data + old * size
        if not is_zero(count, size):
            found.append(((*[term[k] for k in range(terms.rank - 1, 2, -1)], term[1] * term[2]), written_number(count, size)))
    return found
