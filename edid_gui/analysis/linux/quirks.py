"""The displays that Linux recognises by maker and product code, and treats specially.

The ids are those of the quirk lists in Linux 6.12.121 (drivers/gpu/drm/drm_edid.c and drm_displayid.c), which Luc
Verhaegen began and the DRM developers keep.
"""

from enum import Enum

from edid_gui.edid.model import Group


class Quirk(Enum):
    """Each value completes the sentence "Linux knows this model, and ..."."""

    HEADSET = "keeps it off the desktop because it is a headset"
    DEPTH_6 = "takes it to have 6 bits per colour, whatever it declares"
    DEPTH_8 = "takes it to have 8 bits per colour, whatever it declares"
    DEPTH_10 = "takes it to have 10 bits per colour, whatever it declares"
    DEPTH_12 = "takes it to have 12 bits per colour, whatever it declares"
    LARGEST_AT_60 = "prefers its largest mode, at the rate nearest to 60 Hz"
    LARGEST_AT_75 = "prefers its largest mode, at the rate nearest to 75 Hz"
    REDUCED_BLANKING = "replaces each DTD with a 60 Hz CVT timing with reduced blanking"
    POSITIVE_SYNC = "makes both syncs of each DTD positive"
    SIZE_IN_CM = "reads the image size of each DTD as centimetres"
    SIZE_OF_SCREEN = "gives each DTD the screen size of the base block"
    DSC_15_BITS = "limits compression (DSC) to 15 bits a pixel"
    FIXED_CLOCK = "sets the pixel clock of each DTD to 10.88 MHz"
    SECTION_CHECKSUM = "reads its DisplayID even if the section checksum is wrong"


FORCED_DEPTHS = {Quirk.DEPTH_6: 6, Quirk.DEPTH_8: 8, Quirk.DEPTH_10: 10, Quirk.DEPTH_12: 12}
PREFERRED_RATES = {Quirk.LARGEST_AT_60: 60, Quirk.LARGEST_AT_75: 75}
FIXED_CLOCK_KHZ = 10_880

MODELS = {
    Quirk.HEADSET: """
        ACR:7FCE AUO:1111 AUS:C102 DEL:7FCE FUJ:1970 HVR:AA01 HVR:AA02 LEN:0408 OVR:0001 OVR:0003 OVR:0004
        OVR:0012 SEC:144A SEN:1019 SNY:0704 SVR:1019 VLV:91A8 VLV:91B0 VLV:91B1 VLV:91B2 VLV:91B3 VLV:91B4
        VLV:91B5 VLV:91B6 VLV:91B7 VLV:91B8 VLV:91B9 VLV:91BA VLV:91BB VLV:91BC VLV:91BD VLV:91BE VLV:91BF
    """,
    Quirk.DEPTH_6: "AEO:0000 BOE:0771 BOE:078B CPT:17DF SDC:3652 SDC:4852",
    Quirk.DEPTH_8: "BNQ:78D6 ETR:3648 SEC:D033",
    Quirk.DEPTH_10: "LGD:02FC",
    Quirk.DEPTH_12: "SNY:2541",
    Quirk.LARGEST_AT_60: "ACR:AD46 API:7602 EPI:2028 MAX:05EC MAX:077E SAM:0254 SAM:027E",
    Quirk.LARGEST_AT_75: "FCM:3520 MED:07B8",
    Quirk.REDUCED_BLANKING: "VSC:139C",
    Quirk.POSITIVE_SYNC: "SAM:021D",
    Quirk.SIZE_IN_CM: "FCM:3520",
    Quirk.SIZE_OF_SCREEN: "LPL:0000 LPL:2A00",
    Quirk.DSC_15_BITS: "GSM:5B9A GSM:5BBF",
    Quirk.FIXED_CLOCK: "EPI:E780",
    Quirk.SECTION_CHECKSUM: "CSO:1416",
}
"""The makers and hexadecimal product codes that have each quirk."""

_NAMES = {Quirk.SECTION_CHECKSUM: b"MNE007ZA1-5"}  # these also need a name or text descriptor to match
_TEXT_HEADERS = (b"\0\0\0\xfc", b"\0\0\0\xfe")


def quirks_of(base: Group, descriptors: list[Group]) -> list[Quirk]:
    """Find the quirks of the display that has this base block and these descriptors."""
    maker = base.field("identity.manufacturer")
    if not maker or base.data[maker.offset] & 0x80:  # Linux compares the reserved bit too
        return []
    model = f"{maker.value}:{base.raw('identity.product_code'):04X}"
    return [quirk for quirk, models in MODELS.items() if model in models and _name_matches(quirk, descriptors)]


def _name_matches(quirk: Quirk, descriptors: list[Group]) -> bool:
    texts = (each.data[5:].partition(b"\n")[0].rstrip() for each in descriptors if each.data[:4] in _TEXT_HEADERS)
    return quirk not in _NAMES or _NAMES[quirk] in texts
