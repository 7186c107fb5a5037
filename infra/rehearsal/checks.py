"""The checks, in the order in which they run. Each says what it saw, or raises what went wrong."""

import json
import subprocess
from collections.abc import Callable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

import httpx
from websockets.sync.client import ClientConnection, connect

from rehearsal import ecs, elasticache, emulator, roles, sandbox, streams, vendor
from rehearsal.crashed import upgrade_after_crash
from rehearsal.deployment import Deployment, until
from rehearsal.load import under_load

type Check = tuple[str, Callable[[], str]]

OPTIONS = f"""
partitions = 2
shards = 2
settle-delay = 1
feed = espn
feed-url = {vendor.ADDRESS}
""".encode()


class Checks:
    def __init__(self, exchange: Deployment) -> None:
        self._exchange = exchange
        self._ledger: dict[str, str] = {}

    def all(self, earlier: Path | None, withheld: str | None) -> Iterator[Check]:
        scoreboard = vendor.Vendor()
        if earlier:
            yield "deploy the earlier version", lambda: self._deploy_earlier(earlier)
            yield "upgrade from it", lambda: under_load(self._exchange, "earlier", self._exchange.deploy)
        else:
            yield "deploy, after a failed attempt", self._deploy_after_failure
        if withheld:
            yield f"take away {withheld}", lambda: self._withhold(withheld)
        yield "the page", self._page
        yield "daily calls", self._daily_calls
        yield "a game from the feed to history", lambda: self._game(scoreboard)
        yield "kill the matcher", lambda: under_load(self._exchange, "crash", self._kill_matcher)
        yield "empty Redis", lambda: under_load(self._exchange, "flush", self._empty_redis)
        yield "upgrade", lambda: under_load(self._exchange, "upgrade", self._upgrade)
        yield "enhanced fan-out", self._fan_out
        yield "a missing permission is named", self._missing_permission
        yield "remove the service, and bring it back", self._remove_and_bring_back
        yield "remove the stacks", self._remove
        yield "verify the audit's bucket", self._verify

    def of_crashed_release(self, checkout: Path) -> Iterator[Check]:
        yield "deploy release 1", lambda: self._deploy_earlier(checkout)
        yield "kill release 1, and upgrade it", lambda: upgrade_after_crash(self._exchange)
        yield "remove the upgraded stacks", self._remove
        yield "verify an audit of both formats", self._verify

    def _deploy_earlier(self, checkout: Path) -> str:
        self._exchange.deploy("--bootstrap", checkout=checkout)
        self._exchange.await_health()
        return self._exchange.api

    def _deploy_after_failure(self) -> str:
        emulator.fail_once("AWS::KinesisFirehose::DeliveryStream")
        try:
            self._exchange.deploy("--bootstrap")
        except AssertionError as failure:
            statuses = self._stacks()
            assert statuses.get("backlay-audit") == "ROLLBACK_COMPLETE", failure
        else:
            raise AssertionError("infra/deploy reported success, though a stack failed")
        self._exchange.deploy()
        health = self._exchange.request("GET", "/health")
        assert health.status_code == 200, f"infra/deploy reported success, but health is {health.text}"
        return ", ".join(self._stacks())

    def _withhold(self, action: str) -> str:
        roles.withhold(action)
        return "no role has it now"

    def _page(self) -> str:
        with httpx.Client(base_url=self._exchange.page, timeout=60) as cloudfront:
            for path in "/", "/docs":
                page = cloudfront.get(path).raise_for_status()
                assert "<html" in page.text and "content-security-policy" in page.headers, f"{path} gave {page.text}"
            cloudfront.get("/v1/ledger", headers={"Authorization": f"Bearer {self._exchange.key}"}).raise_for_status()
        return f"{self._exchange.page} serves the page, the docs and the API"

    def _daily_calls(self) -> str:
        events, functions = sandbox.aws("events"), sandbox.aws("lambda")
        rules = [rule["Name"] for rule in events.list_rules()["Rules"] if "day" in rule["ScheduleExpression"]]
        targets = [target for rule in rules for target in events.list_targets_by_rule(Rule=rule)["Targets"]]
        called = {target["Arn"].split(":")[6] for target in targets}
        assert called == self._named("api", "audit", "history", "push"), f"these are called daily: {called}"
        for target in targets:
            answer = functions.invoke(FunctionName=target["Arn"], Payload=target["Input"])
            body = json.load(answer["Payload"]) or {}
            assert "FunctionError" not in answer and body.get("statusCode", 200) == 200, f"{target['Arn']} gave {body}"
        return ", ".join(sorted(called))

    def _game(self, scoreboard: vendor.Vendor) -> str:
        exchange = self._exchange
        for account in "backer", "layer":
            exchange.open_account(account, "500.00")
        with self._socket("backer") as socket:
            exchange.call("PUT", "/leagues/rehearsal", {"enabled": True, "espn": vendor.LEAGUE_PATH})
            [game] = until(
                "ingest brings the game",
                lambda: [game for game in exchange.items("/events") if game["league"] == "rehearsal"],
            )
            exchange.order("backer", game["markets"][0]["id"], "BACK", "100.00")
            matched = exchange.order("layer", game["markets"][0]["id"], "LAY", "100.00")
            assert matched["status"] == "MATCHED", matched
            _await_message(socket, "POSITION")
            scoreboard.home_wins = True
            _await_message(socket, "RESULT")
        for account, balance in ("backer", "598.00"), ("layer", "400.00"):
            self._await_statement(account, balance)
        return "settled at 598.00 and 400.00, as the socket and the statements say"

    def _kill_matcher(self) -> None:
        [service] = ecs.services
        for task in service.tasks:
            task.kill()

    def _empty_redis(self) -> None:
        before = self._exchange.items("/accounts")
        elasticache.command("FLUSHALL")
        self._exchange.await_health()
        after = {account["id"]: account for account in self._exchange.items("/accounts")}
        lost = [old for old in before if not old["id"].startswith("flush") and old != after.get(old["id"])]
        assert not lost, f"these accounts did not come back as they were: {lost}"

    def _upgrade(self) -> None:
        [service] = ecs.services
        old = service.tasks
        self._exchange.options += b"display-name = Upgraded\nfan-out = true\nredis-replica = true\n"
        self._exchange.deploy()
        assert all(task.process.poll() is not None for task in old), "the old matcher is still running"
        assert self._exchange.call("GET", "/exchange")["name"] == "Upgraded", "the old api is still answering"

    def _fan_out(self) -> str:
        with self._socket("backer") as socket:
            self._exchange.call("POST", "/accounts/backer/deposits", {"amount": "2.00", "reference": "second"})
            _await_message(socket, "BALANCE")
        assert emulator.subscribers == self._named("matcher", "push"), f"these subscribed: {emulator.subscribers}"
        return "the matcher and push each read through a consumer"

    def _missing_permission(self) -> str:
        restore = roles.withhold("dynamodb:Query")
        status = self._exchange.request("GET", "/account/statement", On_Behalf_Of="backer").status_code
        restore()
        named = sorted(roles.refusals)
        roles.refusals.clear()
        assert status == 503 and named and all("dynamodb:Query" in each for each in named), f"{status}, with {named}"
        self._await_statement("backer", "600.00")
        return named[0]

    def _remove_and_bring_back(self) -> str:
        before = self._books()
        self._exchange.remove("service", "views")
        self._exchange.deploy()
        after = self._books()
        assert after == before, f"the accounts and statements were {before}, and are now {after}"
        return f"{len(after)} accounts and their statements are as they were"

    def _remove(self) -> str:
        self._ledger = self._exchange.call("GET", "/ledger")
        self._exchange.remove("service", "views")
        until("Firehose has delivered every record", lambda: all(each.is_caught_up() for each in streams.firehoses))
        self._exchange.remove("audit", "data")
        assert not self._stacks(), f"these stacks are left: {self._stacks()}"
        names = sandbox.aws("kinesis").list_streams()["StreamNames"]
        names += sandbox.aws("dynamodb").list_tables()["TableNames"]
        kept = {name for name in names if name.startswith(self._exchange.name)}
        assert kept == self._named("commands", "updates", "history", "watermarks", "matcher"), f"kept: {kept}"
        files = self._exchange.files
        assert files("snapshots") and files("audit") and files("results") == {}, "files are missing"
        return "the streams, the tables and the buckets stay"

    def _verify(self) -> str:
        copy = sandbox.FOLDER / f"{self._exchange.name}-audit"
        for key, content in self._exchange.files("audit").items():
            (copy / key).parent.mkdir(parents=True, exist_ok=True)
            (copy / key).write_bytes(content)
        verify = subprocess.run([sandbox.ROOT / "backlay", "verify", "--data", copy], capture_output=True, text=True)
        assert verify.returncode == 0, verify.stdout + verify.stderr
        # A copy that merely ends early passes too, but its money would not be the exchange's.
        totals = [f"{total} {self._ledger[total]}" for total in ("deposits", "house")]
        assert all(total in verify.stdout for total in totals), f"the exchange had {totals}, but {verify.stdout}"
        return " ".join(verify.stdout.split())

    def _socket(self, account: str) -> ClientConnection:
        key = self._exchange.call("POST", f"/accounts/{account}/keys", {"name": "socket", "scope": "read"})["key"]
        ticket = self._exchange.request("POST", "/updates/tickets", key=key).raise_for_status()
        socket = connect(ticket.json()["url"], open_timeout=60)
        socket.send(json.dumps({"action": "subscribe", "channel": "account"}))
        _await_message(socket, "SUBSCRIBED")
        return socket

    def _await_statement(self, account: str, balance: str) -> None:
        def adds_up() -> bool:
            lines = self._exchange.items("/account/statement", account)
            return sum(Decimal(line["amount"]) for line in lines) == Decimal(balance)

        until(f"{account}'s statement adds up to {balance}", adds_up)

    def _named(self, *resources: str) -> set[str]:
        return {f"{self._exchange.name}-{resource}" for resource in resources}

    def _books(self) -> list[Any]:
        accounts = self._exchange.items("/accounts")
        return [(account, self._exchange.items("/account/statement", account["id"])) for account in accounts]

    def _stacks(self) -> dict[str, str]:
        stacks = sandbox.aws("cloudformation").describe_stacks()["Stacks"]
        return {each["StackName"]: each["StackStatus"] for each in stacks if each["StackName"] != "CDKToolkit"}


def _await_message(socket: ClientConnection, kind: str) -> None:
    def arrived() -> bool:
        try:
            while json.loads(socket.recv(timeout=1)).get("type") != kind:
                pass
        except TimeoutError:
            return False
        return True

    until(f"the socket brings {kind}", arrived, 300)
