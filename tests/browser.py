"""A real browser for tests: `from tests.browser import page`, then take `page` as a fixture."""

import shutil

import pytest

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
BROWSER = pytest.StashKey()


def start(module):
    """One browser serves a test module, since starting it takes longer than most tests."""
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if path is None:
        pytest.skip("needs Chromium on PATH, for example from `apt-get install chromium`")
    api = pytest.importorskip("playwright.sync_api", reason="needs `pip install playwright`")
    if BROWSER not in module.stash:
        playwright = api.sync_playwright().start()
        module.addfinalizer(playwright.stop)
        module.stash[BROWSER] = playwright.chromium.launch(executable_path=path)
        module.addfinalizer(module.stash[BROWSER].close)
        module.addfinalizer(lambda: module.stash.__delitem__(BROWSER))
    return module.stash[BROWSER]


@pytest.fixture
def page(request):
    """An offline page. The test fails if a script raises or asks the network for anything."""
    browser = start(request.node.getparent(pytest.Module))
    context = browser.new_context(offline=True, viewport={"width": 1280, "height": 800})
    opened, problems = context.new_page(), []
    opened.set_default_timeout(15_000)
    opened.on("pageerror", lambda error: problems.append(str(error)))
    opened.on("request", lambda each: each.url.startswith("http") and problems.append(each.url))
    yield opened
    context.close()
    assert problems == []
