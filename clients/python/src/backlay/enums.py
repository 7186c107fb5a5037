"""The API's fixed words. Each equals its string, so `order.status == "OPEN"` works too."""

from enum import Enum


class OpenEnum(str, Enum):
    """A value from a newer exchange becomes a member of its own, equal to its string and to no other member."""

    @classmethod
    def _missing_(cls, value: object) -> "OpenEnum | None":
        if not isinstance(value, str):
            return None
        member = str.__new__(cls, value)
        member._name_ = member._value_ = value
        return member

    def __str__(self) -> str:
        return str(self.value)


class Side(OpenEnum):
    BACK = "BACK"
    LAY = "LAY"


class OrderType(OpenEnum):
    LIMIT = "LIMIT"
    MARKET = "MARKET"
    STOP = "STOP"
    STOP_LIMIT = "STOP_LIMIT"


class TimeInForce(OpenEnum):
    LAPSE = "LAPSE"
    GTC = "GTC"
    GTD = "GTD"
    GFD = "GFD"
    IOC = "IOC"
    FOK = "FOK"


class SelfTrade(OpenEnum):
    CANCEL_NEW = "CANCEL_NEW"
    CANCEL_OLD = "CANCEL_OLD"


class OrderStatus(OpenEnum):
    PENDING = "PENDING"
    WAITING = "WAITING"
    OPEN = "OPEN"
    MATCHED = "MATCHED"
    CANCELLED = "CANCELLED"


class CancelReason(OpenEnum):
    REQUESTED = "REQUESTED"
    INSUFFICIENT_VOLUME = "INSUFFICIENT_VOLUME"
    SELF_TRADE = "SELF_TRADE"
    LAPSED = "LAPSED"
    EXPIRED = "EXPIRED"
    EVENT_ENDED = "EVENT_ENDED"
    HEARTBEAT = "HEARTBEAT"
    FROZEN = "FROZEN"
    LIMIT_EXCEEDED = "LIMIT_EXCEEDED"
    INSUFFICIENT_FUNDS = "INSUFFICIENT_FUNDS"
    RESTORED = "RESTORED"


class CancelCause(OpenEnum):
    """A `CancelReason`, or a case of one."""

    REQUESTED = "REQUESTED"
    CASHED_OUT = "CASHED_OUT"
    INSUFFICIENT_VOLUME = "INSUFFICIENT_VOLUME"
    BELOW_MINIMUM = "BELOW_MINIMUM"
    SELF_TRADE = "SELF_TRADE"
    LAPSED = "LAPSED"
    STARTED = "STARTED"
    SCORE_CHANGED = "SCORE_CHANGED"
    SUSPENDED = "SUSPENDED"
    PAUSED = "PAUSED"
    EXPIRED = "EXPIRED"
    EVENT_ENDED = "EVENT_ENDED"
    HEARTBEAT = "HEARTBEAT"
    FROZEN = "FROZEN"
    EXCLUDED = "EXCLUDED"
    LIMIT_EXCEEDED = "LIMIT_EXCEEDED"
    INSUFFICIENT_FUNDS = "INSUFFICIENT_FUNDS"
    RESTORED = "RESTORED"


class Role(OpenEnum):
    MAKER = "MAKER"
    TAKER = "TAKER"


class BetStatus(OpenEnum):
    OPEN = "OPEN"
    SETTLED = "SETTLED"
    VOID = "VOID"


class MovementKind(OpenEnum):
    DEPOSIT = "DEPOSIT"
    WITHDRAWAL = "WITHDRAWAL"
    ADJUSTMENT = "ADJUSTMENT"
    RESULT = "RESULT"
    COMMISSION = "COMMISSION"
    REVERSAL = "REVERSAL"


class EventKind(OpenEnum):
    GAME = "GAME"
    OUTRIGHT = "OUTRIGHT"


class EventStatus(OpenEnum):
    SCHEDULED = "SCHEDULED"
    LIVE = "LIVE"
    INTERRUPTED = "INTERRUPTED"
    POSTPONED = "POSTPONED"
    FINAL = "FINAL"
    CANCELLED = "CANCELLED"


