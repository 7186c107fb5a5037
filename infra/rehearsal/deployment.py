"""What an operator does to the exchange: deploy it, call it and remove it."""

import json
import os
import re
import subprocess
import time
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import httpx

from rehearsal import ecs, roles, sandbox

_CDK_SETTINGS = {
    "AWS_ENDPOINT_URL_S3": sandbox.ENDPOINT,
    "CDK_S3_FORCE_PATH_STYLE": "true",
    "CDK_HOME": str(sandbox.FOLDER / "cdk"),
    # MiniStack says that it has every image, so the CDK builds none.
    "CDK_DOCKER": "false",
    "npm_config_offline": "true",
    "MAVEN_ARGS": "--offline",
}


def until[T](what: str, look: Callable[[], T | None], seconds: float = 180) -> T:
    """Waits for something to be so. A missing permission ends the wait, since it would never be."""
    deadline = time.monotonic() + seconds
    while not (found := look()):
        assert not roles.refusals, f"stopped waiting until {what}"
        assert time.monotonic() < deadline, f"waited {seconds} s until {what}"
        time.sleep(0.5)
    return found


def check_out(version: str, checkout: Path) -> None:
    asked = ["git", "-C", str(sandbox.ROOT), "rev-parse", "--quiet", "--verify", f"{version}^{{commit}}"]
    commit = subprocess.run(asked, capture_output=True, text=True).stdout.strip()
    assert commit, f"there is no commit {version}; a shallow clone needs git fetch --unshallow"
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", sandbox.ROOT, checkout], check=True)
    subprocess.run(["git", "-C", checkout, "checkout", "--quiet", commit], check=True)


def prepare(checkout: Path) -> None:
    """Fetches and builds all that deploying it needs, while there is still a network."""
    build = ["mvn", "-B", "-q", "-Dquick", "-DskipTests", "-pl", "infra", "-am", "package"]
    source = (checkout / "infra/src/main/java/backlay/infra/deploy/Cdk.java").read_text()
    quiet = {**os.environ, "CDK_DISABLE_CLI_TELEMETRY": "true", "CDK_DISABLE_VERSION_CHECK": "1"}
    for command in (
        build,
        ["./backlay", "--version"],
        ["npx", "--yes", re.findall(r"aws-cdk@[\d.]+", source)[0], "--version"],
    ):
        subprocess.run(command, cwd=checkout, env=quiet, stdin=subprocess.DEVNULL, stdout=2, check=True)


class Deployment:
    def __init__(self, options: bytes) -> None:
        self.options = options
        self.name = self.page = self.api = self.key = ""
        self._http = httpx.Client(timeout=60)

    def deploy(self, *flags: str, checkout: Path = sandbox.ROOT) -> None:
        options = sandbox.FOLDER / "exchange.properties"
        options.write_bytes(self.options)
        ecs.assembly = checkout / "infra/target/cdk.out"
        command = [str(checkout / "infra/deploy"), "--unattended", *flags, str(options)]
        if sandbox.start("deploy", command, {**os.environ, **_CDK_SETTINGS}).wait() != 0:
            log = sandbox.LOGS / "deploy.log"
            last_run = log.read_text().rpartition("deploy: building")[2]
            reasons = re.findall(r"_FAILED .*", last_run)[:1] + re.findall(r"^deploy: (?!note).*", last_run, re.M)[-5:]
            raise AssertionError(f"infra/deploy failed; see {log}: {' '.join(' '.join(reasons).split())}")
        stacks = sandbox.aws("cloudformation").describe_stacks()["Stacks"]
        [stack] = [each for each in stacks if each["StackName"].endswith("-service")]
        self.name = stack["StackName"].removesuffix("-service")
        outputs = {output["OutputKey"]: output["OutputValue"] for output in stack["Outputs"]}
        self.page, self.api = outputs["CloudFrontAddress"], outputs["ApiAddress"]
        self.key = sandbox.aws("secretsmanager").get_secret_value(SecretId=f"{self.name}-operator-key")["SecretString"]

    def remove(self, *stacks: str) -> None:
        cloudformation = sandbox.aws("cloudformation")
        for stack in stacks:
            named = {"StackName": f"{self.name}-{stack}"}
            cloudformation.update_termination_protection(**named, EnableTerminationProtection=False)
            cloudformation.delete_stack(**named)
            cloudformation.get_waiter("stack_delete_complete").wait(
                **named, WaiterConfig={"Delay": 1, "MaxAttempts": 300}
            )

    def request(self, method: str, path: str, body: object = None, key: str = "", **headers: str) -> httpx.Response:
        headers = {name.replace("_", "-"): value for name, value in headers.items() if value}
        headers["Authorization"] = f"Bearer {key or self.key}"
        return self._http.request(method, f"{self.api}/v1{path}", json=body, headers=headers)

    def call(self, method: str, path: str, body: object = None, account: str = "") -> Any:
        """Calls as a careful client does: again, under the same key, for as long as the exchange is unavailable."""
        key = str(uuid.uuid4())

        def answered() -> list[httpx.Response]:
            answer = self.request(method, path, body, On_Behalf_Of=account, Idempotency_Key=key)
            return [answer] if answer.status_code < 500 and answer.status_code != 202 else []

        [answer] = until(f"{method} {path} is answered", answered)
        assert answer.is_success, f"{method} {path} gave {answer.status_code}: {answer.text}"
        return json.loads(answer.text)

    def items(self, path: str, account: str = "") -> list[Any]:
        page = self.call("GET", f"{path}?limit=200", account=account)
        items = list(page["items"])
        while page.get("next"):
            page = self.call("GET", f"{path}?limit=200&cursor={page['next']}", account=account)
            items += page["items"]
        return items

    def await_health(self) -> None:
        until("the exchange is healthy", lambda: self.request("GET", "/health").is_success, 600)

    def files(self, bucket: str) -> dict[str, bytes]:
        s3, name = sandbox.aws("s3"), f"{self.name}-{bucket}-{sandbox.ACCOUNT}-{sandbox.REGION}"
        keys = s3.get_paginator("list_objects_v2").paginate(Bucket=name).search("Contents[].Key")
        return {key: s3.get_object(Bucket=name, Key=key)["Body"].read() for key in keys if key}

    def open_account(self, account: str, amount: str) -> None:
        self.call("POST", "/accounts", {"id": account})
        self.call("POST", f"/accounts/{account}/deposits", {"amount": amount, "reference": "first"})

    def order(self, account: str, market: str, side: str, stake: str) -> Any:
        order = {"market": market, "outcome": "home", "side": side, "stake": stake, "odds": "2.00"}
        return self.call("POST", "/orders", order, account)
