"""Collects an annotation, a value at a time."""

from collections.abc import Iterable

from dissectors.annotation import Annotation, Finding, Reading, Span, Value
from dissectors.modbus import layouts
from dissectors.modbus.findings import nonstandard_request, nonstandard_response


class Sheet:
    """`request` and `response` are the PDUs still to be explained; an exception is not among them."""

    def __init__(self, request: bytes | None, response: bytes | None) -> None:
        self.request = request
        self.response = response
        self.address: int | None = None
        self.count: int | None = None
        self.exception: str | None = None
        self.values: list[Value] = []
        self.spans: list[Span] = []
        self.findings: list[Finding] = []

    def add(
        self,
        name: str,
        value: Reading,
        span: Span,
        *,
        sent: bool = False,
        address: int | None = None,
        note: str | None = None,
    ) -> None:
        self.values.append(Value(name, value, None, address, sent, note))
        self.spans.append(span)

    def add_words(self, prefix: str, first: int, data: bytes, at: int, sent: bool, note: str | None = None) -> None:
        size = layouts.REGISTER_BYTES
        for index, word in enumerate(layouts.registers(len(data) // size).unpack(data)):
            self.add(f"{prefix}.{first + index}", word, (at + index * size, size), sent=sent, note=note)

    def extend(self, values: Iterable[Value], spans: Iterable[Span]) -> None:
        self.values += values
        self.spans += spans

    def raw_request(self, finding: Finding | None = None, start: int = 1) -> None:
        self._raw("request.data", self.request, start, True, finding)

    def raw_response(self, finding: Finding | None = None, start: int = 1) -> None:
        self._raw("response.data", self.response, start, False, finding)

    def _raw(self, name: str, pdu: bytes | None, start: int, sent: bool, finding: Finding | None) -> None:
        if pdu is not None and len(pdu) > start:
            self.add(name, pdu[start:].hex(), (start, len(pdu) - start), sent=sent)
        if finding is not None:
            self.findings.append(finding)

    def parse_request(self, layout: layouts.Layout) -> layouts.Fields | None:
        """The request's fields. If it does not fit, it is shown raw, with a finding."""
        fields = None if self.request is None else layout.parse(self.request)
        if fields is None and self.request is not None:
            self.raw_request(nonstandard_request())
        return fields

    def parse_response(self, layout: layouts.Layout) -> layouts.Fields | None:
        """Likewise. After a request in a vendor's own layout, the answer's meaning is unknown even if it fits."""
        if self.response is None:
            return None
        if any(finding.code == nonstandard_request().code for finding in self.findings):
            self.raw_response()
            return None
        fields = layout.parse(self.response)
        if fields is None:
            self.raw_response(nonstandard_response())
        return fields

    def annotation(self) -> Annotation:
        return Annotation(self.address, self.count, self.values, self.spans, self.findings, self.exception)
