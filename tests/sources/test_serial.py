"""Real pyserial over a pty."""

import socket
import threading
from contextlib import closing
from types import SimpleNamespace

import pytest
import serial
from serial.tools.list_ports_common import ListPortInfo

from edid_gui.errors import EdidError
from edid_gui.sources.address import join_source
from edid_gui.sources.failures import Cancelled, NotConnected
from edid_gui.sources.job import Direction, Job
from edid_gui.sources.registry import plugin_for, read_source
from edid_gui.sources.serial import exchange, plugin, port
from edid_gui.sources.watch import EventKind, Watcher
from tests.build import case
from tests.sources.edids import flipped, of_blocks, with_override
from tests.sources.serial_device import SerialDevice, answering, mcu_reply

EDID = case("invecas-hdmi21.bin")
REQUEST = b"GET IN1 EDID1 DATA\r\n"
NOISE = b"\xf8\x00\x9c\xfe\r\nboot: ACK 0xDEADBEEF face 00 ff\r\n\x1b[0m\x80"


def ask(script, job=None, **settings):
    """What was found, and the requests that the device got."""
    with SerialDevice(script) as device:
        [capture] = read_source(join_source("serial", device.port, settings), job)
    return capture.found, device.requests


def listen(*pieces, **settings):
    """The device prints once the port is open, as one does that was reset by it."""
    is_open = threading.Event()

    def script(device):
        is_open.wait(10)
        for piece in pieces:
            device.send(piece)

    return ask(script, Job(lambda _: is_open.set()), profile="listen", **settings)


def kramer_reply(data, size):
    return b"~01@GEDID 1,1,%d\r\n%s\r\n~01@GEDID 1,1 OK\r\n" % (size, data)


def rows(data, form):
    return b"".join(form(start, data[start : start + 16]).encode() + b"\r\n" for start in range(0, len(data), 16))


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    monkeypatch.setattr(port, "_PAUSE_S", 0.02)


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(exchange, "_LONGEST_GAP_S", 0.3)
    monkeypatch.setattr(exchange, "_AFTER_REFUSAL_S", 0.05)


@pytest.mark.parametrize(
    "data", [of_blocks(1), EDID, EDID + b"\xff" * 128, of_blocks(4), with_override(5), of_blocks(256)], ids=len
)
def test_the_mcu_profile(data):
    found, requests = ask(answering(mcu_reply(data)))
    assert (found.data, found.notes, found.rewrite_as, requests) == (data, (), None, [REQUEST])


@pytest.mark.parametrize(
    ("settings", "sent", "reply"),
    [
        ({"input": "2", "slot": "30"}, b"GET IN2 EDID30 DATA\r\n", mcu_reply(of_blocks(3))),
        ({"profile": "kramer"}, b"#GEDID 1,1\r", kramer_reply(of_blocks(3), 384)),
        ({"profile": "kramer", "side": "input", "port": "4"}, b"#GEDID 0,4\r", kramer_reply(of_blocks(3), 384)),
        ({"profile": "extron"}, b"\x1bREDID\r", of_blocks(3).hex().upper().encode() + b"\r\n"),
        ({"profile": "custom", "request": r"\xaa{0}\\\e\n"}, b"\xaa{0}\\\x1b\n", b"ACK" + of_blocks(3) + b"\r\nOK"),
        ({"profile": "custom", "request": r"e\r"}, b"e\r", b"BEEF" + of_blocks(3).hex().encode() + b"\r\nACK\r\n> "),
        ({"profile": "custom", "request": r"e\r"}, b"e\r", of_blocks(3).hex(" ").encode()),
    ],
    ids=["slot", "kramer", "kramer input", "extron", "raw", "hex words around", "no line end"],
)
def test_each_profiles_request_and_reply(settings, sent, reply):
    found, requests = ask(answering(reply), **settings)
    assert (found.data, requests) == (of_blocks(3), [sent])


@pytest.mark.parametrize(
    "printed",
    [
        rows(EDID, lambda start, row: " ".join(f"{byte:X}" for byte in row)),
        rows(EDID, lambda start, row: f"{start:04x}: {row.hex(' ')}"),
        rows(EDID, lambda start, row: "".join(f"0x{byte:02X}, " for byte in row)),
        mcu_reply(EDID) * 2 + mcu_reply(EDID)[:200],
        mcu_reply(EDID)[300:] + mcu_reply(EDID),
        EDID + EDID[:50],
    ],
    ids=["unpadded", "addresses", "array", "repeating", "joined late", "raw"],
)
def test_listening(printed):
    found, requests = listen(NOISE, printed)
    assert (found.data, requests) == (EDID, [])


