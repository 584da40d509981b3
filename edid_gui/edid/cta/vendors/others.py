"""The vendor blocks of a byte or two: HDR10+, NVIDIA and the UHD Alliance."""

from edid_gui.edid.model import Layout, Number, Spec, Structure, when_complete

HDR10_PLUS = Structure(
    "hdr10_plus",
    "HDR10+ data block",
    "The display takes HDR10+, which adds scene-by-scene metadata to HDR10.",
    Layout(
        Spec("version", "Application version", "0[1:0]", Number(), "The version of SMPTE ST 2094-40 metadata."),
        Spec(
            "full_frame_index", "Full-frame peak index", "0[3:2]", Number(), "Grades the luminance of a white screen."
        ),
        Spec("peak_index", "Peak luminance index", "0[7:4]", Number(), "Grades the brightest highlight, from 0 to 15."),
    ),
    describe=when_complete(lambda block: f"version {block.raw('version')}"),
)

NVIDIA = Structure(
    "nvidia",
    "NVIDIA data block",
    "Marks a G-SYNC display: NVIDIA's driver uses variable refresh down to this rate.",
    Layout(
        Spec("version", "Version", "0", Number(), "NVIDIA's driver knows versions 1 and 2."),
        Spec("min_rate", "Minimum refresh rate", "1", Number("Hz"), "The bottom of the variable refresh range."),
    ),
    describe=when_complete(lambda block: f"variable refresh from {block.text_of('min_rate')}"),
)

FILMMAKER_MODE = Structure(
    "filmmaker_mode",
    "Filmmaker Mode data block",
    "The display turns its picture processing off when the source signals this content type (UHD Alliance).",
    Layout(
        Spec("content_type", "Content type", "0", Number(), "The type that switches Filmmaker Mode on."),
        Spec("content_subtype", "Content subtype", "1", Number(), "The subtype that switches Filmmaker Mode on."),
    ),
    describe=when_complete(lambda block: f"content type {block.raw('content_type')}.{block.raw('content_subtype')}"),
)
