from edid_gui.edid.timing.tables import DMTS, DMTS_BY_STANDARD_CODE, ESTABLISHED, HDMI_VICS, VICS, matching_standards


def names(timing):
    return [standard.name for standard in matching_standards(timing)]


def test_the_tables_are_whole():
    assert list(VICS) == [*range(1, 128), *range(193, 220)]
    assert (sorted(DMTS), list(HDMI_VICS), len(ESTABLISHED)) == (list(range(1, 0x59)), [1, 2, 3, 4], 17 + 44)


def test_hdmi_vics_have_the_timings_of_their_later_vics():
    assert [each.timing for each in HDMI_VICS.values()] == [VICS[code].timing for code in (95, 94, 93, 98)]


def test_a_standard_code_holds_its_dmts_width():
    assert all(((code >> 8) + 31) * 8 == dmt.timing.width for code, dmt in DMTS_BY_STANDARD_CODE.items())
    assert DMTS_BY_STANDARD_CODE[0xD1C0].code == 0x52


def test_interlaced_totals():
    assert (VICS[5].timing.v_total, VICS[39].timing.v_total, VICS[39].timing.refresh) == (1125, 1250, 50)


def test_matching_ignores_polarity_and_knows_the_1000_1001_twin():
    timing = VICS[16].timing
    assert names(timing._replace(h_positive=False)) == ["VIC 16", "VIC 76", "DMT 0x52"]
    assert names(timing._replace(pixel_clock_hz=148_350_000)) == ["VIC 16", "VIC 76"]
    assert names(timing._replace(pixel_clock_hz=148_000_000)) == []
    assert names(VICS[31].timing._replace(pixel_clock_hz=148_350_000)) == []
