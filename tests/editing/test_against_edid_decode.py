"""edid-decode, an independent reader, finds nothing wrong with the structure that an edit leaves."""

import re
import shutil
import subprocess

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.editing import jobs
from edid_gui.editing.drafting import templates
from edid_gui.editing.structure import adding
from edid_gui.editing.structure.arranging import DOWN, move, remove
from edid_gui.editing.structure.copying import copy_part
from tests import build
from tests.editing import parts

pytestmark = pytest.mark.skipif(not shutil.which("edid-decode"), reason="edid-decode is not installed")

# What the user asked for, and not how it was stored.
ABOUT_CONTENT = re.compile(r"Monitor Ranges|\(Monitor: |Missing VCDB|requires EDID 1\.3|Empty Capability Map")
# Debian 12's edid-decode asks DisplayID 1.3 for a block that only version 2 needs. Later releases do not.
OUTDATED = "DisplayID: Missing DisplayID Display Interface Features Data Block."
# It also predates the HDMI Forum extension override.
WITHOUT_OVERRIDE = {
    "Base EDID: EDID specified 1 extension block(s), but found 2 extension block(s).",
    "Base EDID: EDID 1.3 requires a Block Map Extension in Block 1 if there are more than 2 blocks in the EDID.",
}
BARE = build.edid(build.cta(parts.video(16, 4, 1), parts.HDMI), descriptors=build.DESCRIPTORS)
TV, MONITOR = parts.television(), parts.monitor()


def offered(add, dump, templates_by_key):
    return {
        f"{add.__name__} {key}": (dump, lambda e, t=template: add(e, t)) for key, template in templates_by_key.items()
    }


EDITS = {
    "add VIC": (TV, lambda e: adding.add_vic(e, 19)),
    "add DTD": (TV, lambda e: adding.add_timing(e, parts.XGA)),
    "add large mode": (TV, lambda e: adding.add_timing(e, parts.UHD_120)),
    "add DisplayID timing": (MONITOR, lambda e: adding.add_timing(e, parts.UHD_120)),
    "remove VIC": (TV, lambda e: remove(e, e.node("cta.video.svd2"))),
    "remove DTD": (TV, lambda e: remove(e, e.node("base.dtd2"))),
    "remove data block": (TV, lambda e: remove(e, e.node("cta.audio"))),
    "remove DisplayID timing": (MONITOR, lambda e: remove(e, e.node("displayid.type1.timing2"))),
    "remove extension": (MONITOR, lambda e: remove(e, e.node("cta"))),
    "move VIC": (TV, lambda e: move(e, e.node("cta.video.svd3"), DOWN)),
    "move DTD": (TV, lambda e: move(e, e.node("base.dtd2"), DOWN)),
    "move data block": (TV, lambda e: move(e, e.node("cta.video"), DOWN)),
    "move extension": (MONITOR, lambda e: move(e, e.node("cta"), DOWN)),
    "copy data block": (BARE, lambda e: copy_part(e, decode(TV).node("cta.hdmi"))),
    "copy extension": (build.edid(), lambda e: copy_part(e, decode(MONITOR).node("cta"))),
    "force RGB": (TV, jobs.force_rgb),
    "stereo": (build.edid(), lambda e: jobs.set_audio(e, "stereo")),
    "VRR": (TV, lambda e: jobs.set_vrr_range(e, 48, 120)),
    "CEC": (TV, lambda e: jobs.set_cec_address(e, "2.0.0.0")),
    "identity": (TV, lambda e: jobs.set_identity(e, jobs.Identity("Lobby", "A1", ""))),
    **offered(adding.add_audio_format, TV, templates.AUDIO_FORMATS),
    **offered(adding.add_cta_block, BARE, {k: t for k, t in templates.CTA_BLOCKS.items() if k != "hdmi"}),
    **offered(adding.add_displayid_block, BARE, templates.DISPLAYID_1_BLOCKS),
    **offered(adding.add_displayid_block, BARE, {f"2 {k}": t for k, t in templates.DISPLAYID_2_BLOCKS.items()}),
    **offered(adding.add_descriptor, build.edid(descriptors=[build.DTD_1080P], revision=4), templates.DESCRIPTORS),
    **offered(adding.add_extension, TV, templates.EXTENSIONS),
}


def failures(dump):
    report = subprocess.run(["edid-decode", "--check"], input=dump, capture_output=True, check=False).stdout.decode()
    assert "EDID conformity" in report
    lines = report.partition("\nFailures:")[2].splitlines()
    return {line.strip() for line in lines if line.startswith("  ") and not ABOUT_CONTENT.search(line)}


@pytest.mark.parametrize("name", EDITS)
def test_no_new_failure(name):
    dump, edit = EDITS[name]
    after = parts.extending(lambda: edit(decode(dump))).dump
    assert after != dump
    excused = {OUTDATED} if b"\x70\x13" in after[128:] else set()
    excused |= WITHOUT_OVERRIDE if decode(after).node("cta.extension_override") else set()
    assert failures(after) - failures(dump) <= excused
