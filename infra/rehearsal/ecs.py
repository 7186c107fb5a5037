"""An ECS service, whose tasks are processes that run the image's entry point. MiniStack would need Docker."""

import json
import re
import shutil
import socket
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import Any

from rehearsal import roles, sandbox

# Where the CDK leaves what it would have built each image from.
assembly = sandbox.ROOT / "infra/target/cdk.out"

_HEALTH_PORT = "BACKLAY_HEALTH_PORT"
_CIRCUIT_BREAKER_FAILURES = 3

services: list["Service"] = []


class Service:
    """Keeps its tasks running. As on ECS, a deployment stops the old ones only once the new ones are healthy."""

    def __init__(self) -> None:
        self.tasks: list[Task] = []
        self._lock = threading.Lock()
        services.append(self)
        threading.Thread(target=self._supervise).start()

    def apply(self, properties: dict[str, Any]) -> None:
        definition = sandbox.aws("ecs").describe_task_definition(taskDefinition=properties["TaskDefinition"])
        with self._lock:
            new = [Task(definition["taskDefinition"]) for _ in range(int(properties.get("DesiredCount", 1)))]
            failures = 0
            while not all(task.was_healthy for task in new):
                failures += _replace_failed(new)
                if failures >= _CIRCUIT_BREAKER_FAILURES:
                    _stop(new)
                    raise RuntimeError("ECS Deployment Circuit Breaker was triggered: see matcher.log")
                time.sleep(1)
            old, self.tasks = self.tasks, new
            _stop(old)

    def crash(self) -> None:
        """Kills its tasks, and starts no other until the next deployment."""
        with self._lock:
            for task in self.tasks:
                task.kill()
            self.tasks = []

    def delete(self) -> None:
        with self._lock:
            services.remove(self)
            _stop(self.tasks)
            self.tasks = []

    def _supervise(self) -> None:
        while self in services:
            with self._lock:
                _replace_failed(self.tasks)
            time.sleep(1)


class Task:
    def __init__(self, definition: dict[str, Any]) -> None:
        self.definition = definition
        [self._container] = definition["containerDefinitions"]
        self._check = self._container["healthCheck"]
        context = assembly / f"asset.{self._container['image'].rpartition(':')[2]}"
        dockerfile = (context / "Dockerfile").read_text()
        root = Path(tempfile.mkdtemp(prefix="task-", dir=sandbox.FOLDER))
        self._renamed = {}
        for source, target in re.findall(r"^COPY (?:--\S+ )*(\S+) (\S+)$", dockerfile, re.MULTILINE):
            self._renamed[target] = copy = str(root / Path(target).name)
            (shutil.copytree if (context / source).is_dir() else shutil.copy)(context / source, copy)
        self._environment = roles.environment(definition["taskRoleArn"])
        self._environment |= {variable["name"]: variable["value"] for variable in self._container["environment"]}
        self._environment["PATH"] = f"{sandbox.JAVA_HOME}/bin:{self._environment['PATH']}"
        self._environment["JAVA_TOOL_OPTIONS"] += f" -XX:MaxRAM={definition['memory']}m"
        # On Fargate each task has an address of its own, but here they share one.
        port = str(_free_port())
        self._renamed[self._environment[_HEALTH_PORT]] = self._environment[_HEALTH_PORT] = port
        [entry_point] = re.findall(r"^ENTRYPOINT (.*)$", dockerfile, re.MULTILINE)
        self.process = sandbox.start("matcher", self._localized(json.loads(entry_point)), self._environment)
        self._next_check = time.monotonic()
        self._start_period_ends = time.monotonic() + self._check["startPeriod"]
        self._failures = 0
        self.was_healthy = False

    def has_failed(self) -> bool:
        """Runs the health check when it is due. While the task starts, that is more often than ECS would."""
        now = time.monotonic()
        if now >= self._next_check:
            kind, *words = self._localized(self._check["command"])
            command = words if kind == "CMD" else ["sh", "-c", *words]
            probe = sandbox.start("health-check", ["timeout", str(self._check["timeout"]), *command], self._environment)
            healthy = probe.wait() == 0
            self.was_healthy |= healthy
            starting = not self.was_healthy and now < self._start_period_ends
            self._failures = 0 if healthy or starting else self._failures + 1
            self._next_check = now + (2 if starting else self._check["interval"])
        return self.process.poll() is not None or self._failures >= int(self._check["retries"])

    def stop(self) -> None:
        self.process.terminate()
        try:
            self.process.wait(self._container["stopTimeout"])
        except subprocess.TimeoutExpired:
            self.process.kill()

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def _localized(self, command: list[str]) -> list[str]:
        inside = re.compile("|".join(map(re.escape, self._renamed)))
        return [inside.sub(lambda found: self._renamed[found[0]], word) for word in command]


def _replace_failed(tasks: list[Task]) -> int:
    failed = [task for task in tasks if task.has_failed()]
    _stop(failed)
    tasks[:] = [Task(task.definition) if task in failed else task for task in tasks]
    return len(failed)


def _stop(tasks: list[Task]) -> None:
    for task in tasks:
        task.stop()


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return int(server.getsockname()[1])
