"""Real servers on loopback, and a client that speaks to them as the page's script does."""

import io
import os
import socket
import sys
import time
from contextlib import contextmanager, suppress
from urllib.parse import parse_qsl, urlsplit

import pandas as pd
import psutil
import requests

from tests.support import ROOT

SERVE = (sys.executable, "-m", "fcm_explorer", "serve", "--no-browser")
LONG_SWEEP = {"stability.n_resamples": 500, "stability.max_clusters": 30, "stability.crisp": True}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(check, what, seconds=180):
    """The first true value of `check()`. The limit guards against hanging, and times nothing."""
    deadline = time.monotonic() + seconds
    while not (value := check()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return value


def is_running(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def clean_environment():
    return {name: value for name, value in os.environ.items() if not name.startswith("FCM_")}


@contextmanager
def running(command, log, **options):
    """A program that is ended afterwards, with all that it started."""
    with log.open("ab") as file:
        process = psutil.Popen(list(map(str, command)), stdout=file, stderr=file, **options)
    try:
        yield process
    finally:
        family = process.children(recursive=True) if is_running(process) else []
        with suppress(psutil.Error):
            process.terminate()
            process.wait(20)
        for member in (process, *family):
            with suppress(psutil.Error):
                member.kill()
        process.wait()


class Server:
    def __init__(self, process, base, data, log):
        self.process, self.base, self.data, self.log = process, base, data, log

    def is_healthy(self):
        assert is_running(self.process), self.log.read_text()
        with suppress(requests.RequestException):
            return requests.get(f"{self.base}healthz", timeout=30).ok
        return False

    def job_processes(self):
        """Those that are running or waiting."""
        found = []
        for place in sorted((self.data / "line").glob("*.place")):
            with suppress(psutil.NoSuchProcess):
                found.append(psutil.Process(int(place.name.split("_")[1])))
        return list(filter(is_running, found))


@contextmanager
def serving(folder, command=SERVE, *, env=None, popen=None, **settings):
    settings = {"port": free_port(), "data_dir": folder / "data"} | settings
    variables = {f"FCM_{name.upper()}": str(value) for name, value in settings.items()}
    command = [str(part).replace("{port}", str(settings["port"])) for part in command]
    options = {"env": (env or clean_environment()) | variables, "cwd": ROOT} | (popen or {})
    prefix = settings.get("url_prefix", "")
    with running(command, folder / "server.log", **options) as process:
        base = f"http://127.0.0.1:{settings['port']}{prefix}/"
        server = Server(process, base, settings["data_dir"], folder / "server.log")
        eventually(server.is_healthy, "the server")
        yield server
    assert "Traceback" not in server.log.read_text()


class Client:
    def __init__(self, server, **headers):
        self.base, self.query, self.cookies = server.base, {}, {}
        self.headers = {"X-Requested-With": "fcm-explorer"} | headers
        self.request("GET", "")

    def request(self, method, path, params=None, headers=None, **options):
        response = requests.request(
            method,
            self.base + path,
            params=self.query | (params or {}),
            headers=self.headers | (headers or {}),
            cookies=self.cookies,
            allow_redirects=False,
            timeout=180,
            **options,
        )
        self.cookies |= response.cookies.get_dict()
        return response

    @property
    def search(self):
        return "?" + "&".join(f"{name}={value}" for name, value in self.query.items())

    def upload(self, content, name="table.csv", kind="table"):
        if isinstance(content, pd.DataFrame):
            content = content.to_csv().encode()
        reply = self.request("POST", f"_fcm/upload/{kind}", {"name": name}, data=content).json()
        self.query = dict(parse_qsl(urlsplit(reply.get("goto", "")).query)) or self.query
        return reply

    def command(self, name, /, **arguments):
        return self.request("POST", f"_fcm/command/{name}", json=arguments).json()

    def callback(self, output, outputs, inputs, state=()):
        body = {"output": output, "outputs": outputs, "inputs": inputs, "state": list(state)}
        body["changedPropIds"] = []
        response = self.request("POST", "_dash-update-component", json=body)
        response.raise_for_status()
        return response

    def launch(self):
        asked = {"id": "launch", "property": "data", "value": {"search": self.search}}
        self.callback("last-run.data", {"id": "last-run", "property": "data"}, [asked])

    def start(self, step):
        assert "error" not in self.command("start", step=step)
        self.launch()

    def runs(self):
        return self.request("GET", "_fcm/progress").json()["runs"]

    def wait_for(self, text):
        """The id of a run, once its progress reads like this."""
        return eventually(
            lambda: next((run for run, job in self.runs().items() if text in job["text"]), None),
            text,
        )

    def finish(self):
        eventually(lambda: not self.runs(), "the jobs' end")

    def compute(self, step="fit"):
        self.start(step)
        self.finish()

    def file(self, name):
        return self.request("GET", f"_fcm/file/{name}")

    def memberships(self):
        return pd.read_csv(io.BytesIO(self.file("memberships.csv").content), index_col=0)

    def render(self, *regions):
        """The JSON of these regions, such as "clusters/headline"."""

        def each(prop):
            ids = [{"region": name} for name in regions]
            return [
                {"id": one, "property": prop, "value": one if prop == "id" else None} for one in ids
            ]

        def prop(component, name, value=None):
            return {"id": component, "property": name, "value": value}

        return self.callback(
            '..{"region":["ALL"]}.children...{"region":["ALL"]}.data-mark...launch.data..',
            [each("children"), each("data-mark"), prop("launch", "data")],
            [
                each("id"),
                prop("address", "search", self.search),
                prop("view", "data", {}),
                prop("tick", "data"),
            ],
            [each("data-mark"), prop("address", "pathname", "/")],
        ).text

    def member_rows(self, **state):
        grid = {"members": "any"}
        return self.callback(
            '{"members":["MATCH"]}.getRowsResponse',
            {"id": grid, "property": "getRowsResponse"},
            [{"id": grid, "property": "getRowsRequest", "value": {"startRow": 0, "endRow": 100}}],
            [
                {"id": "address", "property": "search", "value": self.search},
                {"id": "view", "property": "data", "value": state},
            ],
        ).text


def start_long_sweep(client):
    assert client.command("change", changes=LONG_SWEEP) == {}
    client.start("stability")
