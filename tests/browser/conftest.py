import pytest
from playwright.sync_api import sync_playwright

from tests.browser.visitor import Visitor, launch
from tests.servers import serving


@pytest.fixture(scope="module")
def chromium():
    """For one module only, since Playwright's event loop would get in other tests' way."""
    with sync_playwright() as playwright:
        if (browser := launch(playwright)) is None:
            pytest.skip("needs Chromium on PATH or in FCM_CHROMIUM")
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("site")) as server:
        yield server


@pytest.fixture
def arrive(chromium):
    """Opens browsers, in which no error may be logged and no other host asked."""
    visitors = []

    def new(base, context=None):
        size, allowed = {"width": 1280, "height": 720}, ["clipboard-read", "clipboard-write"]
        context = context or chromium.new_context(viewport=size, permissions=allowed)
        visitors.append(Visitor(context, base))
        return visitors[-1]

    yield new
    problems = [problem for each in visitors for problem in each.problems]
    for each in visitors:
        each.context.close()
    assert problems == []


@pytest.fixture
def user(arrive, site):
    return arrive(site.base)
