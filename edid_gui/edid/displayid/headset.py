"""DisplayID 2.1's blocks for AR and VR headsets. They are rare, so their layouts are built on first use."""

from collections.abc import Iterator
from functools import cache

from edid_gui.edid.displayid.codecs import Float
from edid_gui.edid.displayid.data_block import data_block
from edid_gui.edid.displayid.product import unit_fields
from edid_gui.edid.model import Choice, Codec, Flag, Layout, Number, Spec, flag, flag_set, little_endian
from edid_gui.text import plural

_STEPS = 8192  # in one unit
_CENTIMETRES, _RADIANS = Number("cm", divisor=_STEPS, digits=4), Number("rad", divisor=_STEPS, digits=4)
_EYES = ("right", "left")


def _series(first: int, size: int, codec: Codec, help: str, labels: dict[str, str]) -> Iterator[Spec]:
    for place, (key, label) in enumerate(labels.items()):
        yield Spec(key, label, little_endian(first + size * place, size), codec, help)


def _each_eye(**names: str) -> dict[str, str]:
    return {f"{eye}_{key}": f"{eye.capitalize()} {name}" for eye in _EYES for key, name in names.items()}


def _code(key: str, label: str, bits: str, names: dict[int, str], help: str) -> Spec:
    """Declare a choice of which public sources name only some codes. The other codes may be defined too."""
    return Spec(key, label, bits, Choice(names, "code"), help)


def _transport() -> Iterator[Spec]:
    one_up, none = Number(offset=1), {0: "none"}
    stacking = Flag("stacked", "side by side")
    yield _code("dual_layer", "Two layers in one stream", "0[1:0]", none | {1: "interleaved"}, "How they can share it.")
    yield Spec("stacked", "Interleaving", "0[4]", stacking, "Where the two eyes' views lie in interleaved frames.")
    yield _code("extended_frame", "Extended frame mode", "0[6:5]", {}, "Where the layers lie in an extended frame.")
    yield Spec("displays", "Displays", "1[3:0]", one_up, "How many panels the headset has.")
    yield Spec("streams", "Streams", "1[7:4]", one_up, "How many video streams it takes.")
    yield Spec("layers", "Layers", "2[3:0]", one_up, "How many layers it combines.")
    yield _code("layer_metadata", "Layer metadata", "2[5:4]", none, "How data about the layers may be sent.")
    yield _code("replication", "Replication factor", "2[7:6]", {}, "How often layer metadata is repeated.")


def _lenses() -> Iterator[Spec]:
    area = _each_eye(area_x="low-distortion area, x", area_y="low-distortion area, y")
    area |= {"area_width": "Low-distortion area width", "area_height": "Low-distortion area height"}
    yield from _series(3, 2, Number("pixels"), "The part of the picture that the lens hardly distorts.", area)
    for eye, bits in zip(_EYES, ("15[2:0]", "15[6:4]"), strict=True):
        yield _code(f"{eye}_rotation", f"{eye.capitalize()} rotation", bits, {0: "none"}, "How this view is turned.")
    yield from _series(16, 2, _CENTIMETRES, "The size of this eye's lens.", _each_eye(lens_diameter="lens diameter"))
    yield Spec("interocular_angle", "Interocular angle", "21 20", _RADIANS, "Between the two lenses' axes.")
    yield flag("lens_adjustable", "Adjustable lenses", "22[0]", "The distance between the lenses can be changed.")
    yield _code("lens_motion", "Lens motion", "22[2:1]", {0: "not in a straight line"}, "How the lenses move.")
    yield flag("lens_distance", "Lens distance reported", "22[3]", "The headset reports how far apart they are.")
    yield flag("uses_ipd", "Uses pupil distance", "22[4]", "The headset gains from knowing the wearer's IPD.")
    travel = {"lens_min": "Least lens distance", "lens_range": "Lens distance range"}
    yield from _series(23, 2, _CENTIMETRES, "How far the lenses can be moved.", travel)
    offset = Number("cm", divisor=_STEPS, signed=True, digits=4)
    yield Spec("ipd_offset", "IPD centre offset", "28 27", offset, "From the headset's centre to that of the pupils.")
    measured = {"ipd_min": "Least measured IPD", "ipd_range": "Measured IPD range"}
    yield from _series(29, 2, _CENTIMETRES, "The pupil distances that the headset can measure.", measured)
    for bit, (part, eye) in enumerate((part, eye) for part in ("display", "eye") for eye in _EYES):
        label = f"Distance to {eye} {part} reported"
        yield flag(f"{eye}_{part}_distance", label, f"33[{bit}]", "The headset reports this distance from the lens.")


