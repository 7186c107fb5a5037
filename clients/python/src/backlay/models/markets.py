"""Events, markets and books."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from fractions import Fraction

from backlay.enums import (
    EventKind,
    EventStatus,
    Ladder,
    MarketKind,
    MarketStatus,
    SettlementSource,
    SuspendedReason,
    VoidReason,
)


@dataclass(frozen=True, kw_only=True)
class League:
    id: str
    name: str
    enabled: bool
    markets: tuple[MarketKind, ...]
    in_play: bool
    bet_delay_seconds: int
    aliases: Mapping[str, str]
    espn: str | None = None
    sport: str | None = None
    warning: str | None = None


@dataclass(frozen=True, kw_only=True)
class Score:
    home: int
    away: int


@dataclass(frozen=True, kw_only=True)
class Lines:
    """`spread` is the home team's handicap."""

    spread: Decimal | None = None
    total: Decimal | None = None


@dataclass(frozen=True, kw_only=True)
class Level:
    """What can be had, as a taker on this outcome would send it."""

    odds: Fraction
    stake: Decimal


@dataclass(frozen=True, kw_only=True)
class Outcome:
    id: str
    name: str
    best_back: Level | None = None
    best_lay: Level | None = None


@dataclass(frozen=True, kw_only=True)
class Settlement:
    at: datetime
    source: SettlementSource
    winners: tuple[str, ...]
    half: bool
    revision: int
    score: Score | None = None
    void_reason: VoidReason | None = None
    note: str | None = None


@dataclass(frozen=True, kw_only=True)
class Market:
    id: str
    event: str
    league: str
    kind: MarketKind
    name: str
    status: MarketStatus
    in_play: bool
    bet_delay_seconds: int
    version: int
    volume: Decimal
    outcomes: tuple[Outcome, ...]
    line: Decimal | None = None
    ladder: Ladder | None = None
    suspended_reason: SuspendedReason | None = None
    settlement: Settlement | None = None
    paying: bool = False
    bets_incomplete: bool = False


@dataclass(frozen=True, kw_only=True)
class Event:
    """While `day_starts_at` is set, the time of day is unknown, and `starts_at` is only a placeholder."""

    id: str
    name: str
    kind: EventKind
    league: str
    starts_at: datetime
    status: EventStatus
    sources: Mapping[str, str]
    overrides: tuple[str, ...]
    markets: tuple[Market, ...]
    home: str | None = None
    away: str | None = None
    score: Score | None = None
    lines: Lines | None = None
    bet_delay_seconds: int | None = None
    replaces: str | None = None
    day_starts_at: datetime | None = None
    preseason: bool = False
    version: int = 0
    settles_at: datetime | None = None
    voids_at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class Depth:
    """One outcome's levels, best first."""

    id: str
    available_to_back: tuple[Level, ...] = ()
    available_to_lay: tuple[Level, ...] = ()
    last_traded: Fraction | None = None

    @property
    def best_back(self) -> Level | None:
        return next(iter(self.available_to_back), None)

    @property
    def best_lay(self) -> Level | None:
        return next(iter(self.available_to_lay), None)


@dataclass(frozen=True, kw_only=True)
class Book:
    """A market's depth as of one sequence of its channel. `book["home"]` is that outcome's."""

    market: str
    sequence: int
    outcomes: tuple[Depth, ...]

    def __getitem__(self, outcome: str) -> Depth:
        return {depth.id: depth for depth in self.outcomes}[outcome]


@dataclass(frozen=True, kw_only=True)
class Trade:
    """As its taker saw it."""

    id: str
    outcome: str
    odds: Fraction
    stake: Decimal
    at: datetime
