"""The reports of `rtutap check` as JUnit XML: a suite for each capture, a case for each check."""

from collections.abc import Sequence
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from sniffer.analysis.checks.results import Outcome, Report, Result
from sniffer.outputs.escape import printable
from sniffer.outputs.verdicts import details

_TAGS: dict[Outcome, tuple[str, str]] = {
    "failed": ("failure", "failures"),
    "error": ("error", "errors"),
    "skipped": ("skipped", "skipped"),
}


def write_junit(reports: Sequence[Report], path: str) -> None:
    """XML cannot hold control characters even as entities, so all text is made printable first."""
    root = Element("testsuites", _counts([result for report in reports for result in report.results]), name="rtutap")
    for report in reports:
        capture = printable(report.capture)
        suite = SubElement(root, "testsuite", _counts(report.results), name=capture)
        for result in report.results:
            case = SubElement(suite, "testcase", classname=capture, name=printable(result.name))
            summary = printable(result.summary)
            if result.outcome in _TAGS:
                verdict = SubElement(case, _TAGS[result.outcome][0], message=summary)
                verdict.text = "\n".join([summary, *details(result)])
            else:
                SubElement(case, "system-out").text = summary
        if report.warnings:
            SubElement(suite, "system-err").text = "\n".join(map(printable, report.warnings))
    indent(root)
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def _counts(results: Sequence[Result]) -> dict[str, str]:
    counts = {name: sum(result.outcome == outcome for result in results) for outcome, (_, name) in _TAGS.items()}
    return {name: str(count) for name, count in {"tests": len(results), **counts}.items()}
