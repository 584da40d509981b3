"""Turns the errno of a failed I²C read into its cause and the next step."""

import errno

from edid_gui.bundled import RESOURCES
from edid_gui.errors import EdidError
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.i2c.buses import Bus, Standing

UDEV_RULE = RESOURCES / "udev" / "60-edid-inspector.rules"
CANNOT_OPEN = (errno.ENOENT, errno.EACCES, errno.EPERM)

_EREMOTEIO = 121  # `errno` has this name only on Linux
_NO_ANSWER = (errno.ENXIO, _EREMOTEIO, errno.ENODEV)
_GIVES_EIO_FOR_EVERYTHING = ("NVIDIA", "AMDGPU DM i2c hw bus")


def address_in_use(cause: str) -> EdidError:
    return EdidError(f"{cause}; unbind it, or read its eeprom file under /sys/bus/i2c/devices")


def explain(failures: list[tuple[Bus, OSError]]) -> EdidError:
    """Explain a read that failed on each of these buses, which were tried in this order."""
    bus, error = next((each for each in failures if each[1].errno in CANNOT_OPEN), failures[0])
    match error.errno:
        case errno.ENOENT:
            return EdidError(f"/dev/i2c-{bus.number} does not exist; run `sudo modprobe i2c-dev`")
        case errno.EACCES | errno.EPERM:
            return EdidError(f"no permission for /dev/i2c-{bus.number}; {_permission_advice(bus)}")
        case errno.EBUSY if not bus.is_aux:
            return address_in_use("a kernel driver owns the address")
        case errno.EOPNOTSUPP | errno.EINVAL | errno.ENOTTY:
            return EdidError(f"this adapter supports no way of reading an EDID; read {_drm_source(bus)}")
    if bus.connector and not bus.is_main_bus:
        return NotConnected(
            f"no monitor answers on i2c-{bus.number}, which serves only a passive adapter on {bus.connector.label}; "
            f"read i2c:{bus.connector.label}, which tries both buses of this port"
        )
    tried = f" (tried {' and '.join(f'i2c-{each.number}' for each, _ in failures)})" if len(failures) > 1 else ""
    if _is_empty(bus, error):
        return NotConnected(f"no monitor answers on {bus.label}{tried}; plug a display in and switch it on")
    if error.errno in _NO_ANSWER:
        return NotConnected(f"no monitor answers on {bus.label}{tried}; check the cable and the display's power")
    return EdidError(
        f"the bus is unreliable: {error.strerror}{tried}; check the cable and any adapter, and wake the monitor"
    )


def _is_empty(bus: Bus, error: OSError) -> bool:
    """Some drivers give the same error for an empty port and a bad link, so the connector's status decides."""
    if bus.connector and bus.connector.connected is not None:
        return not bus.connector.connected
    is_vague = error.errno == errno.EIO and bus.name.startswith(_GIVES_EIO_FOR_EVERYTHING)
    return is_vague or (bus.connector is not None and bus.is_aux)


def _permission_advice(bus: Bus) -> str:
    if bus.is_on_graphics_card:
        remedy = f"copy the udev rule {UDEV_RULE} to /etc/udev/rules.d"
    else:
        remedy = "join the group i2c (`sudo usermod -aG i2c $USER`) and log in again"
    return f"{remedy}, or read {_drm_source(bus)}, which needs none" if bus.standing is Standing.DISPLAY else remedy


def _drm_source(bus: Bus) -> str:
    return f"drm:{bus.connector.name}" if bus.connector else "a drm: source"
