"""The bytes as firmware, FPGA tools, test equipment and matrix switches take them."""

import base64
import io

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError
from edid_gui.formats.export.hex import ROW_SIZE, hex_rows, hex_text, pieces
from edid_gui.formats.export.names import inert_name
from edid_gui.formats.export.options import Options

_DEVICE_SLOT_BYTES = 512


def lines(*rows: str, end: str = "\n") -> str:
    return end.join(rows) + end


def caption(edid: Edid) -> str:
    """Describe the bytes for a comment. It ends in our own words, so the name is never the last thing on a line."""
    if edid.fragment:
        return f"Lone EDID {edid.fragment}, {len(edid.data)} bytes"
    return f"EDID of {inert_name(edid)}, {len(edid.data)} bytes"


def raw(edid: Edid, options: Options) -> bytes:
    return edid.data


def plain_hex(edid: Edid, options: Options) -> str:
    return hex_text(edid.data)


def c_array(edid: Edid, options: Options) -> str:
    blocks = [
        "\n".join("\t" + " ".join(f"0x{byte:02x}," for byte in row) for row in pieces(block, 8))
        for block in pieces(edid.data, BLOCK_SIZE)
    ]
    # edid-decode knows a C array by exactly this declaration.
    return lines(f"/* {caption(edid)} */", "const unsigned char edid[] = {", "\n\n".join(blocks), "};")


def device_tree(edid: Edid, options: Options) -> str:
    node = ["\tpanel {", "\t\tedid = [", *hex_rows(edid.data, "\t\t\t"), "\t\t];", "\t};"]
    return lines("/dts-v1/;", "", f"/* {caption(edid)} */", "/ {", *node, "};")


def intel_hex(edid: Edid, options: Options) -> str:
    from intelhex import IntelHex

    image, text = IntelHex(), io.StringIO()
    image.frombytes(edid.data)
    image.write_hex_file(text)
    return text.getvalue()


def readmemh(edid: Edid, options: Options) -> str:
    return lines(f"// {caption(edid)}", *hex_rows(edid.data))


def mif(edid: Edid, options: Options) -> str:
    digits = max(2, len(f"{len(edid.data) - 1:X}"))
    head = ["WIDTH=8;", f"DEPTH={len(edid.data)};", "ADDRESS_RADIX=HEX;", "DATA_RADIX=HEX;", "CONTENT BEGIN"]
    words = (f"\t{address:0{digits}X} : {byte:02X};" for address, byte in enumerate(edid.data))
    return lines(f"-- {caption(edid)}", *head, *words, "END;")


def coe(edid: Edid, options: Options) -> str:
    vector = ",\n".join(row.replace(" ", ", ") for row in hex_rows(edid.data))
    return lines(f"; {caption(edid)}", "memory_initialization_radix=16;", "memory_initialization_vector=", f"{vector};")


def phoenix(edid: Edid, options: Options) -> str:
    ruler = "0x   " + bytes(range(ROW_SIZE)).hex(" ").upper()
    rows = (f"{number * ROW_SIZE:02X} | {row.upper()}" for number, row in enumerate(hex_rows(edid.data)))
    return lines("EDID BYTES:", ruler, "    " + "-" * 3 * ROW_SIZE, *rows, end="\r\n")


def quantum_data(edid: Edid, options: Options) -> str:
    blocks = enumerate(pieces(edid.data, BLOCK_SIZE))
    return lines(
        '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>',
        "<DATAOBJ>",
        '    <HEADER TYPE="DID" VERSION="1.0"/>',
        "    <DATA>",
        *(f"        <BLOCK{number}>{block.hex().upper()}</BLOCK{number}>" for number, block in blocks),
        "    </DATA>",
        "</DATAOBJ>",
    )


def base64_text(edid: Edid, options: Options) -> str:
    return base64.encodebytes(edid.data).decode("ascii")


def device_command(edid: Edid, options: Options) -> str:
    if len(edid.data) > _DEVICE_SLOT_BYTES:
        raise EdidError(
            f"the device takes at most {_DEVICE_SLOT_BYTES} bytes, and this EDID has {len(edid.data)}; "
            "remove an extension first"
        )
    return lines(f"SET IN{options.input} EDID U{options.slot} DATA {edid.data.hex(' ').upper()}", end="\r\n")
