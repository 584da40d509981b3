"""The EDID of a video capture or output device on Linux, such as a TC358743. It is only ever read."""

import ctypes
import errno
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from edid_gui.edid.model import BLOCK_SIZE, MAX_BLOCKS
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources.address import Address, join_source
from edid_gui.sources.connectors import SYSFS, attribute, children, driver_of
from edid_gui.sources.device import Device
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Plugin
from edid_gui.sources.settings import Setting, SettingKind
from edid_gui.text import listing, plural

_NODE_PREFIXES = ("video", "v4l-subdev")  # radio, VBI and touch nodes have no EDID of their own
_USB_VIDEO_DRIVER = "uvcvideo"  # it lacks the ioctl
_PADS_PROBED = 32
_PAD = Setting(
    "pad",
    "Input or pad",
    "The number of the input, output or pad. Leave it empty for the first that has an EDID.",
    SettingKind.NUMBER,
    maximum=65535,
)
_MEANING = "On an input, this is the EDID that the device offers to a source. On an output, it is the display's."


class EdidRequest(ctypes.Structure):
    """Linux's `struct v4l2_edid`."""

    _fields_ = (
        ("pad", ctypes.c_uint32),
        ("start_block", ctypes.c_uint32),
        ("blocks", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32 * 5),
        ("edid", ctypes.c_void_p),
    )


# _IOWR('V', 40, struct v4l2_edid), for video nodes and subdevices alike. No other ioctl is ever made.
VIDIOC_G_EDID = 0xC0005628 | ctypes.sizeof(EdidRequest) << 16


class V4l2Plugin(Plugin):
    scheme = "v4l2"
    title = "Video capture"
    has_link = False

    def __init__(self, sysfs: Path = SYSFS, dev: Path = Path("/dev")) -> None:
        self._nodes = sysfs / "class/video4linux"
        self._dev = dev

    def discover(self) -> Sequence[Device]:
        """Opening a node runs its driver's code, so the list comes from sysfs and nothing in it is scanned."""
        return [
            Device(join_source(self.scheme, str(self._dev / node.name)), node.name, detail=attribute(node / "name"))
            for node in self._video_nodes()
            if driver_of(node / "device") != _USB_VIDEO_DRIVER
        ]

    def settings(self) -> Sequence[Setting]:
        return (_PAD,)

    def read(self, address: Address, job: Job) -> Sequence[Found]:
        path = self._find(address.target)
        job.note(f"opening {path}")
        try:
            with open(path, "rb", buffering=0) as device:  # noqa: PTH123
                return [_read_pad(device.fileno(), path.name, address.settings[_PAD.key], job)]
        except OSError as error:
            raise _explained(error, path) from None

    def _video_nodes(self) -> list[Path]:
        nodes = [node for node in children(self._nodes) if node.name.startswith(_NODE_PREFIXES)]
        return sorted(nodes, key=lambda node: len(node.name))  # video2 before video10

    def _find(self, target: str) -> Path:
        """Follow links such as PiKVM's /dev/kvmd-video. What sysfs does not list as a video device is never opened."""
        typed = self._dev / (f"video{target}" if target.isdecimal() else target)
        path = typed if "\0" in target else Path(os.path.realpath(typed))
        node = self._nodes / path.name
        if path.parent != self._dev.resolve() or node not in self._video_nodes():
            raise NotConnected("no such video device; see `edid-cli sources` for those of this computer")
        if driver_of(node / "device") == _USB_VIDEO_DRIVER:
            raise EdidError(
                "a USB video device cannot report its EDID; connect its input to a computer, and read the EDID there"
            )
        return path


def _read_pad(descriptor: int, node: str, wanted: str, job: Job) -> Found:
    counts = _count_blocks(descriptor, [int(wanted)] if wanted else range(_PADS_PROBED), job)
    if wanted and not counts:
        usable = listing(map(str, _count_blocks(descriptor, range(_PADS_PROBED), job)))
        raise EdidError(f"pad {wanted} cannot hold an EDID; the pads of this device that can are: {usable}")
    if not counts:
        raise OSError(errno.ENOTTY, "")
    pad, *others = [pad for pad, count in counts.items() if count] or [min(counts)]
    job.sent(f"VIDIOC_G_EDID: pad {pad}, {plural(counts[pad], 'block')}")
    buffer = ctypes.create_string_buffer(MAX_BLOCKS * BLOCK_SIZE)
    blocks = counts[pad] and _get_edid(descriptor, EdidRequest(pad, 0, counts[pad], edid=ctypes.addressof(buffer)))
    if not blocks:
        raise NotConnected(
            f"pad {pad} has no EDID now; an input has none until one is loaded (as with `v4l2-ctl --set-edid`), "
            "and an output none until a display is connected"
        )
    data = buffer.raw[: blocks * BLOCK_SIZE]
    job.received(data)
    more = [f"Other pads have an EDID too ({listing(map(str, others))}); choose one with ?pad=N."] if others else []
    return Found(data, "the video device's copy", f"{node} pad {pad}", (_MEANING, *more))


def _count_blocks(descriptor: int, pads: Sequence[int], job: Job) -> dict[int, int]:
    """Ask how many blocks each pad holds. Pads that cannot hold an EDID are left out."""
    counts = {}
    for pad in pads:
        job.check()
        try:
            counts[pad] = _get_edid(descriptor, EdidRequest(pad))
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise
        else:
            job.note(f"pad {pad} holds {plural(counts[pad], 'block')}")
    return counts


def _get_edid(descriptor: int, request: EdidRequest) -> int:
    """Return the number of blocks that the driver reports."""
    try:
        _ioctl(descriptor, VIDIOC_G_EDID, request)
    except OSError as error:
        if error.errno != errno.ENODATA:
            raise
        return 0
    return min(int(request.blocks), MAX_BLOCKS)


def _ioctl(descriptor: int, code: int, request: EdidRequest) -> None:
    assert sys.platform != "win32"
    import fcntl

    fcntl.ioctl(descriptor, code, request)


def _explained(error: OSError, path: Path) -> EdidError:
    match error.errno:
        case errno.ENOENT | errno.ENODEV | errno.ENXIO:
            return NotConnected(f"{path} is gone; plug the device in, and see `edid-cli sources`")
        case errno.EACCES | errno.EPERM:
            return EdidError(f"no permission for {path}; join the group video and log in again")
        case errno.ENOTTY:
            return EdidError(f"{path} has no EDID; on some boards one of the /dev/v4l-subdev nodes has it")
        case errno.EBUSY:
            return EdidError(f"{path} is in use; close the program that has it")
        case _:
            return EdidError(f"the driver of {path} failed: {error.strerror}; see `dmesg` for its reason")
