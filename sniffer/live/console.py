"""Standard output and error during a tap. Neither can hold the recording up."""

import sys
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from queue import SimpleQueue
from typing import Self

from sniffer.live.options import TapOptions
from sniffer.live.outlet import PATIENCE_S, LineOutlet
from sniffer.live.targets import is_standard_output
from sniffer.outputs.messages import say, warn

LAST_WORDS_PATIENCE_S = 1.0


class Console:
    def __init__(self, options: TapOptions) -> None:
        self.notices: SimpleQueue[str] | None = SimpleQueue() if options.tui else None
        """While a TUI has the screen, warnings go here."""
        self.prints = not (options.quiet or options.tui or is_standard_output(options.write))
        self._options = options
        self._out: LineOutlet | None = None
        self._err: LineOutlet | None = None
        self._redirections = ExitStack()

    def __enter__(self) -> Self:
        if self.prints:
            self._out = LineOutlet(sys.stdout, self._tell_skipped)
            self._redirections.enter_context(redirect_stdout(self._out.text))
        if not self._options.tui:
            self._err = LineOutlet(sys.stderr, lambda count: self.warn(f"{count} messages were skipped"))
            self._redirections.enter_context(redirect_stderr(self._err.text))
        return self

    def __exit__(self, *_: object) -> None:
        with self._redirections:
            self.end_printing()
            if self._err:
                self._err.drain(LAST_WORDS_PATIENCE_S)

    def warn(self, text: str) -> None:
        if self.notices is not None:
            self.notices.put(text)
        elif self._options.notices:
            warn(text)

    def say(self, text: str) -> None:
        if self.notices is not None:
            self.notices.put(text)
        elif self._options.notices:
            say(text)

    def failure(self) -> OSError | None:
        """Why standard output takes no more, if so. Call it often: it also tells of skipped lines."""
        if self._out is None:
            return None
        self._out.catch_up()
        return self._out.outlet.failure

    def end_printing(self, patience: float | None = PATIENCE_S) -> OSError | None:
        """Let standard output catch up, so that what is said next comes after it. Return why it failed, if so."""
        notices, self.notices = self.notices, None
        while notices and not notices.empty():
            self.warn(notices.get())
        out, self._out = self._out, None
        if out is None:
            return None
        if (skipped := out.drain(patience)) and not out.outlet.failure:
            self._tell_skipped(skipped)
        return out.outlet.failure

    def _tell_skipped(self, count: int) -> None:
        recorded = "; the recording has them all" if self._options.raw or self._options.write else ""
        self.warn(f"standard output was not read in time: {count} lines skipped{recorded}")
