"""What the text and HTML reports both say."""

from collections.abc import Sequence

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import count_findings
from edid_gui.edid.model import Field, Kind, Mode, Node
from edid_gui.text import decimal, listing, plural, sentence

MODE_COLUMNS = ("From", "Mode", "Pixel clock", "Totals", "Notes")


def headline_facts(edid: Edid, source: str, notes: Sequence[str] = ()) -> list[tuple[str, str]]:
    """List the main facts that the EDID declares, each with its label."""
    summary, display = edid.summary, edid.display
    hdr = [*display.hdr.formats, _amount("up to {} cd/m²", summary.hdr_max_luminance)]
    link = [_amount("TMDS up to {} MHz", summary.max_tmds_mhz), _amount("FRL up to {} Gbit/s", summary.max_frl_gbps)]
    size = plural(len(edid.data), "byte")
    facts = {
        "Source": source,
        "Identity": edid.blocks[0].text_of("identity") if edid.blocks and not edid.fragment else "",
        "Size": f"{size}, a fragment" if edid.fragment else f"{size} in {plural(len(edid.blocks), 'block')}",
        "Preferred mode": str(display.preferred_mode or ""),
        "Refresh range": _span(summary.vertical_range_hz),
        **{str(vrr.kind): str(vrr) for vrr in display.vrr_ranges},
        "HDMI link": listing(link, ""),
        "HDR": listing(hdr, ""),
        "Audio": f"up to {plural(display.audio.channels, 'channel')}" if display.audio.channels else "",
        "CEC address": summary.cec_address or "",
        "Findings": count_findings(edid.findings),
        "Note": " ".join(map(sentence, notes)),
    }
    return [(label, text) for label, text in facts.items() if text]


def mode_cells(mode: Mode) -> tuple[str, ...]:
    notes = listing(mode.marks, "")
    if not (timing := mode.timing):
        return mode.name, str(mode), "", "", notes
    clock = f"{decimal(timing.pixel_clock_hz / 1e6)} MHz"
    return mode.name, str(mode), clock, f"{timing.h_total}×{timing.v_total}", notes


def is_quiet(node: Node) -> bool:
    """Reserved bits and padding that are zero, as they should be, would only lengthen a report."""
    return isinstance(node, Field) and node.kind in (Kind.RESERVED, Kind.PADDING) and not node.raw


def _amount(pattern: str, amount: float | None) -> str:
    return pattern.format(decimal(amount, 0)) if amount else ""


def _span(rates: tuple[int, int] | None) -> str:
    return f"{rates[0]}–{rates[1]} Hz" if rates else ""
