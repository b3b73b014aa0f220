# The shortcuts for e_i and f_i in a Kirillov-Reshetikhin crystal. Its factory is that of a finite B(lambda),
# whose nodes are 1, ..., n, so the node 0 is among the calls that go to the Python method.

cdef inline object stepped_classically(self, i, power, fallback, int sign):
    cdef Factory factory = SLOT_GET(factory_slot, self)
    cdef String string
    cdef i64 steps = 1 if power is ONE else small_natural(power)
    if steps >= 0 and 1 <= small_natural(i) <= factory.rank:
        state = SLOT_GET(state_slot, self)
        string = factory.string(i)
        if string is not None and string.action.fits(state, sign * steps):
            return factory.element(string.small_shift(state, sign * steps))
    return fallback(self, i, power)


def classical_step_method(fallback, int sign):
    def e(self, i, power=ONE):
        return stepped_classically(self, i, power, fallback, -1)

    def f(self, i, power=ONE):
        return stepped_classically(self, i, power, fallback, 1)

    return f if sign > 0 else e
