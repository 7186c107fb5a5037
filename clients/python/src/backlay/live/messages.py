"""What the channels carry: a class for each type of message, made for `match`."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from backlay._decoding import decode
from backlay.enums import MovementKind
from backlay.models import Account, Bet, Depth, Event, Ledger, Market, Order, Position, Trade


@dataclass(frozen=True, kw_only=True)
class Message:
    """`sequence` runs without gaps for each channel and partition."""

    channel: str
    partition: int
    sequence: int
    type: str
    at: datetime


@dataclass(frozen=True, kw_only=True)
class Image(Message):
    """The present, which replaces all that this partition has told on this channel."""


@dataclass(frozen=True, kw_only=True)
class EventsImage(Image):
    events: tuple[Event, ...]
    truncated: bool = False


@dataclass(frozen=True, kw_only=True)
class EventImage(Image):
    event: Event


@dataclass(frozen=True, kw_only=True)
class MarketImage(Image):
    market: Market
    outcomes: tuple[Depth, ...]


@dataclass(frozen=True, kw_only=True)
class AccountImage(Image):
    """The balance is this partition's share."""

    account: Account
    orders: tuple[Order, ...]
    positions: tuple[Position, ...]
    truncated: bool = False


@dataclass(frozen=True, kw_only=True)
class OperatorImage(Image):
    ledger: Ledger


@dataclass(frozen=True, kw_only=True)
class EventChanged(Message):
    event: Event


@dataclass(frozen=True, kw_only=True)
class EventRetired(Message):
    event: Event


@dataclass(frozen=True, kw_only=True)
class MarketChanged(Message):
    market: Market


@dataclass(frozen=True, kw_only=True)
class BookChanged(Message):
    """Only the levels that changed. Stakes are absolute, and 0.00 removes a level."""

    outcomes: tuple[Depth, ...]


@dataclass(frozen=True, kw_only=True)
class Traded(Message):
    """`outcomes` has only their `last_traded`."""

    trade: Trade
    volume: Decimal
    outcomes: tuple[Depth, ...]


@dataclass(frozen=True, kw_only=True)
class OrderChanged(Message):
    """A live order's `fills` are only those that are new. Its `matched` and `average_odds` cover them all."""

    order: Order


@dataclass(frozen=True, kw_only=True)
class PositionChanged(Message):
    position: Position


@dataclass(frozen=True, kw_only=True)
class PositionClosed(Message):
    market: str


@dataclass(frozen=True, kw_only=True)
class BalanceChanged(Message):
    """The balance is this partition's share."""

    account: Account


@dataclass(frozen=True, kw_only=True)
class Filled(Message):
    account: str
    bet: Bet


@dataclass(frozen=True, kw_only=True)
class Settled(Message):
    """A `RESULT`, or a `REVERSAL` of one, whose amounts are negated."""

    account: str
    event: str
    market: str
    event_name: str
    market_name: str
    amount: Decimal
    commission: Decimal
    revision: int


@dataclass(frozen=True, kw_only=True)
class Transferred(Message):
    account: str
    kind: MovementKind
    amount: Decimal
    reference: str | None = None
    reason: str | None = None


@dataclass(frozen=True, kw_only=True)
class Unknown(Message):
    """A type that is newer than this client."""

    data: Any = None


_IMAGES: dict[str, type[Message]] = {
    "events": EventsImage,
    "event": EventImage,
    "market": MarketImage,
    "account": AccountImage,
    "operator": OperatorImage,
}
_CHANGES: dict[str, type[Message]] = {
    "EVENT": EventChanged,
    "EVENT_RETIRED": EventRetired,
    "MARKET": MarketChanged,
    "BOOK": BookChanged,
    "TRADE": Traded,
    "ORDER": OrderChanged,
    "POSITION": PositionChanged,
    "POSITION_CLOSED": PositionClosed,
    "BALANCE": BalanceChanged,
    "FILL": Filled,
    "RESULT": Settled,
    "REVERSAL": Settled,
    "TRANSFER": Transferred,
}


def read_message(json: Any) -> Message:
    head = decode(Message, json)
    kind = _IMAGES.get(head.channel.partition(":")[0]) if head.type == "IMAGE" else _CHANGES.get(head.type)
    if kind is None:
        return decode(Unknown, json)
    return decode(kind, {**json.get("data", {}), **json})
