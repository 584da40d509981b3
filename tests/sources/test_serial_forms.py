"""Each maker's request and reply, and the log of the conversation.

The device is on a local socket, so these tests also run on Windows.
"""

import socket
import threading
from contextlib import closing, contextmanager, suppress

import pytest

from edid_gui.errors import EdidError
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.job import Direction, Job
from edid_gui.sources.registry import read_source
from edid_gui.sources.serial import exchange, port
from edid_gui.sources.watch import Watcher
from tests.sources.edids import flipped, of_blocks
from tests.sources.serial_device import SerialDevice, answering, mcu_reply

EDID = of_blocks(2)
HEX = EDID.hex().upper().encode() + b"\r\n"


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    monkeypatch.setattr(port, "_PAUSE_S", 0.05)
    monkeypatch.setattr(exchange, "_LONGEST_GAP_S", 0.5)
    monkeypatch.setattr(exchange, "_AFTER_REFUSAL_S", 0.05)


@contextmanager
def device(*replies):
    """Gives the source, and a list of the requests so far. The last reply is repeated."""
    requests = []

    def serve():
        with suppress(OSError), server.accept()[0] as connection:
            while request := connection.recv(99):
                requests.append(request)
                connection.sendall(replies[min(len(requests), len(replies)) - 1])

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=serve, daemon=True).start()
        yield f"serial:socket://127.0.0.1:{server.getsockname()[1]}", requests


def kramer(command, data):
    return b"~01@%s,%d\r\n%s\r\n~01@%s OK\r\n" % (command, len(data), data, command)


def notes(log):
    return [entry.text for entry in log if entry.direction is Direction.NOTE][1:]


@pytest.mark.parametrize(
    ("settings", "request_", "reply"),
    [
        ("kramer-vs&side=input&port=3", b"#GEDID 3\r", kramer(b"GEDID 3", EDID)),
        ("kramer-vs&port=2", b"#GEDID-EXT 2\r", kramer(b"GEDID-EXT 2", EDID)),
        ("extron", b"\x1bREDID\r", HEX),
        ("extron-hae", b"\x1bR*EDID\r", HEX),
        ("extron-usw&input=3", b"\x1bR3EDID\r", HEX),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_request_form(settings, request_, reply):
    with device(reply) as (source, requests):
        [capture] = read_source(f"{source}?profile={settings}")
    assert (capture.found.data, capture.found.notes, requests) == (EDID, (), [request_])


@pytest.mark.parametrize(("blocks", "note_count"), [(1, 0), (2, 1)])
def test_extrons_smx_sends_one_block_and_is_not_asked_for_more(blocks, note_count):
    base = of_blocks(blocks)[:128]
    with device(base + b"\r\n") as (source, requests):
        [capture] = read_source(f"{source}?profile=extron-smx&slot=4&file=12")
    assert (capture.found.data, len(capture.found.notes), requests) == (base, note_count, [b"\x1bE4*12EDID\r"])


def test_a_line_end_after_a_short_raw_reply_is_not_data():
    with device(EDID[:128] + b"\r\n") as (source, _):
        assert read_source(rf"{source}?profile=custom&request=e\r")[0].found.data == EDID[:128]


def test_a_line_end_does_not_make_up_for_a_byte_that_kramers_other_form_lost():
    with device(kramer(b"GEDID-EXT 1", EDID).replace(EDID, EDID[:-1])) as (source, _):
        assert read_source(f"{source}?profile=kramer-vs")[0].found.data == EDID[:-1]


@pytest.mark.parametrize(
    ("profile", "reply"),
    [
        ("kramer", b"~01@GEDID 1,1,0\r\n"),
        ("kramer", kramer(b"GEDID 1,1", b"")),
        ("kramer-vs", b"~01@GEDID-EXT 1,0\r\n"),
    ],
    ids=["alone", "with OK", "one number"],
)
def test_kramers_size_0_means_no_edid_and_is_not_asked_again(profile, reply):
    with device(reply) as (source, requests), pytest.raises(NotConnected, match="no EDID for this port"):
        read_source(f"{source}?profile={profile}")
    assert len(requests) == 1


@pytest.mark.parametrize(("profile", "refusal"), [("kramer-vs", "~01@ERR 002"), ("extron-smx", "E13")])
def test_a_refusal_ends_the_log(profile, refusal):
    log = []
    with device(refusal.encode() + b"\r\n") as (source, _), pytest.raises(EdidError, match=refusal) as raised:
        read_source(f"{source}?profile={profile}", Job(on_log=log.append))
    assert notes(log) == [f'not accepted: the device refused with "{refusal}"'] * 3 + [
        f"the read ended: {raised.value}"
    ]


@pytest.mark.parametrize(
    ("first", "verdict"),
    [
        (b"", "nothing came back"),
        (b"booting\r\n", "not accepted: no EDID header in 9 bytes"),
        (mcu_reply(EDID[:200]), "not accepted: it stops after 200 of 256 bytes"),
        (mcu_reply(flipped(EDID, 200)), "not accepted: block 1 is blank or has a wrong checksum"),
        (mcu_reply(flipped(EDID, 3)), "not accepted: the header is damaged"),
    ],
    ids=["silence", "noise", "short", "checksum", "header"],
)
def test_the_log_has_every_byte_and_why_a_reply_was_not_accepted(first, verdict):
    log = []
    with device(first, mcu_reply(EDID)) as (source, requests):
        read_source(source, Job(on_log=log.append))
    assert notes(log) == [verdict, "accepted: an EDID of 256 bytes"]
    assert [entry.content for entry in log if entry.direction is Direction.SENT] == requests
    assert b"".join(entry.content for entry in log if entry.direction is Direction.RECEIVED) == first + mcu_reply(EDID)


def test_text_beside_binary_data_stays_readable_in_the_log():
    log = []
    with SerialDevice(answering(kramer(b"GEDID 1,1", EDID))) as wired:
        read_source(f"serial:{wired.port}?profile=kramer", Job(on_log=log.append))
    texts = [entry.text for entry in log if entry.direction is Direction.RECEIVED]
    assert texts == [r"~01@GEDID 1,1,256\r\n", (EDID + b"\r\n").hex(" "), r"~01@GEDID 1,1 OK\r\n"]


def test_what_comes_between_two_polls_is_logged_and_ignored():
    log = []
    with SerialDevice(answering(mcu_reply(EDID))) as wired, closing(Watcher(f"serial:{wired.port}")) as watcher:
        watcher.poll(Job())
        wired.send(late := mcu_reply(of_blocks(1)))
        wired.pause(0.1)
        assert watcher.poll(Job(on_log=log.append)) is None
    assert [entry.content for entry in log[:2]] == [late, "ignored: this came before the request"]
