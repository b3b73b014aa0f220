r"""
Mirković–Vilonen polytopes

Each reduced word of `w_0` gives an element a path from 0, with a step `c_k \beta_k` for each entry of its
datum. The *MV polytope* is the convex hull of all these paths. It has a vertex for each `w` in the Weyl
group, where the paths of the words that begin with `w` arrive after `\ell(w)` steps. Vertices may coincide.
"""

from __future__ import annotations

from functools import cache

from ._core.polyhedra import mv
from ._core.roots.cartan_data import Node
from ._core.words.reduced_words import Datum, Word
from ._draw.mv_polytopes import (
    Look,
    Scene,
    polygon_scene,
    read_look,
    solid_picture,
    still_scene,
)
from ._draw.options import check_show_options, warn_idle, warn_of_sages_style
from ._draw.scenes import scene_plot, scene_tikz
from ._input.arguments import read_flag
from ._input.dictionaries import ByWeylGroup
from ._input.nodes import read_word
from ._models.bz_data import require_room_for_polytopes
from ._models.conversions import image_in
from ._sage.access import StateHolder, engine_of, state_of, weights_of
from ._sage.polyhedra import polyhedron
from ._sage.types import SageElement, SageGraphics, SageOption, SageParent, SageWeight, WordLike

_OPTIONS_OF_ROOT_SYSTEM_PLOTS = {"P", "projection", "bounding_box", "colors", "level", "affine", "arrowsize"}
_ONLY_OURS = {"caption", "fontsize", "view", "word"}


def _along(b: StateHolder, word: WordLike | None) -> tuple[Word, Datum]:
    """Return a word, by default that of the element's crystal, with the element's datum for it."""
    engine = engine_of(b.parent())
    letters = engine.word.letters if word is None else read_word(engine.data, word)
    return engine.crossing(letters).word, engine.datum_for(state_of(b), letters)


def _flat_scene(b: StateHolder, word: WordLike | None, look: Look) -> Scene:
    """Return the flat picture of an MV polytope up to rank 3, with the path of this word marked."""
    engine = engine_of(b.parent())
    marked = _along(b, word)
    if engine.data.rank == 3:
        return still_scene(*marked, mv.faces(engine, state_of(b)), look)
    paths = [marked]
    if engine.data.rank == 2:
        paths.append(_along(b, engine.data.labelled(marked[0].reversed_letters())))
    return polygon_scene(paths, look)


