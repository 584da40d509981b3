"""The v4l2: source against a model of the ioctl. tests/rigs/test_kernel.py tries it on a real driver."""

import ctypes
import errno
import struct

import pytest

from edid_gui.errors import EdidError
from edid_gui.sources import v4l2
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.registry import plugin_for, read_source
from tests.sources.edids import of_blocks
from tests.sources.machine import failure

EDID = of_blocks(3)


def add_node(machine, name, driver="unicam"):
    machine.bind(machine.sysfs / "class/video4linux" / name / "device", driver)
    (machine.sysfs / "class/video4linux" / name / "name").write_text(f"{driver}-image\n")
    (machine.dev / name).touch()


@pytest.fixture
def pads(machine, monkeypatch):
    """Maps each pad of /dev/video0 to its EDID, or to the errno that it gives."""
    pads = {}

    def ioctl(descriptor, code, request):
        assert code == {8: 0xC0285628, 4: 0xC0245628}[struct.calcsize("P")], "only VIDIOC_G_EDID is allowed"
        pad, start, blocks, *reserved, pointer = struct.unpack("8IP", bytes(request))
        assert (start, reserved, blocks <= 256) == (0, [0] * 5, True)
        if isinstance(held := pads.get(pad, errno.EINVAL), int):
            raise failure(held)
        if blocks:
            ctypes.memmove(pointer, held, min(len(held), blocks * 128))
        request.blocks = len(held) // 128

    monkeypatch.setattr(v4l2, "_ioctl", ioctl)
    add_node(machine, "video0")
    return pads


def test_listing_skips_usb_video_and_opens_nothing(machine):
    for name in ("video10", "video2", "v4l-subdev0", "vbi0", "radio0"):
        add_node(machine, name)
        (machine.dev / name).unlink()
    add_node(machine, "video1", "uvcvideo")
    assert [(each.source, each.detail, each.scannable) for each in plugin_for("v4l2").discover()] == [
        (f"v4l2:{machine.dev / name}", "unicam-image", False) for name in ("video2", "video10", "v4l-subdev0")
    ]


@pytest.mark.parametrize("blocks", [1, 3, 256])
def test_a_pad_is_read_whole(pads, blocks):
    pads.update({0: of_blocks(2), 40: of_blocks(blocks)})
    [capture] = read_source("v4l2:video0?pad=40")
    assert (capture.found.data, capture.found.name, len(capture.found.notes)) == (of_blocks(blocks), "video0 pad 40", 1)


def test_without_a_pad_the_first_edid_is_read_and_the_others_are_named(pads):
    pads.update({0: b"", 1: errno.ENODATA, 3: EDID, 4: of_blocks(1), 31: of_blocks(1), 32: of_blocks(1)})
    [capture] = read_source("v4l2:video0")
    assert capture.found.data == EDID
    assert capture.found.notes[1] == "Other pads have an EDID too (4, 31); choose one with ?pad=N."


def test_a_device_is_named_by_path_number_or_link(machine, pads):
    pads[0] = EDID
    (machine.dev / "kvmd-video").symlink_to("video0")
    for target in (machine.dev / "video0", "0", machine.dev / "kvmd-video"):
        assert read_source(f"v4l2:{target}")[0].found.data == EDID


@pytest.mark.parametrize(
    ("held", "query", "kind", "message"),
    [
        ({2: b""}, "", NotConnected, "pad 2 has no EDID now"),
        ({0: errno.ENODATA}, "?pad=0", NotConnected, "pad 0 has no EDID now"),
        ({1: b"", 3: EDID}, "?pad=0", EdidError, "pad 0 cannot hold an EDID; .*: 1, 3$"),
        ({}, "", EdidError, "video0 has no EDID"),
        ({0: errno.ENOTTY}, "?pad=0", EdidError, "video0 has no EDID"),
        ({0: errno.EACCES}, "", EdidError, "join the group video"),
        ({0: errno.ENODEV}, "", NotConnected, "is gone"),
        ({0: errno.EBUSY}, "", EdidError, "in use"),
        ({0: errno.EIO}, "", EdidError, "failed: Input/output error"),
        ({0: EDID}, "?pad=-1", EdidError, "a whole number from 0 to 65535"),
    ],
)
def test_each_failure_names_its_cause(pads, held, query, kind, message):
    pads.update(held)
    with pytest.raises(EdidError, match=message) as raised:
        read_source(f"v4l2:video0{query}")
    assert raised.type is kind


def test_what_is_not_a_video_device_gets_no_ioctl(machine, pads, tmp_path):
    pads[0] = EDID
    add_node(machine, "video1", "uvcvideo")
    for path in (tmp_path / "video0", machine.dev / "ttyUSB0"):
        path.touch()
    for target in (tmp_path / "video0", "ttyUSB0", "video7", "", "a\0b"):
        with pytest.raises(NotConnected, match="no such video device"):
            read_source(f"v4l2:{target}")
    with pytest.raises(EdidError, match="USB video device cannot report"):
        read_source("v4l2:video1")
