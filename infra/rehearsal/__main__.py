"""The command: prepares, enters the sandbox, runs the checks, and prints their results as one line of JSON."""

import argparse
import fcntl
import json
import os
import shutil
import signal
import subprocess
import sys
import time
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NoReturn

from rehearsal import deployment, lambdas, roles, sandbox
from rehearsal.front import Front

_RELEASE_1 = "cc873ae"
_RELEASE_1_OPTIONS = b"name = released\npartitions = 2\nshards = 2\nsettle-delay = 1\n"
_KEPT_OPTIONS = b"settle-delay = 1\n"

_results: list[dict[str, object]] = []


def main() -> None:
    arguments = _arguments()
    front, earlier = None, sandbox.FOLDER / "earlier"

    def prepare() -> str:
        nonlocal front
        _claim_folder()
        front = _listen(arguments.port) if arguments.keep else None
        if not arguments.keep:
            deployment.check_out(arguments.earlier or _RELEASE_1, earlier)
            deployment.prepare(earlier)
        deployment.prepare(sandbox.ROOT)
        sandbox.enter()
        _on_stop(_finish_stopped)
        # The emulator reads its settings as it is imported, and starts threads, which a fork would not keep.
        from rehearsal import emulator

        emulator.start()
        return f"the logs are in {sandbox.LOGS}"

    _on_stop(_raise_stopped)
    _check("build, and start the emulator", prepare)
    from rehearsal import checks

    if front is None:
        first = checks.Checks(deployment.Deployment(checks.OPTIONS))
        todo = list(first.all(earlier if arguments.earlier else None, arguments.without))
        if not arguments.earlier:
            todo += checks.Checks(deployment.Deployment(_RELEASE_1_OPTIONS)).of_crashed_release(earlier)
        for name, check in todo:
            _check(name, check)
        _finish()
    _keep(front, arguments.options or _KEPT_OPTIONS)


def _keep(front: Front, options: bytes) -> None:
    exchange = deployment.Deployment(options)

    def deploy() -> str:
        exchange.deploy("--bootstrap")
        # A page makes several calls at once, and would give up on one that waited for Java to start.
        with ThreadPoolExecutor() as pool:
            list(pool.map(lambda _: exchange.call("GET", "/ledger"), range(4 * lambdas.MOST_AT_ONCE)))
        return front.address

    _check("deploy", deploy)
    print(f"Address:      {front.address}\nOperator key: {exchange.key}\nCtrl-C stops it, and its data goes with it.")
    print(json.dumps({"ok": True, "checks": _results, "address": front.address, "key": exchange.key}), flush=True)
    _on_stop(lambda *_: os._exit(0))
    front.serve(exchange.page)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="infra/rehearse",
        description="Deploys the real stacks to an emulator of AWS on loopback, and tests them there.",
        epilog="See docs/aws.md.",
    )
    parser.add_argument("--from", dest="earlier", metavar="COMMIT", help="first deploy this version, and upgrade it")
    parser.add_argument("--without", metavar="ACTION", help="take this permission away from every role")
    parser.add_argument("--keep", action="store_true", help="only deploy, and stay up until Ctrl-C")
    parser.add_argument(
        "--port", metavar="N", type=int, default=0, help="with --keep, the port on 127.0.0.1 (default: any free one)"
    )
    parser.add_argument("--options", type=_contents, metavar="FILE", help="with --keep, the options to deploy with")
    arguments = parser.parse_args()
    if arguments.keep and (arguments.earlier or arguments.without):
        parser.error("--keep runs no checks, so it cannot go with --from or --without")
    if not arguments.keep and (arguments.port or arguments.options):
        parser.error("--port and --options need --keep")
    return arguments


def _contents(file: str) -> bytes:
    try:
        return Path(file).read_bytes()
    except OSError as failure:
        raise argparse.ArgumentTypeError(f"cannot read {file}: {failure.strerror}") from None


def _listen(port: int) -> Front:
    try:
        return Front(port)
    except (OSError, OverflowError) as failure:
        raise AssertionError(f"cannot listen on port {port}; choose another with --port: {failure}") from None


def _on_stop(handler: Callable[..., None]) -> None:
    for stop in signal.SIGINT, signal.SIGTERM:
        signal.signal(stop, handler)


def _raise_stopped(*_: object) -> None:
    """Outside the sandbox, an exception is what ends the build's process."""
    raise AssertionError("stopped by a signal")


def _finish_stopped(*_: object) -> None:
    _results.append({"name": "run to the end", "ok": False, "detail": "stopped by a signal"})
    _finish()


def _claim_folder() -> None:
    sandbox.FOLDER.parent.mkdir(exist_ok=True)
    try:
        fcntl.flock(os.open(f"{sandbox.FOLDER}.lock", os.O_CREAT | os.O_WRONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise AssertionError("another rehearsal is running in this checkout") from None
    shutil.rmtree(sandbox.FOLDER, ignore_errors=True)
    sandbox.LOGS.mkdir(parents=True)


def _check(name: str, check: Callable[[], str]) -> None:
    """Each check builds on those before it, so the first failure is the last. Any refusal by IAM is a failure."""
    print(f"rehearse: {name}", file=sys.stderr, flush=True)
    began = time.monotonic()
    try:
        ok, detail = True, check()
    except Exception as failure:
        if not isinstance(failure, AssertionError | subprocess.CalledProcessError):
            traceback.print_exc()
        ok, detail = False, str(failure) or repr(failure)
    if roles.refusals:
        ok, detail = False, "; ".join([*sorted(roles.refusals), detail])
    _results.append({"name": name, "ok": ok, "seconds": round(time.monotonic() - began), "detail": detail})
    print(f"  {'ok' if ok else 'FAILED'}: {detail}", file=sys.stderr, flush=True)
    if not ok:
        _finish()


def _finish() -> NoReturn:
    ok = all(result["ok"] for result in _results)
    print(json.dumps({"ok": ok, "checks": _results}), flush=True)
    # The emulator's threads never end by themselves.
    os._exit(0 if ok else 1)


try:
    main()
except Exception as failure:
    traceback.print_exc()
    _results.append({"name": "run to the end", "ok": False, "detail": repr(failure)})
    _finish()
