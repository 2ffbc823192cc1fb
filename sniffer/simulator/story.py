"""What happens in the plant, and when. Times are seconds into the story, which then begins again."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, NamedTuple

Episode = Literal["leak", "fire", "dropout", "noise"]
Errand = Literal["configure", "acknowledge", "reset_gas", "reset_fire"]
"""What the master does once, besides polling."""

LENGTH_S = 60.0
PEAK_LEL = 55.0

LEAK_BEGINS, LEAK_PEAKS, LEAK_STOPPED, GAS_GONE = 7.0, 17.0, 21.0, 27.0
FIRE_BEGINS, SMOKE_GONE = 32.0, 39.0
UNIT_LEAVES, UNIT_RETURNS = 46.0, 51.0
NOISE_BEGINS, NOISE_ENDS = 54.0, 58.0


class Chapter(NamedTuple):
    at: float
    title: str
    episode: Episode | None = None
    errand: Errand | None = None


CHAPTERS = (
    Chapter(0.0, "The master reads each unit's configuration, then begins to poll", errand="configure"),
    Chapter(LEAK_BEGINS, "Methane leaks, and the alarms go off", "leak"),
    Chapter(19.0, "The operator acknowledges them", "leak", "acknowledge"),
    Chapter(LEAK_STOPPED, "The leak is stopped, and the gas clears", "leak"),
    Chapter(28.0, "The operator resets the alarms", "leak", "reset_gas"),
    Chapter(FIRE_BEGINS, "A smoke detector reports fire, and its damper closes", "fire"),
    Chapter(40.0, "The fire alarm is reset, and the damper opens", "fire", "reset_fire"),
    Chapter(UNIT_LEAVES, "A unit drops out, and returns", "dropout"),
    Chapter(NOISE_BEGINS, "Noise on the line damages frames", "noise"),
)


class Scene(NamedTuple):
    """The plant at one moment."""

    t: float
    """Unix time."""
    elapsed: float
    """Seconds since the simulation began."""
    methane: float
    """In %LEL, at the leak."""
    smoke: bool
    dropout: bool
    noise: bool


@dataclass(frozen=True)
class Story:
    start: float
    without: Collection[str] = ()

    def scene(self, t: float) -> Scene:
        at = (t - self.start) % LENGTH_S
        rising = (at - LEAK_BEGINS) / (LEAK_PEAKS - LEAK_BEGINS)
        falling = (GAS_GONE - at) / (GAS_GONE - LEAK_STOPPED)
        return Scene(
            t,
            t - self.start,
            methane=0.0 if "leak" in self.without else PEAK_LEL * max(0.0, min(rising, 1.0, falling)),
            smoke="fire" not in self.without and FIRE_BEGINS <= at < SMOKE_GONE,
            dropout="dropout" not in self.without and UNIT_LEAVES <= at < UNIT_RETURNS,
            noise="noise" not in self.without and NOISE_BEGINS <= at < NOISE_ENDS,
        )

    def errands(self, after: float, until: float) -> list[Errand]:
        """Those that fell due in this time, each once, in the order in which they last did."""
        due = [
            (until - (until - self.start - chapter.at) % LENGTH_S, chapter.errand)
            for chapter in CHAPTERS
            if chapter.errand and chapter.episode not in self.without and self.start + chapter.at <= until
        ]
        return [errand for t, errand in sorted(due) if t > after]
