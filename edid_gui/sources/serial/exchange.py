"""One request and its reply, with the patience and the retries that real devices need."""

import math
import time

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources.blocks import READS_DIFFER, STORED_THAT_WAY, declared_size
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.serial.port import Port, PortGone
from edid_gui.sources.serial.profiles import Preset, asks_for_one_block, unescape
from edid_gui.sources.serial.reply import Reply, examine, is_blank, is_refusal, last_line
from edid_gui.text import plural

MAX_REPLY_BYTES = 1024 * 1024

_REQUESTS = 3
_LONGEST_GAP_S = 2.5  # an Arduino that was reset by the opening of its port listens again after about 2 s
_AFTER_REFUSAL_S = 0.3
_LOOK_INTERVAL_S = 0.5  # at a stream that never pauses
_BITS_PER_EDID_BYTE = 60  # six characters, as in "0x00, "
_NO_MONITOR = "ERR NO MONITOR"  # from the firmware in resources/


class NoEdid(EdidError):
    """Nothing like an EDID came in time."""


class Exchange:
    def __init__(self, port: Port, preset: Preset, job: Job, *, just_opened: bool) -> None:
        self._port = port
        self._preset = preset
        self._job = job
        self._request = unescape(preset.request)
        # Even a link test repeats an unanswered first request, which a device that is restarting cannot hear.
        self._requests = _REQUESTS if self._request and (job.retries or just_opened) else 1
        self._gap_s = min(_LONGEST_GAP_S, preset.timeout / _REQUESTS)
        self._started = time.monotonic()
        self._allowance_s = 0.0  # for the time on the wire, once the EDID's size is known
        self._received = b""
        self._total = 0
        self._refusal = ""

    def run(self) -> list[Found]:
        replies: list[Reply] = []
        for number in range(1, self._requests + 1):
            if self._request:
                self._port.send(self._request, self._job)
            total_before = self._total
            try:
                reply = self._collect(is_last=number == self._requests)
            except PortGone:  # a network adapter may hang up as soon as it has answered
                if not (reply := self._examine(ended=True)).sound:
                    raise
            if reply.absent:
                raise NotConnected("the device has no EDID for this port; check the port's number and its display")
            self._job.note(self._verdict(reply, self._total - total_before))
            if reply.begun:
                replies.append(reply)
                self._received, self._refusal = b"", ""
            if reply.sound or self._is_late() or (reply.begun and not self._job.retries):
                break
        return self._conclude(replies)

    def _verdict(self, reply: Reply, size: int) -> str:
        """Tell the log whether the `size` bytes that came after a request were accepted, and if not, why."""
        if reply.sound:
            return f"accepted: an EDID of {len(reply.edids[0].data)} bytes"
        if reply.begun:
            return f"not accepted: {reply.flaw}"
        if not size:
            return "nothing came back" if self._request else "nothing came"
        if self._refusal:
            return f'not accepted: the device refused with "{self._refusal}"'
        return f"not accepted: no EDID header in {plural(size, 'byte')}"

    def _examine(self, *, ended: bool) -> Reply:
        return examine(self._received, ended=ended, one_block=asks_for_one_block(self._request))

    def _is_late(self) -> bool:
        return time.monotonic() > self._started + self._preset.timeout + self._allowance_s

    def _collect(self, *, is_last: bool) -> Reply:
        """Receive until the reply is whole, has stopped, is a refusal, or is worth asking for again."""
        asked = heard = looked = time.monotonic()
        reply, examined = Reply(), len(self._received)
        self._job.progress(0, 0, "Waiting for a reply" if self._request else "Listening")
        while not self._is_late():
            chunk = self._receive()
            now = time.monotonic()
            heard = now if chunk else heard
            if len(self._received) > examined and (not chunk or now - looked > _LOOK_INTERVAL_S):
                was_whole, reply = reply.whole, self._look()
                examined, looked = len(self._received), time.monotonic()
                if reply.whole and (was_whole or not chunk):  # a stream gets one more look, for the dump's tail
                    return reply
            if now - heard > self._patience_s(reply):
                break
            unanswered = not reply.begun and examined == len(self._received)
            if unanswered and not is_last and now - asked > self._gap_s:
                break
        return self._examine(ended=True)

    def _patience_s(self, reply: Reply) -> float:
        """Give the silence, in seconds, after which this reply is over."""
        if reply.whole or reply.absent:
            return 0
        if reply.refusal:
            return _AFTER_REFUSAL_S
        return self._gap_s if reply.begun else math.inf

    def _receive(self) -> bytes:
        chunk = self._port.receive(self._job)
        self._received += chunk
        self._total += len(chunk)
        if self._total > MAX_REPLY_BYTES:
            raise NoEdid(f"the device sent over {MAX_REPLY_BYTES >> 20} MiB without a whole EDID; check the profile")
        return chunk

    def _look(self) -> Reply:
        reply = self._examine(ended=False)
        if reply.edids:
            data = reply.edids[0].data
            size = declared_size(data)
            on_wire_s = _REQUESTS * size * _BITS_PER_EDID_BYTE / self._preset.baud
            self._allowance_s = max(self._allowance_s, on_wire_s)
            self._job.progress(min(len(data), size), size, "Receiving the EDID")
        elif self._request and not reply.begun and is_refusal(line := last_line(self._received, self._request)):
            self._refusal = line
            return Reply(refusal=True)
        return reply

    def _conclude(self, replies: list[Reply]) -> list[Found]:
        if self._refusal == _NO_MONITOR:  # even after part of an EDID: it was unplugged during the read
            raise NotConnected(f'the device says "{_NO_MONITOR}"; check the wiring to the display')
        readable = [reply for reply in replies if reply.edids]
        if not readable:
            raise (replies and replies[-1].fault) or self._failure()
        best = max(readable, key=lambda reply: (reply.sound, len(reply.edids[0].data)))
        notes = []
        if not best.whole and not best.edids[0].notes:  # a wrap or cut-off text has its own note
            notes.append(f"The reply stops after {len(best.edids[0].data)} bytes, before the end of the EDID.")
        if len(replies) > 1:
            if any(reply.edids != best.edids for reply in replies):
                notes.append(f"The device was asked again; {READS_DIFFER}.")
            elif best.whole:
                notes.append(f"The EDID was invalid in {len(replies)} replies; {STORED_THAT_WAY}.")
        return [found._replace(notes=(*found.notes, *notes)) for found in best.edids]

    def _failure(self) -> EdidError:
        if self._refusal:
            return EdidError(f'the device refused with "{self._refusal}"; check the profile and its settings')
        if is_blank(self._received):
            return NoEdid("the device sent blank memory; check that this input or slot has a display or an EDID")
        check = f"check the profile and the baud rate ({self._preset.baud})"
        if not self._received:
            remedy = f"{check}, and the cable" if self._request else "reset the device so that it prints its EDID"
            return NoEdid(f"no reply in {self._preset.timeout} s; {remedy}")
        if not self._received.replace(self._request.strip(), b"").strip():
            return NoEdid(f"only the request came back; {check}")
        line = last_line(self._received, self._request) if self._received.isascii() else ""
        what = f'ending "{line}"' if line else f"starting {self._received[:8].hex(' ')}"
        return NoEdid(f"no EDID in the {len(self._received)} bytes received, {what}; {check}")
