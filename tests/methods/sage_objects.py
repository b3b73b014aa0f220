"""The methods that every parent, element and set has from Sage."""

from itertools import islice

from doctest_environment import ZZ, Hom, Partitions, Sets, load, loads, oo
from scene import members


def sage_object(t, s, o, path):
    def renamed(_):
        name = repr(o)
        o.reset_name()
        return name

    t.equals("dumps", o, view=loads)
    t.equals("dump save", o, path, view=lambda _: load(path))
    t.equals("rename", "x", "x", view=renamed)
    t.equals("reset_name", repr(o), view=lambda _: repr(o))
    t.equals("get_custom_name", None)


def parent(t, s, o, path):
    def image(f):
        return f(x)

    x = o.an_element()
    t.equals("category", True, view=lambda category: o in category and category.is_subcategory(Sets()))
    t.gives("categories", lambda: o.category().all_super_categories())
    t.equals("parent", type(o))
    t.equals("an_element random_element", True, view=o.__contains__)
    t.equals("some_elements", {True}, view=lambda found: {e in o for e in islice(found, 5)})
    t.equals("is_parent_of", True, x)
    t.equals("is_empty", False)
    t.equals("is_exact", True)
    t.gives("is_finite", lambda: len(members(o)) < 200)
    t.equals("construction coerce_embedding", None)
    t.equals("Hom", (o, o, x), o, view=lambda H: (H.domain(), H.codomain(), H.identity()(x)))
    t.equals("hom", x, lambda e: e, o, view=image)
    t.equals("coerce", x, x)
    t.equals("coerce_map_from convert_map_from", x, o, view=image)
    t.equals("has_coerce_map_from", False, Partitions())
    t.equals("get_action", None, Partitions())
    t.equals("cartesian_product", [o, o], o, view=lambda P: list(P.cartesian_factors()))
    t.refuses("register_action", "action", None)
    t.refuses("register_coercion register_conversion", "codomain", Hom(ZZ, ZZ).identity())
    t.refuses("register_embedding", "before use", None)
    t.refuses(
        "gens_dict gens_dict_recursive inject_variables latex_name latex_variable_names", "no named variables"
    )
    t.refuses("objgen variable_name variable_names", "no named variables")


def enumerated_set(t, s, o, path):
    infinite = not o.is_finite()
    t.equals("base base_ring", None)
    t.refuses("objgens", "no generators")
    t.equals("algebra", (o, ZZ), ZZ, view=lambda A: (A.basis().keys(), A.base_ring()))
    t.gives("cardinality", lambda: oo if len(members(o)) == 200 else len(members(o)))
    t.gives("list tuple", lambda: members(o), view=list)
    t.gives("first", lambda: members(o)[0])
    t.gives("last", lambda: members(o)[-1])
    t.gives("unrank", lambda: members(o)[1], 1)
    t.gives("rank", lambda: members(o).index(o.an_element()), o.an_element())
    t.gives("next", lambda: members(o)[1], o.an_element() if s.rank > 2 else o[0])
    t.gives("unrank_range iterator_range", lambda: members(o)[1:3], 1, 3, view=list)
    t.gives("map", lambda: list(map(str, members(o)[:2])), str, view=lambda image: list(islice(image, 2)))
    t.refused_if(infinite, "list tuple last random_element", "infinite")


def subset(t, s, o, path):
    t.equals("facade_for", (o.an_element().parent(),), view=tuple)
    t.refused_if(True, "coerce", "no canonical coercion")


def element(t, s, o, path):
    t.equals("category", o.parent(), view=lambda category: category.object())
    t.equals("parent", True, view=lambda P: o in P)
    t.gives("base_ring", lambda: o.parent().base_ring())
    t.refuses("n numerical_approx", "not a number")
    t.equals("is_zero", False)
    t.equals("subs substitute", o)
    t.equals("cartesian_product", [o, o], o, view=lambda pair: list(pair.cartesian_factors()))
