"""Find a Chromium for the browser tests, or try to install one."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import sync_playwright

from tests.browser.visitor import chromium_path


def _attempts():
    if shutil.which("apt-get"):
        as_root = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
        script = "apt-get update -qq && apt-get install -qq --yes --no-install-recommends chromium"
        yield [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "sh", "-c", script]
    yield [sys.executable, "-m", "playwright", "install", "chromium"]


def main():
    with sync_playwright() as playwright:
        for command in _attempts():
            if not chromium_path(playwright) and shutil.which(command[0]):
                subprocess.run(command, check=False)
        if not chromium_path(playwright):
            print("!!! NO CHROMIUM: THE BROWSER TESTS WILL BE SKIPPED. Set FCM_CHROMIUM. !!!")


if __name__ == "__main__":
    main()
