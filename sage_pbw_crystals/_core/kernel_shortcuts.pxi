# Element methods without a Python frame. Each answers a call such as b.f(i) or b.f(i, 3) on a compiled
# operator, and passes every other call to the Python method that it wraps. Fields are reached through
# their descriptors, so nothing here depends on how a given Sage lays out its elements.
#
# The kernels of finite and of affine type both include this. Each defines LIMIT, HEIGHT_LIMIT, is_stand_in,
# and the classes Layout, LinearForm, Operator and Reader, with the methods that are called here.

cdef extern from "Python.h":
    """
    #define SLOT_GET(slot, obj) Py_TYPE(slot)->tp_descr_get(slot, obj, NULL)
    #define SLOT_SET(slot, obj, value) Py_TYPE(slot)->tp_descr_set(slot, obj, value)
    #define TYPE_NEW(cls, args) ((PyTypeObject*) cls)->tp_new((PyTypeObject*) cls, args, NULL)
    #define TYPE_INIT(cls, obj, args) ((PyTypeObject*) cls)->tp_init(obj, args, NULL)
    """
    object SLOT_GET(object slot, object obj)
    int SLOT_SET(object slot, object obj, object value) except -1
    object TYPE_NEW(object cls, object args)
    int TYPE_INIT(object cls, object obj, object args) except -1

cdef object holder_class, state_slot, factory_slot, hash_slot, integer_class
cdef list small_integers
cdef object ONE = 1
cdef Py_ssize_t WEIGHTS_KEPT = 4096


def bind(holder, integer):
    """Name the class that has the slots ``_state``, ``_factory`` and ``_hash``, and Sage's integers."""
    global holder_class, state_slot, factory_slot, hash_slot, integer_class, small_integers
    holder_class, state_slot, factory_slot, hash_slot = holder, holder._state, holder._factory, holder._hash
    integer_class, small_integers = integer, [integer(k) for k in range(-1024, 1024)]


cdef inline Py_ssize_t mixed(const i64* x, Py_ssize_t length) noexcept:
    """Return a hash of some integers. That of their bytes would differ from one process to the next."""
    cdef uint64_t digest = 0
    cdef Py_ssize_t k
    for k in range(length):
        digest = (digest ^ (digest >> 29) ^ <uint64_t> x[k]) * 0x9E3779B97F4A7C15ULL + 1
    return digest >> 4


cdef inline object sage_integer(i64 value):
    return small_integers[value + 1024] if -1024 <= value < 1024 else integer_class(value)


cdef inline i64 small_natural(number) except -2:
    """Return one of Python's or Sage's integers if it is neither negative nor large, and otherwise -1."""
    cdef int overflow
    cdef i64 value
    if type(number) is not int and type(number) is not integer_class:
        return -1
    value = PyLong_AsLongLongAndOverflow(number, &overflow)  # an overflow gives -1
    return value if 0 <= value < LIMIT else -1


cdef inline object found_for(dict by_node, node):
    """Return the entry for a node, or None. An unusual type gives None, as a float can equal a node."""
    kind = type(node)
    if kind is integer_class:  # comparing it with the keys would take several times as long as this
        return by_node.get(PyNumber_Index(node))
    return by_node.get(node) if kind is int or kind is str else None


@cython.final
cdef class ByNode:
    """A dictionary whose keys are nodes, with a list in front of it for the usual labels 0, 1, 2, ..."""

    cdef dict entries
    cdef list by_number

    def __cinit__(self, dict entries not None, rank):
        self.entries = entries
        self.by_number = [None] * (rank + 1)

    cdef inline object get(self, node):
        cdef i64 number = small_natural(node)
        if not 0 <= number < len(self.by_number):
            return found_for(self.entries, node)
        if self.by_number[number] is None:
            self.by_number[number] = self.entries.get(number)
        return self.by_number[number]


@cython.final
cdef class String:
    """What phi_i needs: epsilon_i, minus the pairing of the weight in B(infinity), and that of lambda."""

    cdef Operator action
    cdef LinearForm form
    cdef i64 bound

    cdef inline i64 phi(self, state) except? -1:
        return self.action.epsilon_of(state) - self.form.value_of(state) + self.bound

    cdef inline object small_shift(self, state, i64 power):
        """Return f_i to this power of a state, or e_i for a negative power, or None past the string's end."""
        if power > 0 and self.phi(state) < power:
            return None
        return self.action.small_shift(state, power)


