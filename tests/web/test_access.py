import gzip
import json

import pytest
import requests

from tests.servers import Client, serving, start_long_sweep
from tests.support import planted_table

REGIONS = ("shell/status", "/reading", "/recent", "clusters/members", "export/keeping")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("access"), max_upload_mb=1, max_unpacked_mb=5) as server:
        yield server


@pytest.fixture
def owner(server):
    client = Client(server)
    client.upload(planted_table(), "secret-name.csv")
    client.compute()
    return client


def test_a_stranger_who_knows_the_address_gets_nothing_and_changes_nothing(server, owner):
    start_long_sweep(owner)
    run = owner.wait_for("%")
    stranger = Client(server)
    stranger.upload(planted_table(3), "own.csv")
    stranger.command("cancel", run=run)
    stranger.query = owner.query

    assert "secret-name" in owner.render(*REGIONS)
    assert "secret-name" not in stranger.render(*REGIONS)
    assert "g0_1" in owner.member_rows()
    assert "g0_1" not in stranger.member_rows()
    assert stranger.runs() == {}
    for reply in (
        stranger.file("memberships.csv").json(),
        stranger.request("GET", "_fcm/figure/profiles").json(),
        stranger.command("cancel", run=run),
        stranger.command("change", changes={"seed": 1}),
        stranger.command("share", shared=True),
        stranger.command("copy_members", cluster=0),
        stranger.command("delete", analysis=owner.query["a"]),
        stranger.upload(b"{}", kind="recipe"),
        stranger.upload(b"term\t\tg0_1\tg0_2\n", kind="annotation"),
    ):
        assert list(reply) == ["error"]
    assert list(owner.runs()) == [run]
    owner.command("cancel", run=run)


def test_a_link_shows_but_does_not_change_until_it_is_withdrawn(server, owner):
    owner.command("share", shared=True)
    record = server.data / "analyses" / owner.query["a"] / "analysis.json"
    guest = Client(server)
    guest.query = owner.query | {"share": json.loads(record.read_text())["share_token"]}
    assert guest.memberships().equals(owner.memberships())
    assert "read-only" in guest.command("start", step="landscape")["error"]
    assert "read-only" in guest.command("change", changes={"seed": 1})["error"]
    assert "error" in guest.command("delete", analysis=owner.query["a"])
    guest.render("fuzzifier/dembele")
    assert owner.runs() == {}  # an owner's visit would have started it

    owner.command("share", shared=False)
    assert "withdrawn" in guest.file("memberships.csv").json()["error"]
    owner.command("delete", analysis=owner.query["a"])
    assert not record.parent.exists()


def test_foreign_hosts_sites_and_unannounced_proxies_are_refused(server):
    client = Client(server)

    def status(**headers):
        return client.request("POST", "_fcm/upload/table", data=b"a", headers=headers).status_code

    assert status() == status(Origin=server.base.rstrip("/")) == 200
    assert status(Host="elsewhere.example") == 400
    assert status(Origin="http://elsewhere.example") == 403
    assert status(**{"Sec-Fetch-Site": "same-site"}) == 403
    assert status(**{"X-Requested-With": None}) == 403
    assert status(**{"X-Forwarded-For": "192.0.2.1"}) == 403


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (bytes(range(256)) * 9, "not"),
        (b"a,b\nc,d\n", "number"),
        (b"1,2\n" * 300_000, "larger than the limit"),
        (gzip.compress(b"1,2\n" * 3_000_000), "unpack"),
    ],
    ids=["empty", "binary", "words", "large", "bomb"],
)
def test_a_bad_file_is_refused_and_the_analysis_is_untouched(owner, content, cause):
    before = owner.memberships()
    assert cause in owner.upload(content)["error"]
    assert owner.memberships().equals(before)


def test_a_recipe_from_a_newer_version_is_explained_and_can_still_be_deleted(server, owner):
    (server.data / "analyses" / owner.query["a"] / "recipe.json").write_text('{"version": 2}')
    page = owner.render("/ready", *REGIONS)
    assert all(text in page for text in ("upgrade FCM Explorer", "Delete"))
    assert "error" not in owner.command("delete", analysis=owner.query["a"])


def test_a_file_name_stays_a_harmless_name(server):
    client = Client(server)
    client.upload(planted_table(), '../../<b>x</b>\r\nSet-Cookie: a="=1+2.csv')
    header = client.file("recipe.json").headers["Content-Disposition"]
    assert header == "attachment; filename=b_Set-Cookie_a12-recipe.json"


def test_a_password_guards_everything_but_the_health_check(tmp_path):
    with serving(tmp_path, password="sesame", allowed_hosts="lab.example") as server:
        client = Client(server, Host="lab.example")
        paths = ("", "clusters", "_dash-layout", "_fcm/progress", "assets/icon.svg")
        assert {client.request("GET", path).status_code for path in paths} == {401}
        assert client.request("POST", "", data={"password": "wrong"}).status_code == 401
        signed_in = client.request("POST", "clusters", {"a": "1"}, data={"password": "sesame"})
        assert signed_in.headers["Location"] == "/clusters?a=1"
        assert {client.request("GET", path).status_code for path in paths} == {200}
        client.upload(planted_table())
        assert "deleted 90 days after" in client.render("/recent")


def test_a_trusted_proxy_names_the_user_in_any_browser(tmp_path):
    with serving(tmp_path, user_header="X-User", trusted_proxies="127.0.0.1") as server:
        first, again, other = (Client(server, **{"X-User": name}) for name in ("u1", "u1", "u2"))
        first.upload(planted_table(), "mine.csv")
        assert "mine.csv" in again.render("/recent")
        assert "mine.csv" not in other.render("/recent")
        assert Client(server).request("GET", "").status_code == 403
        with requests.Session() as untrusted:
            untrusted.get_adapter(server.base).init_poolmanager(
                1, 1, source_address=("127.0.0.2", 0)
            )
            assert untrusted.get(server.base, headers={"X-User": "u1"}).status_code == 403
