"""Link tests: how the reads are made, and what the report concludes from them."""

import errno
import json
import sys

import pytest

from edid_gui.cli.main import main
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources.job import Job
from edid_gui.sources.link import reading
from edid_gui.sources.link.report import LinkReport
from edid_gui.sources.serial import exchange, port
from tests.build import case_path
from tests.sources.edids import flipped, of_blocks
from tests.sources.links import check_link
from tests.sources.machine import CHIPSET, Display, disturbed, failing
from tests.sources.serial_device import SerialDevice, answering, mcu_reply

EDID = of_blocks(2)


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    monkeypatch.setattr(reading, "_PAUSE_S", 0)
    monkeypatch.setattr(port, "_PAUSE_S", 0.02)
    monkeypatch.setattr(exchange, "_LONGEST_GAP_S", 0.3)


def report_of(*dumps):
    return LinkReport("i2c:5", len(dumps), [each if isinstance(each, str) else Found(each, "") for each in dumps])


def counts(report):
    return report.identical, report.differed, report.failed


FALLEN = [flipped(EDID, offset) for offset in (1, 2, 3)]
RISEN = [flipped(EDID, offset) for offset in (200, 201, 202)]


@pytest.mark.parametrize(
    ("others", "suggestion"),
    [
        ([], "The link that carries the EDID is steady"),
        (["timed out"], "Some reads failed and others did not"),
        ([of_blocks(1)], "1 read gave another valid EDID"),
        ([EDID[:128]] * 2, "2 reads had another length"),
        ([EDID[:24] + EDID[25:] + b"\xff"], "In 1 read the right bytes came in the wrong place"),
        ([flipped(EDID, 200)] * 3, "Only byte 0xC8 was damaged"),
        ([flipped(EDID, 200)] * 2, "Bytes were damaged on the way"),
        (FALLEN, "Bits only fell"),
        (RISEN, "Bits only rose"),
        (FALLEN[:2], "Bytes were damaged on the way"),
        (FALLEN + RISEN, "Bytes were damaged on the way"),
    ],
    ids=lambda value: value if isinstance(value, str) else len(value),
)
def test_each_pattern_has_one_suggestion(others, suggestion):
    report = report_of(EDID, EDID, *others)
    [given] = report.suggestions
    assert given.startswith(suggestion)
    assert (report.usual, report.passed) == (EDID, not others)


def test_a_damaged_first_read_is_not_the_yardstick():
    report = report_of(flipped(EDID, 2), flipped(EDID, 2), flipped(EDID, 2, 2), EDID)
    assert (counts(report), report.varied) == ((1, 3, 0), [(2, 0xFF, {0xFE: 2, 0xFD: 1})])


def test_without_a_valid_read_each_byte_is_voted_on():
    report = report_of(*FALLEN, EDID[:100])
    assert (report.usual, counts(report)) == (EDID, (0, 4, 0))


def test_a_stored_fault_passes_and_is_named():
    report = report_of(FALLEN[0], FALLEN[0])
    assert report.passed
    assert "stored that way" in report.suggestions[1]
    assert report_of(FALLEN[0]).suggestions == []


def test_no_reads_prove_nothing():
    report = LinkReport("i2c:5", 9, [])
    assert (report.passed, report.suggestions, report.record()["hex"]) == (False, [], None)


def test_the_evidence_is_cut_at_a_limit():
    report = report_of(EDID, "timed out", *RISEN)
    assert report.evidence(2) == [
        "1 read failed: timed out",
        "Byte 0xC8 (block 1): usually 00, also 01 (1×)",
        "Byte 0xC9 (block 1): usually 00, also 01 (1×)",
        "and 1 more byte",
    ]
    assert report.evidence(3)[-1].startswith("Byte 0xCA")


def test_a_bus_is_read_once_a_block_whatever_comes(machine):
    display = disturbed(EDID, lambda transfer, data: flipped(data, 9) if transfer == 4 else data)
    machine.add_bus(5, display)
    report = check_link("i2c:5", 6)
    assert (counts(report), display.transfers, [byte.offset for byte in report.varied]) == ((5, 1, 0), 12, [137])


@pytest.mark.parametrize(("transfer", "error"), [(1, "the bus is unreliable"), (4, "block 1 could not be read")])
def test_a_failed_transfer_is_not_tried_again(machine, transfer, error):
    machine.add_bus(5, failing(EDID, errno.ETIMEDOUT, [transfer]))
    report = check_link("i2c:5", 4)
    assert counts(report) == (3, 0, 1)
    assert next(iter(report.failures)).startswith(error)


