"""Annotates the exchanges of a whole bus."""

from collections.abc import Mapping

from dissectors import modbus
from dissectors.annotation import Annotation, AnswerTiming
from dissectors.registry import Binding


class BusDissector:
    def __init__(self, bindings: Mapping[int, Binding], detect: bool = True, line: str | None = None) -> None:
        self.line = line
        self._bindings = dict(bindings)

    def annotate(
        self,
        unit: int,
        request: bytes | None,
        response: bytes | None,
        timing: AnswerTiming | None = None,
        server: str | None = None,
        t: float | None = None,
    ) -> Annotation:
        return modbus.annotate(request, response)

    def forget_open_queries(self) -> None:
        """Traffic was lost."""

    def bindings(self) -> dict[int, Binding]:
        return dict(self._bindings)

    def detected(self) -> dict[int, str]:
        return {}

    def suggestions(self) -> list[str]:
        return []
