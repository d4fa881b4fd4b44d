"""One person at one browser."""

import os
from pathlib import Path

from playwright.sync_api import expect

from fcm_explorer.export.images import find_browser

FLAGS = (
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
)
PATIENCE = 90_000  # milliseconds; a bound on hanging, not a measure of speed
expect.set_options(timeout=PATIENCE)

_QUIET = """() => new Promise((resolve) => {
  let calm = 0;
  const timer = setInterval(() => {
    const graphs = [...document.querySelectorAll('.dash-graph')];
    const working = document.querySelector('.busy, .transfer, [data-dash-is-loading="true"]')
      || document.querySelector(JOBS)
      || !document.querySelector('.page > .region:not(:empty)')
      || graphs.some((each) => !each.querySelector('.main-svg'));
    calm = working ? 0 : calm + 1;
    if (calm > 5) resolve(clearInterval(timer) ?? true);
  }, 50);
})"""


def chromium_path(playwright):
    """The one in FCM_CHROMIUM or on PATH, or else Playwright's own. None if there is none."""
    path = find_browser() or playwright.chromium.executable_path
    return path if os.access(path, os.X_OK) else None


def launch(playwright):
    path = chromium_path(playwright)
    return playwright.chromium.launch(executable_path=path, args=FLAGS) if path else None


class Visitor:
    def __init__(self, context, base):
        self.context, self.base, self.problems = context, base, []
        self.page = context.new_page()
        self.page.set_default_timeout(PATIENCE)
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        self.page.on("console", self._heard)
        self.page.on("request", self._sent)
        self.page.on("dialog", lambda dialog: dialog.accept())

    def _heard(self, message):
        if message.type == "error":
            self.problems.append(f"{message.text} at {message.location['url']}")

    def _sent(self, request):
        if not request.url.startswith((self.base, "data:", "blob:")):
            self.problems.append(f"request to {request.url}")

    def settle(self, *, jobs=True):
        """Wait until nothing is loading or running."""
        self.page.wait_for_function(_QUIET.replace("JOBS", "'[data-run]'" if jobs else "'none'"))
        return self

    def visit(self, path=""):
        self.page.goto(path if path.startswith("http") else self.base + path)
        return self.settle()

    def go(self, name, *, jobs=True):
        self.page.locator("nav a", has=self.page.get_by_text(name, exact=True)).click()
        expect(self.page.locator("h1")).to_have_text(name)
        return self.settle(jobs=jobs)

    def press(self, name, *, within="main", jobs=True):
        self.page.locator(within).get_by_role("button", name=name).first.click()
        return self.settle(jobs=jobs)

    def unfold(self, title):
        self.page.locator("summary", has_text=title).click()
        return self.settle()

    def upload(self, path, kind="table"):
        with self.page.expect_file_chooser() as chooser:
            self.page.locator(f"[data-upload='\"{kind}\"']").click()
        with self.page.expect_response("**/_fcm/upload/**"):
            chooser.value.set_files(path)
        return self.settle()

    def cluster(self, path):
        return self.visit().upload(path).press("Find clusters")

    def fill(self, label, value, *, jobs=True):
        field = self.page.get_by_label(label, exact=True).first
        field.fill(str(value))
        field.press("Enter")
        return self.settle(jobs=jobs)

    def edit(self, grid, row, column, value):
        cell = self.page.locator(f"#{grid} [row-index='{row}'] [col-id={column}]")
        cell.click(position={"x": 80, "y": 10})
        cell.locator("input").fill(str(value))
        cell.locator("input").press("Enter")
        return self.settle()

    def switch(self, label):
        self.page.get_by_role("switch", name=label).click()
        return self.settle()

    def click_text(self, text):
        self.page.locator("main").get_by_text(text, exact=True).first.click()
        return self.settle()

    def download(self, name, folder, *, within="main"):
        with self.page.expect_download() as download:
            self.page.locator(within).get_by_role("button", name=name, exact=True).first.click()
        path = Path(folder) / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def sees(self, text, within="main"):
        expect(self.page.locator(within).first).to_contain_text(text)
        return self

    def plotted(self, card, expression):
        """The value of a JavaScript expression about `plot`, the figure in that card."""
        return self.page.locator(f"#{card} .js-plotly-plot").evaluate(f"plot => {expression}")
