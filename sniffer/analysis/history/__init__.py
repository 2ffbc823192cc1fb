"""How values, response times and errors went over time, for the plots, in bounded memory."""

from sniffer.analysis.history.recorder import History

__all__ = ["History"]
