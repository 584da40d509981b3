"""Links each wrong checksum to the other faults that could have caused it."""

from edid_gui.analysis.checks.integrity import ZERO_SERIAL
from edid_gui.analysis.checks.subject import Subject, whole_bytes
from edid_gui.analysis.findings import Finding, Severity
from edid_gui.analysis.wording import address, some
from edid_gui.edid.checksums import Checksum
from edid_gui.edid.model import BLOCK_SIZE, Field
from edid_gui.edid.tail import undeclared_blocks

_MOST_NAMED = 3
# Faults that makers hardly ever ship. The others are as likely under a right checksum, so they explain nothing.
_SIGNS_OF_CHANGE = frozenset(
    (
        *("bad-read", "stray-write", "block-blank", "block-wrapped", "header-damaged", "version-unknown"),
        "block-length",
        *("extension-unknown", "cta-revision", "dtd-offset-invalid", "dtd-offset-short", "displayid-length"),
        *("data-block-overrun", "data-block-short", "range-limits-inverted", "analog-with-hdmi"),
        *("stray-interlace", "dtd-stereo", "timing-empty", "porch-invalid", "clock-too-low"),
    )
)
_COUNT_RULES = ("blocks-missing", "override-blocks-missing", "undeclared-extensions")


def link_checksums(findings: list[Finding], subject: Subject) -> list[Finding]:
    """Give each checksum finding its possible causes."""
    findings = _without_needless_guess(findings, subject)
    by_block: dict[int, list[Finding]] = {}
    for finding in findings:
        by_block.setdefault((finding.node or finding).offset // BLOCK_SIZE, []).append(finding)
    checksums = {checksum.offset: checksum for checksum in subject.wrong_checksums}
    spoilt_from = subject.damage[-1].span.start if subject.is_spoilt else len(subject.tree.dump)

    def linked(finding: Finding) -> Finding:
        nearby = by_block.get(min(finding.offset, spoilt_from) // BLOCK_SIZE, [])
        checksum = checksums[finding.offset]
        return _with_causes(finding, [other for other in nearby if _could_cause(other, checksum, subject)])

    return [linked(each) if each.rule == "checksum" and each.offset in checksums else each for each in findings]


def _could_cause(finding: Finding, checksum: Checksum, subject: Subject) -> bool:
    tree, node = subject.tree, finding.node
    excess = (tree.data[checksum.offset] - checksum.expected(tree.data)) % 256
    if finding.rule in _COUNT_RULES:  # only if the count is out by just what the sum is
        return (tree.declared_blocks - len(tree.blocks) - undeclared_blocks(tree)) % 256 == excess
    if finding.rule == "cta-padding":
        return not checksum.inner and isinstance(node, Field) and sum(whole_bytes(node)) % 256 == excess
    if finding.rule == "serial-blanked":
        return True
    return finding.rule in _SIGNS_OF_CHANGE and finding.severity is not Severity.NOTE


def _without_needless_guess(findings: list[Finding], subject: Subject) -> list[Finding]:
    """A serial number of zero is common, so it is blamed only if nothing else explains the base block's checksum."""
    rest = [finding for finding in findings if finding.consequence != ZERO_SERIAL.consequence]
    in_base = (finding for finding in rest if (finding.node or finding).offset < BLOCK_SIZE)
    return rest if any(_could_cause(finding, subject.wrong_checksums[0], subject) for finding in in_base) else findings


def _with_causes(checksum: Finding, causes: list[Finding]) -> Finding:
    grave = [cause for cause in causes if cause.severity is Severity.ERROR]
    pointers = some(f"{cause.rule} at {address(cause.offset)}" for cause in (grave or causes)[:_MOST_NAMED])
    if grave:
        hint = f"The data is probably what is wrong, not the checksum: see {pointers}."
    elif causes:
        hint = f"The cause may be {pointers}."
    else:
        hint = "No other fault in the block shows which byte is wrong."
    return checksum._replace(problem=f"{checksum.problem} {hint}", related=tuple(causes))
