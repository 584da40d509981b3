"""What the real xxd, od and hexdump print reads back."""

import shlex
import shutil
import subprocess

import pytest

from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from tests import build

XXD = ["", "-u", "-a", "-d", "-b", "-i", "-i -u -c 5", "-p", "-p -c 8", "-p -c 256", "-p -c 1", "-e", "-e -g2",
       "-g0", "-g1", "-g3", "-g4", "-g8", "-c1", "-c2", "-c4", "-c5", "-c8", "-c10 -g1", "-c32", "-c64 -g1", "-c256",
       "-o 4096", "-b -c4", "-E", "-e -g8", "-R always"]  # fmt: skip
OD = ["", "-b", "-d", "-x", "-s", "-i", "-l", "-tx1", "-tx1z", "-Ax -tx1z", "-Ad -tx1", "-Ad -tu1", "-Ax -tu1z", "-td1",
      "-to1z", "-tx2z", "-tx4", "-tx8", "-tu4", "-to4", "-tu8", "-An -v -tx1", "-An -v -tu1", "-An -v -tx2", "-An -v",
      "-w1 -tx1", "-w1 -Ad -tu1", "-w2", "-w4 -tx1", "-w8 -tx1z", "-w32 -tx1", "-An -v -w1 -tx1", "--endian=big -tx2",
      "--endian=big -tx8", "--endian=big -to2", "--endian=big -tu4", "-c", "-tx1 -tc"]  # fmt: skip
HEXDUMP = ["", "-v", "-C", "-Cv", "-b", "-d", "-o", "-x", "-c",
           """-v -e '16/1 "%02x " "\\n"'""", """-v -e '/1 "%02X"'""",
           """-v -e '8/1 "0x%02x, " "\\n"'""", """-v -e '/1 "%u\\n"'""", """-e '"%04_ad: " 8/1 "%3u " "\\n"'""",
           """-v -e '"%_ax " 16/1 "%x " "\\n"'"""]  # fmt: skip
COMMANDS = [f"{tool} {options}" for tool, sets in (("xxd", XXD), ("od", OD), ("hexdump", HEXDUMP)) for options in sets]

PADDED = build.edid(build.cta(build.data_block(2, [16, 4])), build.cta())  # has rows that repeat
HEX_LIKE_GUTTER = build.edid(build.extension(b"\x40" + b"12 ab 34 cd ef 0 1" * 7))
DUMPS = [build.case("invecas-hdmi21.bin"), build.case("nec-n1701x-bad-checksum.bin"), PADDED, HEX_LIKE_GUTTER]


def printed(command, data):
    arguments = shlex.split(command)
    if not shutil.which(arguments[0]):
        pytest.skip(f"{arguments[0]} is not installed")
    done = subprocess.run(arguments, input=data, capture_output=True)
    if done.returncode:
        pytest.skip("this version lacks the option")
    return done.stdout


def read(content):
    return [found.data for found in read_edids(content)]


@pytest.mark.parametrize("command", COMMANDS)
def test_whole_dumps(command):
    for data in DUMPS:
        assert read(printed(command, data)) == [data]


@pytest.mark.parametrize("command", ["xxd", "xxd -g1", "xxd -i", "hexdump", "hexdump -C", "od", "od -Ax -tx1z"])
class TestUnusualDumps:
    def test_cut_short(self, command):
        data = DUMPS[0][:91]
        assert read(printed(command, data)) == [data]

    def test_damaged_header(self, command):
        if command != "od":  # octal words are known by their header alone
            data = build.case("header-bit-flipped.bin")
            assert read(printed(command, data)) == [data]

    def test_eeprom_with_a_blank_tail(self, command):
        data = DUMPS[0].ljust(2048, b"\xff")
        assert read(printed(command, data)) == [data]

    def test_two_edids(self, command):
        assert read(printed(command, DUMPS[0] + PADDED)) == [DUMPS[0], PADDED]


@pytest.mark.parametrize("command", ["xxd", "xxd -e", "hexdump", "hexdump -C", "od -tx1"])
@pytest.mark.parametrize("offset", [0x200, 0x203, 0x208, 0x20B, 0x20F])
def test_edid_inside_a_dump_of_firmware(command, offset):
    firmware = (bytes(range(7, 250)) * 3)[:offset] + DUMPS[0] + bytes(range(200))
    (found,) = read(printed(command, firmware))
    assert found[:256] == DUMPS[0]


def test_repeats_without_offsets_are_refused():
    with pytest.raises(EdidError, match=r"line \d+: '\*'.*-v"):
        read_edids(printed("od -An -tx1", PADDED))