class MarketKind(OpenEnum):
    MONEYLINE = "MONEYLINE"
    SPREAD = "SPREAD"
    TOTAL = "TOTAL"
    THREE_WAY = "THREE_WAY"
    WINNER = "WINNER"


class MarketStatus(OpenEnum):
    OPEN = "OPEN"
    SUSPENDED = "SUSPENDED"
    CLOSED = "CLOSED"
    SETTLED = "SETTLED"
    VOID = "VOID"


class SuspendedReason(OpenEnum):
    OPERATOR = "OPERATOR"
    AWAITING_START = "AWAITING_START"
    INTERRUPTED = "INTERRUPTED"
    POSTPONED = "POSTPONED"
    NO_IN_PLAY = "NO_IN_PLAY"
    FEED_SILENT = "FEED_SILENT"
    TEAMS_CHANGED = "TEAMS_CHANGED"
    OUTAGE = "OUTAGE"
    CANCELLATION_REPORTED = "CANCELLATION_REPORTED"
    RESULT_DISPUTED = "RESULT_DISPUTED"
    EXTRA_TIME = "EXTRA_TIME"
    DUPLICATE = "DUPLICATE"
    LAPSING = "LAPSING"


class Ladder(OpenEnum):
    BETFAIR = "BETFAIR"
    PERCENT = "PERCENT"


class SettlementSource(OpenEnum):
    OPERATOR = "OPERATOR"
    FEED = "FEED"
    RULE = "RULE"


class VoidReason(OpenEnum):
    TIE = "TIE"
    PUSH = "PUSH"
    CANCELLED = "CANCELLED"
    NOT_PLAYED = "NOT_PLAYED"
    OPERATOR = "OPERATOR"


class Scope(OpenEnum):
    READ = "read"
    WRITE = "write"


class AlertKind(OpenEnum):
    NEGATIVE_BALANCE = "NEGATIVE_BALANCE"
    NO_RESULT = "NO_RESULT"
    FINAL_RETRACTED = "FINAL_RETRACTED"
    SCORE_DISPUTED = "SCORE_DISPUTED"
    STATUS_DISPUTED = "STATUS_DISPUTED"
    NO_FINAL_SCORE = "NO_FINAL_SCORE"
    FEED_SILENT = "FEED_SILENT"
    TEAMS_CHANGED = "TEAMS_CHANGED"
    PREMATURE_RESULT = "PREMATURE_RESULT"
    POSSIBLE_DUPLICATE = "POSSIBLE_DUPLICATE"
    UNKNOWN_STATUS = "UNKNOWN_STATUS"
    AWAITING_SETTLEMENT = "AWAITING_SETTLEMENT"
    FEED_FAILING = "FEED_FAILING"
    RESTORED = "RESTORED"
    CLOCK_LEAPT = "CLOCK_LEAPT"
    CLOCK_BEHIND = "CLOCK_BEHIND"
    CLOCK_AHEAD = "CLOCK_AHEAD"
    DISK_LOW = "DISK_LOW"
    AUDIT_GAP = "AUDIT_GAP"
    STORE_FAILING = "STORE_FAILING"
    MEMORY_LOW = "MEMORY_LOW"


class PausedBy(OpenEnum):
    OPERATOR = "OPERATOR"
    RESTORE = "RESTORE"
    CLOCK = "CLOCK"


class PreviewEffect(OpenEnum):
    SETTLE = "SETTLE"
    VOID = "VOID"
    CORRECT = "CORRECT"
    NONE = "NONE"


class NoEffectReason(OpenEnum):
    NOT_ENDED = "NOT_ENDED"
    NEEDS_SCORE = "NEEDS_SCORE"
    NEEDS_OPERATOR = "NEEDS_OPERATOR"
    SETTLED_BY_HAND = "SETTLED_BY_HAND"
    SAME_RESULT = "SAME_RESULT"
    DISPUTED = "DISPUTED"
