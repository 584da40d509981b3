"""A display's primaries, and how much of the standard gamuts they cover on the CIE 1931 diagram."""

from collections.abc import Sequence

from edid_gui.edid.base.colour import CHROMATICITY
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.displayid.queries import Point, Primaries
from edid_gui.edid.model import Tree

STANDARD_GAMUTS: dict[str, tuple[Point, ...]] = {
    "sRGB": ((0.640, 0.330), (0.300, 0.600), (0.150, 0.060)),
    "DCI-P3": ((0.680, 0.320), (0.265, 0.690), (0.150, 0.060)),
    "BT.2020": ((0.708, 0.292), (0.170, 0.797), (0.131, 0.046)),
}
_LEAST_AREA = 0.001


def primaries_of(tree: Tree) -> Primaries | None:
    """Give the base block's primaries, which colour management uses, or DisplayID's if those are blank."""
    block = tree.first(CHROMATICITY)
    if block and block.complete:
        points = Primaries(*((point.number("x") or 0, point.number("y") or 0) for point in block.groups()))
        if abs(_area(points[:3])) > _LEAST_AREA:
            return points
    return displayid.primaries(tree)


def coverage(primaries: Primaries, standard: Sequence[Point]) -> float:
    """The share of a standard's triangle that lies inside the display's. Area outside the standard adds nothing."""
    inside = list(primaries[:3])
    for start, end in _edges(standard):
        inside = _clipped(inside, start, end)
    return abs(_area(inside)) / _area(standard)


def _edges(polygon: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(polygon, [*polygon[1:], *polygon[:1]], strict=True))


def _area(polygon: Sequence[Point]) -> float:
    """Give a polygon's area, which is positive if its corners run anticlockwise."""
    return sum(a[0] * b[1] - b[0] * a[1] for a, b in _edges(polygon)) / 2


def _clipped(polygon: Sequence[Point], start: Point, end: Point) -> list[Point]:
    """The part of a convex polygon to the left of a line."""
    kept = []
    for a, b in _edges(polygon):
        side_a, side_b = _area((start, end, a)), _area((start, end, b))
        if side_a >= 0:
            kept.append(a)
        if side_a * side_b < 0:
            share = side_a / (side_a - side_b)
            kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
    return kept
