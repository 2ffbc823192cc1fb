"""The report: one HTML page that holds its own styles, scripts and data."""

import base64
import hashlib
from importlib import metadata, resources
from pathlib import PurePath

from jinja2 import Environment, PackageLoader, StrictUndefined

from sniffer.analysis.history import History
from sniffer.analysis.results import SYMPTOMS, Summary
from sniffer.outputs.escape import printable
from sniffer.outputs.survey.page.plots import Plots
from sniffer.outputs.survey.page.values import value_table
from sniffer.outputs.survey.tables import Tables, bus_facts, capture_facts
from sniffer.phrases import name_frames

OPEN_UP_TO_ROWS = 60


def render(summary: Summary, history: History, title: str | None) -> str:
    history.finish(summary.capture.timing_error_ms or 0.0)
    # The page goes to other people, and the sender's folders are none of their business.
    summary.capture.name = PurePath(summary.capture.name).name
    script = _script()
    environment = Environment(
        loader=PackageLoader(__name__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(printable=printable, name_frames=name_frames)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.get_template("report.html").render(
        title=title or "Modbus bus report",
        summary=summary,
        symptoms=SYMPTOMS,
        facts=(("Capture", capture_facts(summary)), ("Bus", bus_facts(summary))),
        tables=[table for table in (*Tables(summary).all(), value_table(history)) if table.rows or table.notes],
        open_up_to=OPEN_UP_TO_ROWS,
        plots=Plots(summary, history).describe(),
        style=_asset("uplot/uPlot.min.css") + _asset("report.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        version=metadata.version("rtutap"),
    )


def _script() -> str:
    """The page's own files share one scope, in this order."""
    own = "\n".join(map(_asset, ("words.js", "chart.js", "plots.js", "report.js")))
    return (
        f"/*\n{_asset('uplot/LICENSE')}*/\n{_asset('uplot/uPlot.iife.min.js')}\n(() => {{\n'use strict';\n{own}}})();"
    )


def _asset(name: str) -> str:
    return resources.files(__name__).joinpath(name).read_text(encoding="utf-8")