def _projection() -> Iterator[Spec]:
    foveation = {0: "none", 2: "two streams", 3: "one or two streams"}
    yield _code("foveation", "Foveated rendering", "34[1:0]", foveation, "How a sharper central layer may be sent.")
    yield Spec("fov", "Horizontal field of view", "36 35", _RADIANS, "The angle that both eyes see together.")
    sides = _each_eye(**{f"fov_{side}": f"eye's view, {side}" for side in ("right", "left", "up", "down")})
    yield from _series(37, 2, _RADIANS, "The angle from the lens's axis to the picture's edge.", sides)
    focal = Number("pixels/rad", divisor=65536, digits=4)
    yield from _series(53, 4, focal, "The pixel density at the lens's centre.", _each_eye(focal_length="focal length"))
    centres = _each_eye(centre_y="centre of projection, y", centre_x="centre of projection, x")
    yield from _series(61, 4, Float(), "Where the lens's axis meets the picture, in pixels.", centres)
    streams = {0: "not supported", 1: "one stream"}
    for layer, bits in enumerate(("77[1:0]", "77[3:2]")):
        yield _code(f"layer{layer}_streams", f"Layer {layer} streams", bits, streams, "The streams that carry it.")


@cache
def _headset() -> Layout:
    return Layout(*_transport(), *_lenses(), *_projection(), size=79)


HEADSET = data_block(
    "headset",
    "AR/VR headset",
    "A headset's panels, lenses and field of view.",
    lambda block: block.read(_headset()),
    describe=lambda block: f"{plural(block.integer('displays'), 'display')}, field of view {block.text_of('fov')}",
)


def _corrections() -> Iterator[Spec]:
    lens = {0: "none", 2: "distortion and chromatic aberration"}
    yield _code("lens_correction", "Lens correction", "11[1:0]", lens, "What the headset corrects by itself.")
    yield _code("lens_configurable", "Lens correction configurable", "11[3:2]", lens, "What the source may turn off.")
    names = {"gamma": "Gamma", "degamma": "Degamma", "mura": "Mura compensation", "vbi": "VBI"}
    for place, (key, label) in enumerate(names.items()):
        yield flag(key, label, f"12[{2 * place}]", "The headset can do this step for the layer.")
        yield flag(f"{key}_configurable", f"{label} configurable", f"12[{2 * place + 1}]", "The source may set it up.")
    both = "3 and 6 degrees of freedom"
    yield _code(
        "reprojection", "Reprojection", "13[1:0]", {0: "none", 2: both}, "The head movement that it makes up for."
    )
    label = "Reprojection configurable"
    yield _code("reprojection_configurable", label, "13[3:2]", {0: "none", 3: both}, "What the source may turn off.")


@cache
def _layer() -> Layout:
    factors = {f"x{factor}": f"{factor}×" for factor in (2, 3, 4, 5, 6, 8)} | {"other": "Other factors"}
    others = {f"other_factor{place}": f"Other factor {place}" for place in range(1, 5)}
    return Layout(
        *unit_fields(0, oui=True),
        Spec("layer", "Layer", "9[3:0]", Number(), "The layer that this block describes, from 0."),
        flag("configurable", "Configurable", "9[4]", "The source may set this layer up."),
        flag("cropping", "Cropping", "9[5]", "The layer may be cropped."),
        *_corrections(),
        flag_set(
            "scaling",
            "Scaling",
            "The factors by which the headset can enlarge this layer.",
            *(
                flag(key, name, f"14[{bit}]", "The headset scales so.")
                for bit, (key, name) in enumerate(factors.items())
            ),
        ),
        flag("scaling_configurable", "Scaling configurable", "14[7]", "The source may choose the factor."),
        *_series(15, 1, Number(divisor=32, special={0: "unused"}), "A factor not listed above.", others),
        flag(
            "side_by_side", "Side-by-side stereo", "19[0]", "With a stream for each layer, views may lie side by side."
        ),
        flag("stacked", "Stacked stereo", "19[1]", "With a stream for each layer, views may lie one above the other."),
    )


HEADSET_LAYER = data_block(
    "headset_layer",
    "AR/VR layer",
    "What a headset can do to one layer of its picture.",
    lambda block: block.read(_layer()),
    describe=lambda block: f"layer {block.raw('layer')}",
)
