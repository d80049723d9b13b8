"""The server and its guards, without a browser."""

import base64
import json
import signal
import socket
import time
from xml.etree import ElementTree

import psutil
import pytest

import mdcad
from tests.web.serving import Served

FILE = """\
catalogs = "shop"  # what we have
[key]
kind = "key"
torque = "100 N*m"  # measured
shaft_diameter = "30 mm"
material = "Scrap"
"""
MATERIALS = (
    "name,family,density [kg/m^3],elastic_modulus [GPa],shear_modulus [GPa],"
    "poisson_ratio,ultimate_strength [MPa],yield_strength [MPa]\n"
)
JSON = {"content_type": "application/json"}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    for name in ("shop", "private"):
        (folder / name).mkdir()
        (folder / name / "materials.csv").write_text(f"{MATERIALS}Scrap,steel,7850,200,77,0.3,400,250\n")
    (folder / "key.toml").write_text(FILE)
    server = Served(folder, "key.toml")
    yield server
    server.close()


@pytest.fixture
def data(served):
    return served.ask("open")["data"]


def test_it_listens_on_loopback_alone(served):
    processes = [psutil.Process(served.process.pid), *served.workers()]
    connections = (each for process in processes for each in getattr(process, "net_connections", process.connections)())
    assert [tuple(each.laddr) for each in connections if each.status == "LISTEN"] == [("127.0.0.1", served.port)]


@pytest.mark.parametrize(
    "headers",
    [
        {"host": "example.test:{port}"},
        {"host": "127.0.0.1.example.test:{port}"},
        {"host": "example.test:{port}", "origin": "http://example.test:{port}"},
        {"origin": "http://example.test"},
        {"origin": "http://127.0.0.1:{port}0"},
        {"origin": "null"},
        {"sec_fetch_site": "same-site"},
    ],
    ids=str,
)
def test_a_foreign_host_or_origin_is_refused(served, headers):
    headers = {name: value.format(port=served.port) for name, value in headers.items()}
    assert served.request("GET", "/api/start", **headers)[0] == 403
    body = json.dumps({"text": FILE, "data": {"title": "Taken"}})
    assert served.request("POST", "/api/save", body, **headers, **JSON)[0] == 403
    assert (served.folder / "key.toml").read_text() == FILE


def test_its_own_page_is_served_and_may_load_nothing_from_elsewhere(served):
    own = f"localhost:{served.port}"
    status, headers, _ = served.request("GET", "/", host=own, origin=f"http://{own}")
    assert status == 200 and "default-src 'self'" in headers["content-security-policy"]
    assert served.request("GET", "/app.js")[1]["content-type"].startswith("text/javascript")


def test_a_request_is_limited_and_must_be_what_the_page_sends(served):
    assert served.request("POST", "/api/size", "{}", content_length="4000001", **JSON)[0] == 413
    assert served.request("POST", "/api/size", b"0\r\n\r\n", transfer_encoding="chunked", **JSON)[0] == 411
    assert served.request("POST", "/api/size", "{}", content_type="text/plain")[0] == 415
    for body in ("{", "[]", '{"page": "", "name": "", "data": 1}', "[" * 100_000):
        assert served.request("POST", "/api/size", body, **JSON)[0] == 400
    large = base64.b64encode(b"#" * 1_000_001).decode()
    assert "larger than 1 MB" in served.ask("open", content=large)["error"]["message"]
    for bad in ({"a": None}, {"a": float("nan")}, {"a": json.loads("[" * 99 + "]" * 99)}, {"a": "\ud800"}):
        assert served.ask("size", name="x", data={"table": bad})["error"]["path"][:2] == ["table", "a"]


def test_it_reads_the_named_file_and_its_catalogs_and_no_other(served, data):
    assert served.ask("size", name="key", data=data)["status"] == "pass"
    del data["catalogs"]
    for other in ({"catalogs": "private"}, {"catalogs": {"=": str(served.folder / "private")}}):
        assert served.ask("size", name="key", data=data | other)["error"]["path"] == ["catalogs"]
        assert served.ask("save", text=FILE, data=data | other)["error"]["path"] == ["catalogs"]
    for name in ("../pyproject", str(served.folder / "key"), "key.toml"):
        assert "there is no template" in served.ask("open", template=name)["error"]["message"]
    for path in (
        "/key.toml",
        "/../routes.py",
        "/..%2Froutes.py",
        "/pictures/..%2Fpage%2Fapp.js",
        "/pictures/looks.json",
    ):
        assert served.request("GET", path)[0] == 404


