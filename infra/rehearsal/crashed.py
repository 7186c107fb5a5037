"""An upgrade of a matcher that was killed, so that the new one must replay the old one's commands and publish again."""

from typing import Any

from rehearsal import ecs
from rehearsal.deployment import Deployment, until

_BACKER, _LAYER = "backer", "layer"
_STATEMENT, _BETS = "/account/statement", "/account/bets"

# What each list gains after the upgrade: one more bet, a result, and the winner's commission.
_GAINED = {(_BACKER, _STATEMENT): 2, (_LAYER, _STATEMENT): 1, (_BACKER, _BETS): 1, (_LAYER, _BETS): 1}


def upgrade_after_crash(exchange: Deployment) -> str:
    """Statements and bets must be as they were, under the same ids, and bets from before must then be paid."""
    [service] = ecs.services
    for account in _BACKER, _LAYER:
        exchange.open_account(account, "500.00")
    markets = {name: _new_game(exchange, name) for name in ("settled", "open")}
    for market in markets.values():
        _trade(exchange, market)
    # A clean stop writes a snapshot, and the service then starts another task.
    for task in service.tasks:
        task.stop()
    snapshots = set(until("the matcher has written a snapshot", lambda: exchange.files("snapshots")))
    exchange.await_health()

    for market in markets.values():
        _trade(exchange, market)
    resting = exchange.order(_BACKER, markets["open"], "BACK", "10.00")["id"]
    _home_wins(exchange, "settled", results=1)
    before = _lists(exchange)
    service.crash()
    assert set(exchange.files("snapshots")) == snapshots, "a later snapshot has left no commands to replay"

    exchange.deploy()
    exchange.await_health()
    matched = exchange.order(_LAYER, markets["open"], "LAY", "10.00")
    assert matched["status"] == "MATCHED", f"the order {resting} from before the crash did not meet {matched}"
    # History takes updates in order, so once it has this result it has also had all that was published again.
    _home_wins(exchange, "open", results=2)
    for key, after in _lists(exchange).items():
        new, old = after[: -len(before[key])], after[-len(before[key]) :]
        # A later version may add fields, and every bet has now been settled.
        since = {"status": "SETTLED"} if key[1] == _BETS else {}
        kept = all((was | since).items() <= item.items() for was, item in zip(before[key], old, strict=True))
        assert kept, f"{key} was {before[key]}, and is now {after}"
        assert len(new) == _GAINED[key], f"{key} has gained {new}"
    balances = [exchange.call("GET", f"/accounts/{account}")["available"] for account in (_BACKER, _LAYER)]
    assert balances == ["549.00", "450.00"], f"the balances are {balances}"
    return f"{sum(map(len, before.values()))} lines and bets are as they were, and the open market has been paid"


def _new_game(exchange: Deployment, name: str) -> str:
    game = {"league": "NFL", "home": f"{name} home", "away": f"{name} away", "startsAt": "2099-09-05T00:20:00Z"}
    return str(exchange.call("PUT", f"/events/{name}", game)["markets"][0]["id"])


def _trade(exchange: Deployment, market: str) -> None:
    exchange.order(_BACKER, market, "BACK", "10.00")
    exchange.order(_LAYER, market, "LAY", "10.00")


def _home_wins(exchange: Deployment, name: str, results: int) -> None:
    exchange.call("PATCH", f"/events/{name}", {"status": "FINAL", "score": {"home": 7, "away": 0}})

    def is_in_history() -> bool:
        statements = [exchange.items(_STATEMENT, account) for account in (_BACKER, _LAYER)]
        return all([line["kind"] for line in lines].count("RESULT") >= results for lines in statements)

    until(f"the result of {name} is in history", is_in_history)


def _lists(exchange: Deployment) -> dict[tuple[str, str], list[Any]]:
    return {(account, path): exchange.items(path, account) for account, path in _GAINED}
