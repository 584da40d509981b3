"""Runs every rule, and arranges the findings so that the one that matters is not buried."""

from collections.abc import Iterable, Iterator

from edid_gui.analysis.checks import integrity
from edid_gui.analysis.checks.checksum_causes import link_checksums
from edid_gui.analysis.checks.damage import Cause
from edid_gui.analysis.checks.rule import NOTE, Fault, Grade, Rule
from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.checks.topics import all_rules, topics_for
from edid_gui.analysis.display import Display
from edid_gui.analysis.findings import Finding
from edid_gui.analysis.wording import for_fragment, place, some

_FROM_DAMAGE = Grade(NOTE, "in damaged bytes", "These bytes are damaged, so this is probably not what the maker wrote.")


def run_checks(display: Display) -> list[Finding]:
    """List the findings, the gravest first. Within one severity, causes come before their effects."""
    if not display.tree.blocks:
        return [_finding(all_rules()["truncated"], Fault("The dump is empty.", None))]
    subject = Subject(display)
    damage_filter = _DamageFilter(subject) if subject.damage else None
    findings: list[Finding] = []
    for topic in topics_for(subject):
        for rule in topic.rules:
            if faults := [*rule.check(subject)]:
                kept = damage_filter.apply(faults) if damage_filter and topic is not integrity.topic else faults
                findings += _findings(rule, kept)
    if display.tree.fragment:
        findings = [finding._replace(problem=for_fragment(finding.problem)) for finding in findings]
    findings.sort(key=lambda finding: finding.severity.rank)
    return link_checksums(findings, subject) if subject.wrong_checksums else findings


class _DamageFilter:
    """Drops the faults in bytes that mean nothing, and makes notes of those in other damaged bytes."""

    def __init__(self, subject: Subject) -> None:
        last = subject.damage[-1]
        self.meaningless_from = last.span.start if last.spoils_the_rest else len(subject.tree.dump)
        self.damaged = {offset for damage in subject.damage for offset in damage.span}
        self.misread = {offset for each in subject.damage if each.cause is Cause.DTD_OFFSET for offset in each.span}

    def apply(self, faults: Iterable[Fault]) -> Iterator[Fault]:
        for fault in faults:
            nodes = filter(None, (fault.node, *fault.others))
            offsets = fault.span or [offset for node in nodes for offset, _ in node.bits]
            if max(offsets, default=0) < self.meaningless_from and self.misread.isdisjoint(offsets):
                yield fault if self.damaged.isdisjoint(offsets) else fault._replace(grade=_FROM_DAMAGE)


def _findings(rule: Rule, faults: Iterable[Fault]) -> list[Finding]:
    if not rule.merges:
        return [_finding(rule, fault) for fault in faults]
    by_grade: dict[Grade | None, list[Fault]] = {}
    for fault in faults:
        by_grade.setdefault(fault.grade, []).append(fault)
    return [_finding(rule, *alike) for alike in by_grade.values()]


def _finding(rule: Rule, fault: Fault, *repeats: Fault) -> Finding:
    ranking = fault.grade or rule
    problem, others = fault.problem, fault.others
    if repeats:
        repeated = [repeat.node for repeat in repeats if repeat.node]
        problem += f" Likewise {some(map(place, repeated))}."
        others += (*repeated, *(node for repeat in repeats for node in repeat.others))
    in_damage = fault.grade is _FROM_DAMAGE
    return Finding(rule.id, ranking.severity, problem, ranking.consequence, fault.node, fault.span, others, in_damage)