def test_the_file_is_written_only_when_asked(served, data):
    path = served.folder / "key.toml"
    data["key"]["torque"] = {"=": "150 N*m"}
    served.ask("size", name="key", data=data)
    assert served.ask("text", text=FILE, data=data)["text"] == FILE.replace("100", "150")
    assert path.read_text() == FILE
    served.ask("save", text=FILE, data=data)
    assert path.read_text() == FILE.replace("100", "150")
    assert served.ask("save", text=FILE, data=data)["error"]["changed"]
    path.write_text(FILE)


def test_the_hint_comes_apart_from_the_verdict(served):
    keys = {"power": "30 kW", "speed": "1440 rpm", "ratio": 6}
    hint = mdcad.GearPair(**keys).size().hint
    assert hint and served.ask("hints", data={"gears": {"kind": "gear_pair", **keys}})["hints"] == [hint]


def test_an_error_leads_to_its_field(served):
    shaft = {"kind": "shaft", "loads": [{"at": "1 m"}, {"at": {"=": "2"}}]}
    error = served.ask("size", name="x", data={"a.b [c]": shaft})["error"]
    assert error["path"] == ["a.b [c]", "loads", 1, "at"] and error["cause"].startswith('"2" has no unit')


def test_users_text_stays_text_in_the_drawing_and_the_calculation(served, data):
    text = "</text><script>alert(1)</script>"
    ticket = served.ask("size", name="key", data=data | {"title": text})["ticket"]
    _, headers, svg = served.request("GET", f"/api/designs/{ticket}/drawings/0")
    assert text in [each.text for each in ElementTree.fromstring(svg).iter()]
    _, others, html = served.request("GET", f"/api/designs/{ticket}/calculation")
    assert b"&lt;script&gt;" in html and b"<script>" not in html
    assert all(each["content-security-policy"].endswith("sandbox") for each in (headers, others))


def test_a_cancelled_build_leaves_no_process_and_no_file(served, data):
    before = served.workers(), set(served.temporary.rglob("*"))
    ticket = served.ask("builds", name="key", data=data)["ticket"]
    while len(served.workers()) == len(before[0]):
        time.sleep(0.01)
    served.ask(f"builds/{ticket}/cancel")
    assert (served.workers(), set(served.temporary.rglob("*"))) == before
    assert served.request("GET", f"/api/builds/{ticket}/zip")[0] == 404


def test_bad_arguments_are_told(run):
    status, _, error = run("serve", "missing.toml", "--no-browser")
    assert status == 2 and "missing.toml: cannot be read" in error
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, error = run("serve", "--port", taken.getsockname()[1], "--no-browser")
    assert status == 2 and "cannot be used: address already in use" in error


@pytest.mark.bulk("SIGINT")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=lambda stop: stop.name)
def test_a_stopped_server_leaves_nothing(tmp_path, stop):
    server = Served(tmp_path)
    assert server.request("POST", "/api/open", '{"page": ""}', **JSON)[0] == 404
    workers = server.workers()
    server.process.send_signal(stop)
    assert server.process.wait() == (0 if stop == signal.SIGINT else 143)
    server.close()
    assert workers and not any(each.is_running() for each in workers) and not list(server.temporary.iterdir())


@pytest.mark.bulk()
def test_a_pages_second_build_keeps_what_has_not_changed(served, data):
    def reused(**changes):
        ticket = served.ask("builds", name="key", data=data | changes)["ticket"]
        while "built" not in (state := json.loads(served.request("GET", f"/api/builds/{ticket}")[2])):
            time.sleep(0.2)
        return state["built"]["reused"], ticket

    assert reused()[0] == 0
    # Its STEP and STL; the drawing bears the title.
    count, ticket = reused(title="Another")
    served.ask(f"builds/{ticket}/cancel")
    assert count == 2