@pytest.mark.parametrize("cuts", [(10, 26, 401), (-3,)], ids=["in the header and a byte", "in the last byte"])
def test_a_reply_in_pieces(cuts):
    def script(device):
        device.request()
        for start, end in zip((0, *cuts), (*cuts, None), strict=True):
            device.send(mcu_reply(EDID)[start:end])
            device.pause(0.1)

    found, _ = ask(script)
    assert (found.data, found.notes) == (EDID, ())


@pytest.mark.parametrize(
    "before", [REQUEST, NOISE, b"ERROR: no fan\r\n"], ids=["echo", "noise", "an error in the noise"]
)
def test_what_precedes_the_reply_is_skipped(before):
    found, requests = ask(answering(before + mcu_reply(EDID) + b"> "))
    assert (found.data, requests) == (EDID, [REQUEST])


@pytest.mark.parametrize("first", [b"", NOISE, b"CMD ERR\r\n"], ids=["silently", "in a reset", "garbled"])
def test_a_lost_first_request_is_repeated(impatient, first):
    found, requests = ask(answering(first, mcu_reply(EDID)))
    assert (found.data, found.notes, requests[:2]) == (EDID, (), [REQUEST] * 2)


@pytest.mark.parametrize("refusal", ["CMD ERR", "~01@GEDID ERR 003", "E10"])
def test_a_refusal_is_quoted(impatient, refusal):
    with pytest.raises(EdidError, match=f'refused with "{refusal}"'):
        ask(answering(REQUEST + refusal.encode() + b"\r\n> "))


@pytest.mark.parametrize("before", [[], [mcu_reply(EDID[:128])]], ids=["from the start", "during the read"])
def test_the_firmwares_no_monitor_is_not_a_failure_of_the_port(impatient, before):
    with pytest.raises(NotConnected, match="ERR NO MONITOR"):
        ask(answering(*before, b"ERR NO MONITOR\r\n"))


def test_silence_is_given_up_within_ten_seconds(monkeypatch):
    """On a clock that runs with the port's pauses."""
    clock, sent = SimpleNamespace(now=0.0), []

    def pause(opened, size):
        clock.now += opened.timeout
        return b""

    monkeypatch.setattr(serial.Serial, "read", pause)
    monkeypatch.setattr(exchange, "time", SimpleNamespace(monotonic=lambda: clock.now))
    with pytest.raises(EdidError, match="no reply in 8 s"):
        ask(answering(b""), Job(on_log=lambda entry: entry.direction is Direction.SENT and sent.append(clock.now)))
    assert len(sent) == 3
    assert sent[1] > 2  # after an Arduino's reset
    assert clock.now < 10


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        (mcu_reply(b"\xff" * 256), "blank memory"),
        (REQUEST, "only the request came back"),
        (b"\xf8\x80\x78", r"f8 80 78.*baud rate \(57600"),
    ],
    ids=["blank", "loopback", "wrong baud rate"],
)
def test_no_edid_says_what_came_instead(reply, message):
    with pytest.raises(EdidError, match=message):
        ask(answering(reply), timeout="1")


@pytest.mark.parametrize(
    ("piece", "pause", "timeout", "message"),
    [(b"temp=21 ok\r\n" * 4000, 0, "60", "over 1 MiB"), (b"tick\r\n", 0.01, "1", 'ending "t')],
    ids=["fast", "slow"],
)
def test_an_endless_stream_is_cut_off(piece, pause, timeout, message):
    def script(device):
        while True:
            device.send(piece)
            device.pause(pause)

    with pytest.raises(EdidError, match=message):
        ask(script, timeout=timeout)


def test_an_edid_is_found_in_an_endless_stream():
    def script(device):
        while True:
            device.send(b"temp=21\r\n" + mcu_reply(EDID))
            device.pause(0.02)

    assert ask(script, profile="listen")[0].data == EDID


def test_unplugging_during_the_reply():
    def script(device):
        device.request()
        device.send(mcu_reply(EDID)[:200])
        device.unplug()

    with pytest.raises(NotConnected, match="went away"):
        ask(script)


def test_a_reply_cut_short_is_kept_as_it_is(impatient):
    found, requests = ask(answering(mcu_reply(EDID[:90])))
    assert (found.data, len(requests)) == (EDID[:90], 3)
    assert "stops after 90 bytes" in found.notes[0]


def test_lost_digits_are_refused(impatient):
    digits = EDID.hex().encode()
    with pytest.raises(EdidError, match="digit"):
        ask(answering(digits[:100] + digits[125:] + b"\r\n"))


@pytest.mark.parametrize(
    ("replies", "data", "note"),
    [
        ([flipped(EDID, 40), EDID], EDID, "the reads differ"),
        ([flipped(EDID, 40)], flipped(EDID, 40), "stored that way"),
        ([flipped(EDID, 3)], flipped(EDID, 3), "stored that way"),
        ([EDID[:128] * 2], EDID[:128], "wrapped"),
    ],
    ids=["glitch", "stored", "header", "wrap"],
)
def test_an_invalid_edid_is_asked_for_again(impatient, replies, data, note):
    found, _ = ask(answering(*map(mcu_reply, replies)))
    assert found.data == data
    assert note in " ".join(found.notes)