@cython.final
cdef class Factory(Reader):
    cdef object element_class
    cdef tuple arguments
    cdef ByNode plain, starred, strings
    cdef dict weights
    cdef object highest, build
    cdef bint compares_states

    def __cinit__(self, element_class, parent, engine, highest, build, compares_states):
        self.element_class = element_class
        self.arguments = (parent,)
        self.engine = engine
        self.layout = engine.layout
        self.rank = len(highest)
        self.highest = highest
        self.build = build
        self.compares_states = compares_states
        self.plain = ByNode(engine.ready[None, False], len(highest))
        self.starred = ByNode(engine.ready[None, True], len(highest))
        self.strings = ByNode({}, len(highest))
        self.weights = {}

    cdef String string(self, i):
        """Return the ``String`` of a node, or None if lambda is unknown or too large for machine integers."""
        cdef String string = <String> self.strings.get(i)
        if string is not None:
            return string
        number = self.engine.data.number(i)
        if not is_stand_in(self.highest[number]) and self.highest[number] < HEIGHT_LIMIT:
            string = String()
            string.action, string.form = self.engine.operator(i), self.engine.pairing(number)
            string.bound = self.highest[number]
            self.strings.entries[self.engine.data.labels[number]] = string
        return string

    def wrap(self, state):
        return self.element(state)

    cdef inline object element(self, state):
        if state is None:
            return None
        if self.build is not None:
            return self.build(state)
        element = TYPE_NEW(self.element_class, ())
        TYPE_INIT(holder_class, element, self.arguments)
        SLOT_SET(state_slot, element, state)
        SLOT_SET(factory_slot, element, self)
        SLOT_SET(hash_slot, element, None)
        return element


cdef inline object stepped(self, i, power, algorithm, fallback, int sign, bint starred):
    cdef Factory factory
    cdef i64 steps = 1 if power is ONE else small_natural(power)
    if steps >= 0 and algorithm is None:
        factory = SLOT_GET(factory_slot, self)
        state = SLOT_GET(state_slot, self)
        action = factory.starred.get(i) if starred else factory.plain.get(i)
        if action is not None and (<Operator> action).fits(state, sign * steps):
            return factory.element((<Operator> action).small_shift(state, sign * steps))
    return fallback(self, i, power, algorithm)


cdef inline object counted(self, i, algorithm, fallback, bint starred):
    cdef Factory factory
    if algorithm is None:
        factory = SLOT_GET(factory_slot, self)
        state = SLOT_GET(state_slot, self)
        action = factory.starred.get(i) if starred else factory.plain.get(i)
        if action is not None and (<Operator> action).layout.holds(state):
            return sage_integer((<Operator> action).epsilon_of(state))
    return fallback(self, i, algorithm)


# Each shortcut is compiled under the name of its method, which the error for a wrong call shows.

def step_method(fallback, int sign, bint starred):
    def e(self, i, power=ONE, algorithm=None):
        return stepped(self, i, power, algorithm, fallback, -1, False)

    def f(self, i, power=ONE, algorithm=None):
        return stepped(self, i, power, algorithm, fallback, 1, False)

    def e_star(self, i, power=ONE, algorithm=None):
        return stepped(self, i, power, algorithm, fallback, -1, True)

    def f_star(self, i, power=ONE, algorithm=None):
        return stepped(self, i, power, algorithm, fallback, 1, True)

    return ((e, f), (e_star, f_star))[starred][sign > 0]


def epsilon_method(fallback, bint starred):
    def epsilon(self, i, algorithm=None):
        return counted(self, i, algorithm, fallback, False)

    def epsilon_star(self, i, algorithm=None):
        return counted(self, i, algorithm, fallback, True)

    return epsilon_star if starred else epsilon


def string_method(fallback):
    """Return the shortcut for f_i in B(lambda), which stops at the end of the i-string."""

    def f(self, i, power=ONE, algorithm=None):
        cdef Factory factory
        cdef String string
        cdef i64 steps = 1 if power is ONE else small_natural(power)
        if steps >= 0 and algorithm is None:
            factory = SLOT_GET(factory_slot, self)
            state = SLOT_GET(state_slot, self)
            string = factory.string(i)
            if string is not None and string.action.fits(state, steps):
                return factory.element(string.small_shift(state, steps))
        return fallback(self, i, power, algorithm)

    return f


def phi_method(fallback):
    def phi(self, i, algorithm=None):
        cdef Factory factory
        cdef String string
        if algorithm is None:
            factory = SLOT_GET(factory_slot, self)
            state = SLOT_GET(state_slot, self)
            string = factory.string(i)
            if string is not None and factory.layout.holds(state):
                return sage_integer(string.phi(state))
        return fallback(self, i, algorithm)

    return phi


def weight_method(fallback):
    """Return the shortcut for the weight. Sage's are slow to build, so elements of one content share one."""

    def weight(self):
        cdef Factory factory = SLOT_GET(factory_slot, self)
        state = SLOT_GET(state_slot, self)
        if not factory.layout.holds(state):
            return fallback(self)
        content = factory.content(state)
        found = factory.weights.get(content)
        if found is None:
            if len(factory.weights) >= WEIGHTS_KEPT:
                factory.weights.clear()
            found = factory.weights[content] = fallback(self)
        return found

    return weight


def hash_method(fallback):
    def method(self):
        digest = SLOT_GET(hash_slot, self)
        if digest is None:
            digest = (<Factory?> SLOT_GET(factory_slot, self)).layout.digest(SLOT_GET(state_slot, self))
            SLOT_SET(hash_slot, self, digest)
        return digest

    return method


def equality_method(fallback, bint equal):
    def method(self, other):
        cdef Factory factory = SLOT_GET(factory_slot, self)
        if factory.compares_states and type(other) is type(self) and SLOT_GET(factory_slot, other) is factory:
            return (SLOT_GET(state_slot, self) == SLOT_GET(state_slot, other)) == equal
        return fallback(self, other)

    return method