@pytest.mark.parametrize(("failures", "reads"), [(9, 15), (10, 10)])
def test_a_dead_link_is_given_up(machine, failures, reads):
    machine.add_bus(5, failing(EDID, errno.ENXIO, range(failures + 1)))
    report = check_link("i2c:5", 15)
    assert (report.reads, report.failed) == (reads, failures)
    assert report.suggestions[0].startswith("No read gave an EDID") == (reads == 10)


def test_a_steady_but_short_read_says_why(machine):
    machine.add_bus(5, Display(of_blocks(4), segments="ignored"), "NVIDIA i2c adapter 4")
    suggestions = check_link("i2c:5", 2).suggestions
    assert suggestions[1] == "The reads give 256 of the EDID's 512 bytes."
    assert "NVIDIA's driver" in suggestions[2]


def test_progress_and_cancelling(machine):
    machine.add_bus(5, Display(EDID))
    seen = []
    job = Job(lambda progress: (seen.append(progress[:2]), progress.done == 2 and job.cancel()))
    assert check_link("i2c:5", 9, job).summary == "Stopped after 2 of 9 reads: 2 identical, 0 differed, 0 failed"
    assert seen == [(0, 9), (1, 9), (2, 9)]


def test_a_port_is_asked_once_a_read():
    replies = [mcu_reply(FALLEN[0]), mcu_reply(EDID), b"CMD ERR\r\n", mcu_reply(EDID[:128]), mcu_reply(EDID)]
    with SerialDevice(answering(*replies)) as device:
        report = check_link(f"serial:{device.port}", 6)
    assert (counts(report), len(device.requests)) == ((3, 2, 1), 6)


def test_the_restart_that_opening_a_port_causes_is_no_failure():
    with SerialDevice(answering(b"", mcu_reply(EDID))) as device:
        assert check_link(f"serial:{device.port}", 2).passed


def test_a_file_has_no_link():
    with pytest.raises(EdidError, match="tests no cable; give an i2c: or serial: source"):
        check_link(str(case_path("nec-lcd71v.bin")))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["drm:HDMI-A-1"], "test i2c:5, the bus of this display"),
        (["drm:card0-HDMI-A-1"], "test i2c:5, the bus of this display"),
        (["i2c:0?force=1"], "never read"),
        (["i2c:1"], "force=1"),
        (["i2c:9"], "no such bus"),
        (["i2c:5", "--reads", "0"], "from 1 to 100000"),
        (["i2c:5", "--reads", "many"], "from 1 to 100000"),
    ],
)
def test_what_cannot_be_tested_exits_2_unopened(machine, capsys, words, message):
    machine.add_connector("card0-HDMI-A-1", EDID, ddc=machine.add_bus(5, Display(EDID)))
    machine.add_bus(0, None, "SMBus I801 adapter at efa0", pci_class=CHIPSET)
    machine.add_bus(1, None, "bcm2835", pci_class=None)
    assert (main(["test-link", *words]), machine.opened) == (2, [])
    [line] = capsys.readouterr().err.splitlines()
    assert message in line


def test_the_command_passes_a_steady_link(machine, capsys, monkeypatch):
    machine.add_bus(5, Display(EDID))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["test-link", "i2c:5"]) == 0
    out, err = capsys.readouterr()
    assert out.splitlines()[0] == "i2c:5: 50 reads: 50 identical, 0 differed, 0 failed"
    assert "\rread 50 of 50" in err


def test_the_json_report(machine, capsys):
    machine.add_bus(5, disturbed(EDID, lambda transfer, data: flipped(data, 2) if transfer == 3 else data))
    assert main(["test-link", "i2c:5", "--reads", "3", "--json"]) == 1
    record = json.loads(capsys.readouterr().out)
    assert len(record.pop("suggestions")) == 1
    assert record == {
        "schema": 1,
        "source": "i2c:5",
        "passed": False,
        "requested": 3,
        "reads": 3,
        "identical": 2,
        "differed": 1,
        "failed": 0,
        "hex": EDID.hex(),
        "failures": [],
        "varied": [{"offset": 2, "usual": 255, "others": [{"value": 254, "count": 1}]}],
    }
    assert main(["test-link", "i2c:9", "--json"]) == 2
    assert json.loads(capsys.readouterr().out).keys() == {"schema", "source", "error"}


def test_ctrl_c_reports_the_reads_so_far(machine, capsys):
    def interrupt(transfer, data):
        if transfer == 5:
            raise KeyboardInterrupt
        return data

    machine.add_bus(5, disturbed(EDID, interrupt))
    assert main(["test-link", "i2c:5"]) == 130
    assert capsys.readouterr().out.startswith("i2c:5: Stopped after 2 of 50 reads")