def test_raw_bytes_with_a_damaged_header_still_open():
    assert ask(answering(flipped(EDID, 3)), profile="custom", request=r"e\r")[0].data == flipped(EDID, 3)


def test_kramers_line_break_does_not_make_up_for_a_lost_byte(impatient):
    found, _ = ask(answering(kramer_reply(EDID[:-1], 256)), profile="kramer")
    assert found.data == EDID[:-1]


def test_the_exchange_is_logged():
    log, progress = [], []
    ask(answering(NOISE + mcu_reply(EDID)), Job(progress.append, log.append))
    assert [entry.content for entry in log if entry.direction is Direction.SENT] == [REQUEST]
    assert b"".join(entry.content for entry in log if entry.direction is Direction.RECEIVED) == NOISE + mcu_reply(EDID)
    assert progress[-1][:2] == (256, 256)


def test_cancelling_frees_the_port():
    job = Job()
    with SerialDevice(lambda device: (device.request(), job.cancel(), answering(mcu_reply(EDID))(device))) as device:
        with pytest.raises(Cancelled):
            read_source(f"serial:{device.port}", job)
        assert read_source(f"serial:{device.port}")[0].found.data == EDID


def test_watching_opens_the_port_once(impatient):
    log = []
    job, replies = (
        Job(on_log=log.append),
        [mcu_reply(EDID)] * 2 + [b"ERR NO MONITOR\r\n"] * 3 + [mcu_reply(of_blocks(1))],
    )
    with SerialDevice(answering(*replies)) as device, closing(Watcher(f"serial:{device.port}")) as watcher:
        kinds = [getattr(watcher.poll(job), "kind", None) for _ in range(4)]
        assert kinds == [EventKind.CHANGED, None, EventKind.UNPLUGGED, EventKind.CHANGED]
        assert sum(entry.text.startswith("opening") for entry in log) == 1
        with pytest.raises(EdidError, match="in use"):
            read_source(f"serial:{device.port}")


def test_watching_follows_a_port_that_comes_back(tmp_path):
    link = tmp_path / "port"
    with closing(Watcher(f"serial:{link}")) as watcher:
        for expected in (EventKind.CHANGED, EventKind.RESTORED):
            with SerialDevice(answering(mcu_reply(EDID))) as device:
                link.symlink_to(device.port)
                assert watcher.poll(Job()).kind is expected
            link.unlink()
            assert (watcher.poll(Job()).kind, watcher.poll(Job())) == (EventKind.UNPLUGGED, None)


def test_a_watched_listener_may_be_silent_and_misses_nothing_between_polls():
    with (
        SerialDevice(lambda _: None) as device,
        closing(Watcher(f"serial:{device.port}?profile=listen&timeout=1")) as watcher,
    ):
        assert watcher.poll(Job()) is None
        device.send(mcu_reply(EDID))
        assert watcher.poll(Job()).captures[0].found.data == EDID


def test_a_network_adapter_that_answers_and_hangs_up():
    def serve():
        with server.accept()[0] as connection:
            connection.recv(99)
            connection.sendall(mcu_reply(EDID))

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=serve, daemon=True).start()
        assert read_source(f"serial:socket://127.0.0.1:{server.getsockname()[1]}")[0].found.data == EDID


def test_what_is_not_a_port_is_left_unharmed(tmp_path):
    notes = tmp_path / "notes.txt"
    notes.write_text("mine")
    for target, message in {
        notes: "not a serial port",
        tmp_path / "gone": "no such port",
        "": "no port is named",
        f"spy://{notes}": "URL is not opened",
        f"spy://{notes}?file={notes}": "no setting 'file'",
        f"{notes}?profile=custom&request=\\q": "unknown escape",
    }.items():
        with pytest.raises(EdidError, match=message):
            read_source(f"serial:{target}")
    assert notes.read_text() == "mine"


def test_ports_are_listed_without_those_that_linux_only_reserves(tmp_path, monkeypatch):
    uno, reserved = (ListPortInfo(name, skip_link_detection=True) for name in ("/dev/ttyACM0", "/dev/ttyS7"))
    uno.description = "Arduino Uno"
    (tmp_path / "class/tty/ttyS7").mkdir(parents=True)
    (tmp_path / "class/tty/ttyS7/type").write_text("0\n")
    monkeypatch.setattr(plugin, "SYSFS", tmp_path)
    monkeypatch.setattr(plugin.list_ports, "comports", lambda: [reserved, uno])
    [device] = plugin_for("serial").discover()
    assert (device.source, device.detail, device.scannable) == ("serial:/dev/ttyACM0", "Arduino Uno", False)
