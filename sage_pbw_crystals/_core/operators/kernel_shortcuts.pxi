# Element methods without a Python frame. Each answers the plain call b.f(i) on a compiled operator and
# passes every other call to the Python method that it wraps. Only CPython's type slots are used, so
# nothing here depends on how a given Sage lays out its elements.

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

cdef object holder_class, state_slot, factory_slot, integer_class
cdef list small_integers
cdef object ONE = 1


def bind(holder, integer):
    """Name the class that has the slots ``_state`` and ``_factory``, and the class of epsilon's values."""
    global holder_class, state_slot, factory_slot, integer_class, small_integers
    holder_class, state_slot, factory_slot = holder, holder._state, holder._factory
    integer_class, small_integers = integer, [integer(k) for k in range(1024)]


@cython.final
cdef class Factory:
    cdef readonly object engine
    cdef object element_class
    cdef tuple arguments
    cdef dict plain, starred

    def __cinit__(self, element_class, parent, engine):
        self.element_class, self.arguments, self.engine = element_class, (parent,), engine
        self.plain, self.starred = engine.ready[None, False], engine.ready[None, True]

    cpdef wrap(self, state):
        if state is None:
            return None
        element = TYPE_NEW(self.element_class, ())
        TYPE_INIT(holder_class, element, self.arguments)
        SLOT_SET(state_slot, element, state)
        SLOT_SET(factory_slot, element, self)
        return element


def step_method(fallback, int sign, bint starred):
    def method(self, i, power=ONE, algorithm=None):
        cdef Factory factory
        cdef PyObject* action
        if power is ONE and algorithm is None:
            factory, state = SLOT_GET(factory_slot, self), SLOT_GET(state_slot, self)
            action = PyDict_GetItem(factory.starred if starred else factory.plain, i)
            if action != NULL and (<Operator> action).fits(state, sign):
                return factory.wrap((<Operator> action).small_shift(state, sign))
        return fallback(self, i, power, algorithm)

    return method


def epsilon_method(fallback, bint starred):
    def method(self, i, algorithm=None):
        cdef Factory factory
        cdef PyObject* action
        cdef i64 epsilon
        if algorithm is None:
            factory, state = SLOT_GET(factory_slot, self), SLOT_GET(state_slot, self)
            action = PyDict_GetItem(factory.starred if starred else factory.plain, i)
            if action != NULL and (<Operator> action).layout.holds(state):
                epsilon = (<Operator> action).small_epsilon(entries(state))
                return small_integers[epsilon] if 0 <= epsilon < 1024 else integer_class(epsilon)
        return fallback(self, i, algorithm)

    return method