class MVMethods(StateHolder):
    r"""
    The methods of an element that concern its MV polytope.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('B3')(range(9)).polytope().dim()
        3
    """

    def mv_vertices(self) -> dict[tuple[Node, ...], SageWeight]:
        r"""
        Return the vertex for each element of the Weyl group, under its lexicographically least reduced word.

        The vertices are sums of positive roots, in the same realization as ``weight()``. The dictionary also
        finds a vertex by any other reduced word, or by an element of Sage's Weyl group. So does a copy of
        it, but a stored one opens as a plain dictionary.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: vertices = LusztigDataCrystal('A2')((1, 1, 2)).mv_vertices()
            sage: list(vertices.items())
            [((), (0, 0, 0)), ((1,), (1, -1, 0)), ((2,), (0, 2, -2)),
             ((1, 2), (2, -1, -1)), ((2, 1), (1, 2, -3)), ((1, 2, 1), (2, 1, -3))]
            sage: vertices[2, 1, 2], vertices[WeylGroup('A2').long_element()]
            ((2, 1, -3), (2, 1, -3))
        """
        engine = self._factory.engine
        crystal = self.parent()
        require_room_for_polytopes(crystal)
        vertex = cache(weights_of(crystal).sum_of_roots)
        data = engine.data
        corners = mv.corners(engine, self._state)
        return ByWeylGroup(data, ((data.labelled(c.letters), vertex(c.vertex)) for c in corners))

    def polytope(self, backend: str | None = None) -> SageParent:
        r"""
        Return the MV polytope [Kam2010]_ as one of Sage's polyhedra, equal to that of Sage's ``MVPolytopes``.

        INPUT:

        - ``backend`` -- the name of one of Sage's back ends (default: ``'ppl'``, which is the fastest here)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2')((1, 0, 2, 0, 0, 1)).polytope().n_vertices()
            7
        """
        from sage.geometry.polyhedron.constructor import Polyhedron

        engine = self._factory.engine
        crystal = self.parent()
        require_room_for_polytopes(crystal)
        # Sage finds the vertices from the facets many times faster than the facets from the vertices.
        space = crystal.weight_lattice_realization()
        rows = []
        for corner, i in mv.facets(engine, self._state):
            normal = space.fundamental_weight(engine.data.labels[i])
            normal = normal.weyl_action(engine.data.labelled(corner.letters)).to_vector()
            rows.append([-normal * weights_of(crystal).sum_of_roots(corner.vertex).to_vector(), *normal])
        span = Polyhedron(lines=[root.to_vector() for root in space.simple_roots()])
        return polyhedron(rows, span.equations_list(), "ppl" if backend is None else backend)

    def mv_polytope(self) -> SageElement:
        r"""
        Return the element of Sage's ``crystals.infinity.MVPolytopes`` with this Lusztig datum.

        Sage's model needs GAP, and nodes labelled `1, \ldots, n`. The other methods here need neither.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: p = LusztigDataCrystal('A2')((1, 1, 2)).mv_polytope(); p
            MV polytope with Lusztig datum (1, 1, 2)
            sage: p.polytope().n_vertices()
            6
        """
        from sage.combinat.crystals.mv_polytopes import MVPolytopes

        nodes = self.parent().index_set()
        if nodes != tuple(range(1, len(nodes) + 1)):
            raise ValueError(f"Sage's MV polytopes need the nodes 1, ..., {len(nodes)}, not {nodes}")
        return image_in(MVPolytopes(self.cartan_type()), self)

    def plot_mv_polytope(self, still: bool = False, **options: SageOption) -> SageGraphics:
        r"""
        Plot the MV polytope at true angles, up to rank 3.

        In rank 2 the two Lusztig data stand along the two sides. In rank 3 the path of the crystal's word is
        marked, and the picture can be turned in Sage's viewer. Where that cannot run, as in a notebook with
        a plain Python kernel, it is a still image. Saving it as PNG, PDF or SVG gives that image too.

        INPUT:

        - ``still`` -- in rank 3, whether to return the still image itself, as a plot in the plane
        - ``word`` -- the reduced word of `w_0` whose path is marked (default: the crystal's word)
        - ``labels`` -- whether each edge of a path shows its part (default: ``True``)
        - ``caption`` -- whether the word and the datum stand below a flat picture (default: ``True``)
        - ``fontsize`` -- the size of the labels in points (default: 11)
        - ``view`` -- the direction of view in rank 3: two angles in degrees, around and above; by default
          one that shows the path
        - ``wireframe``, ``fill``, ``alpha``, ``mark_endpoints``, ``circle_size``, ``circle_thickness`` --
          as for Sage's ``plot_mv_polytope``

        With an option of Sage's root system plots, such as ``projection``, Sage draws the picture, and up to
        rank 3 there is a warning. Any other options go to ``show``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('C2')((1, 1, 2, 1)).plot_mv_polytope()
            Graphics object consisting of ... graphics primitives
            sage: LusztigDataCrystal('A3')((1, 2, 1, 2, 1, 3)).plot_mv_polytope()
            Graphics3d Object
        """
        engine = self._factory.engine
        rank = engine.data.rank
        still = read_flag(still, "still")
        for_sage = _OPTIONS_OF_ROOT_SYSTEM_PLOTS.intersection(options)
        if for_sage or rank > 3 and "labels" in options:
            if rank <= 3:
                warn_of_sages_style(for_sage)
            warn_idle(_ONLY_OURS.intersection(options) | ({"still"} if still else set()), "in Sage's drawing")
            return self.mv_polytope().plot(
                **{k: value for k, value in options.items() if k not in _ONLY_OURS}
            )
        if rank > 3:
            raise ValueError("an MV polytope can be drawn up to rank 3 only, unless you give a projection")
        word = options.pop("word", None)
        look = read_look(options, rank, caption=True)
        check_show_options(options)
        if rank == 3 and not still:
            picture = solid_picture(*_along(self, word), mv.faces(engine, self._state), look)
        else:
            picture = scene_plot(*_flat_scene(self, word, look))
        picture._extra_kwds.update(options)
        return picture

    def latex_mv_polytope(self, word: WordLike | None = None, **options: SageOption) -> str:
        r"""
        Return a ``tikzpicture`` of the MV polytope, up to rank 3, with the path of one word marked.

        In rank 3, hidden edges are dashed. The picture needs only the package ``tikz``.

        INPUT:

        - ``word`` -- the reduced word of `w_0` whose path is marked (default: the crystal's word)
        - ``caption`` -- whether the word and the datum stand below (default: ``False``)
        - ``labels``, ``fontsize``, ``view``, ``wireframe``, ``fill``, ``alpha``, ``mark_endpoints``,
          ``circle_size``, ``circle_thickness`` -- as for :meth:`plot_mv_polytope`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((1, 1, 2)).latex_mv_polytope(word='212')
            \begin{tikzpicture}[
            ...
            \end{tikzpicture}
        """
        rank = self._factory.engine.data.rank
        if rank > 3:
            raise ValueError("an MV polytope can be drawn up to rank 3 only")
        unknown = set(options).difference(Look._fields)
        if unknown:
            raise ValueError(f"unknown option {min(unknown)!r}")
        return scene_tikz(_flat_scene(self, word, read_look(options, rank, caption=False)).pieces)
