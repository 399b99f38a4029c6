"""The sweep report, read in a browser. Measures are made up, so each expected value is plain."""

import itertools
import json
import os
import shutil
import subprocess
import sys

import pytest

import t2t
from t2t.db.store import open_store
from t2t.errors import DatabaseError
from t2t.sweeps.report.report_page import render_report
from tests.browser import page  # noqa: F401
from tests.db.test_store import execute
from tests.support import SAMPLE, write

# ruff: noqa: F811

MODES = {"a": "symmetric", "b": "tree-tree", "c": "target-only", "d": "source-only"}
ROWS = [
    {"run": "a", "lexical_rules": 900, "scfg_rules": 1, "phrase_coverage": 0.5, "gold_f": None},
    {"run": "b", "lexical_rules": 10_000, "scfg_rules": 1, "phrase_coverage": 0.6, "gold_f": None},
    {"run": "c", "lexical_rules": 20, "scfg_rules": 1, "phrase_coverage": None, "gold_f": None},
    {"run": "d", "lexical_rules": 1_000, "scfg_rules": 1, "phrase_coverage": 0.09, "gold_f": None},
]
AXES = {
    "colour": {"a": "red", "b": "red", "c": "blue", "d": "blue"},
    "size": {"a": "small", "b": "large", "c": "small", "d": "large"},
}


def sweep_file(folder, corpus, modes):
    lines = [f"corpus.{key} = '{path}'" for key, path in zip(("source", "target", "links"), corpus)]
    lines += [f"runs.'{name}'.mode = '{mode}'" for name, mode in modes.items()]
    return write(folder, **{"sweep.toml": "\n".join(lines)})[0]


@pytest.fixture(scope="module")
def four(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    t2t.sweep(sweep_file(folder, SAMPLE, MODES), db=folder / "rules.db")
    return folder / "rules.db"


def report(db, rows, **given):
    defaults = {"title": "Sweep", "axes": {}, "notes": [], "drawings": []}
    return render_report(db, rows=rows, **defaults | given)


@pytest.fixture(scope="module")
def html(four):
    return report(four, ROWS, axes=AXES, notes=["e failed"])


def load(page, folder, html):
    [path] = write(folder, **{"report.html": html})
    page.goto(path.as_uri())


def texts(page, selector):
    return [text.strip() for text in page.locator(selector).all_text_contents()]


def cells(scope, selector):
    script = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    return scope.locator(selector).evaluate_all(script)


def order(page):
    return "".join(texts(page, "#measures tbody th"))


def test_table_sorts_by_mouse_and_keyboard(page, tmp_path, html):
    load(page, tmp_path, html)
    assert cells(page, "#measures tbody tr")[1:3] == [
        ["2", "b", "10,000", "1", "60.0%"],
        ["3", "c", "20", "1", "–"],
    ]
    assert texts(page, "#meanings dd code") == ["lexical_rules", "scfg_rules", "phrase_coverage"]
    page.get_by_role("button", name="Rules: lexical").click()
    assert order(page) == "bdac"
    page.keyboard.press("Enter")
    assert order(page) == "cadb"
    for key in ("Tab", "Tab", "Space"):
        page.keyboard.press(key)
    assert order(page) == "badc"
    page.keyboard.press("Space")
    assert order(page) == "dabc"  # the unmeasured run is last either way
    assert texts(page, "[aria-sort=ascending]") == ["phrase pairs"]
    page.get_by_role("button", name="Number").click()
    assert order(page) == "abcd"


def test_effects_compare_runs_that_differ_in_one_key(page, tmp_path, html):
    load(page, tmp_path, html)
    assert cells(page, "#effects tbody tr") == [
        ["red", "blue", "2", "-4,940", "-51.0"],  # (-880 - 9,000) / 2; only b and d have coverage
        ["small", "large", "2", "+5,040", "+10.0"],  # (9,100 + 980) / 2; only a and b
    ]
    lines = page.locator("#effects article").first.locator("[data-runs]")
    assert [line.get_attribute("data-runs") for line in lines.all()[:2]] == ["1 3", "2 4"]


def test_effects_pass_over_holes_and_extra_runs(page, tmp_path, four):
    axes = {"x": {"a": "1", "b": "2", "c": "3"}, "y": {"a": "on", "b": "off", "c": "off"}}
    load(page, tmp_path, report(four, ROWS, axes=axes))
    assert texts(page, "#effects h3") == ["x"]
    assert cells(page, "#effects tbody tr") == [["2", "3", "1", "-9,980", "–"]]


def test_points_stand_where_their_values_say(page, tmp_path, html):
    load(page, tmp_path, html)
    a, b, d = (page.locator(f"#size [data-runs='{n}'] use").bounding_box() for n in (1, 2, 4))
    assert (d["x"] - a["x"]) / (b["x"] - a["x"]) == pytest.approx(100 / 9_100, abs=0.003)
    assert (a["y"] - d["y"]) / (b["y"] - d["y"]) == pytest.approx(41 / 51, abs=0.01)
    assert page.locator("#size [data-runs='3']").count() == 0


def test_sizes_far_apart_get_a_log_scale(page, tmp_path, four):
    sizes = {"a": 100, "b": 1_000, "c": 100_000}
    rows = [{"run": run, "scfg_rules": size, "coverage_1": 0.5} for run, size in sizes.items()]
    load(page, tmp_path, report(four, rows))
    a, b, c = (page.locator(f"#size [data-runs='{n}'] use").bounding_box() for n in (1, 2, 3))
    assert (b["x"] - a["x"]) / (c["x"] - a["x"]) == pytest.approx(1 / 3, abs=0.01)
    assert "10,000" in texts(page, "#size text")


def test_a_run_can_be_followed_through_the_page(page, tmp_path, html):
    load(page, tmp_path, html)
    page.get_by_label("Highlight").select_option("2")
    assert texts(page, "#measures .lit th") == ["b"]
    opacity = "mark => getComputedStyle(mark).opacity"
    assert page.locator("#size [data-runs='2']").first.evaluate(opacity) == "1"
    assert float(page.locator("#size [data-runs='1']").first.evaluate(opacity)) < 0.5
    assert not page.locator("#run-2 table").first.is_visible()
    page.get_by_role("link", name="b", exact=True).click()
    assert page.locator("#run-2 table").first.is_visible()
    assert texts(page, "#run-2 .settings code") == ["mode = tree-tree"]


def test_page_stands_alone(page, tmp_path, html):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    load(page, tmp_path, html)
    assert len(requests) == 1
    assert "://" not in html
    assert texts(page, "h2") == [
        "4 runs",
        "Notes",
        "Size against coverage",
        "The effect of each constraint",
        "Coverage by rule size",
        "Top rules",
        "Settings and inputs",
    ]
    ids = page.locator("[id]").evaluate_all("all => all.map(each => each.id)")
    links = page.locator("body [href]").evaluate_all("all => all.map(a => a.getAttribute('href'))")
    assert len(set(ids)) == len(ids)
    assert set(links) <= {f"#{name}" for name in ids}


def test_same_bytes_in_another_process_with_other_plot_settings(tmp_path, four, html):
    write(tmp_path, matplotlibrc="font.size: 30\ntext.usetex: True\nlines.linewidth: 9\n")
    given = {"title": "Sweep", "rows": ROWS, "axes": AXES, "notes": ["e failed"], "drawings": []}
    program = (
        "import json, sys; from t2t.sweeps.report.report_page import render_report;"
        "sys.stdout.buffer.write(render_report(sys.argv[1], **json.load(sys.stdin)).encode())"
    )
    result = subprocess.run(
        [sys.executable, "-c", program, four],
        input=json.dumps(given).encode(),
        cwd=tmp_path,
        env=os.environ | {"PYTHONHASHSEED": "7"},
        capture_output=True,
    )
    assert (result.stderr, result.stdout) == (b"", html.encode())


def test_translation_scores_and_unknown_measures(page, tmp_path, four):
    rows = [
        {"run": "a", "bleu": 20.0, "bleu_low": 19.0, "bleu_high": 21.0, "p_value": None, "x": 2.5},
        {"run": "b", "bleu": 24.0, "bleu_low": 22.0, "bleu_high": 26.0, "p_value": 1e-4, "x": "?"},
        {"run": "c", "bleu": None},
    ]
    load(page, tmp_path, report(four, rows))
    assert cells(page, "#measures tbody tr") == [
        ["1", "a", "20.00", "19.00", "21.00", "–", "2.5"],
        ["2", "b", "24.00", "22.00", "26.00", "<0.001", "?"],
        ["3", "c", "–", "–", "–", "–", "–"],
    ]
    box = "bar => bar.getBoundingClientRect().toJSON()"
    a, b = (page.locator(f"#bleu [data-runs='{n}'] > path").first.evaluate(box) for n in (1, 2))
    assert b["width"] / a["width"] == pytest.approx(2, abs=0.01)
    assert b["y"] < a["y"]


@pytest.mark.filterwarnings("error")
def test_markup_and_formulas_stay_text(page, tmp_path, db):
    odd = '<script>$x$=1+1"&{{1}}中'
    corpus = write(
        tmp_path,
        source=f"(S (<b> {odd}) (B $x$))\n" * 2 + "(S (<b> =1+1) (B $x$))\n",
        target="(S (D y) (C </td>))\n" * 3,
        links="0-1 1-0\n" * 3,
    )
    names = [odd, "_$\\bad{$\x01"]
    for name in names:
        t2t.extract(*corpus, db=db, run=name)
    rows = [ROWS[0] | {"run": name, "bleu": 1, odd: odd} for name in names]
    drawing = odd, "<svg id='drawn' width='9' height='9'></svg>"
    axes = {odd: dict(zip(names, names))}
    load(page, tmp_path, report(db, rows, title=odd, axes=axes, notes=[odd], drawings=[drawing]))
    assert page.locator("script").count() == 1
    assert page.title() == odd
    for place in ("h1", "#measures th", "#notes li", "#examples figcaption"):
        assert odd in texts(page, place), place
    assert odd in "".join(texts(page, "#effects text"))  # on two lines
    assert f"{odd}  (1)" in texts(page, "#bleu text")
    assert page.locator("#examples #drawn").is_visible()
    rules = [[cell.replace("\u200e", "") for cell in row] for row in cells(page, "#run-1 tbody tr")]
    assert rules[:3] == [
        ["B :: D", "$x$", "y", "3"],
        ["<b> :: C", odd, "</td>", "2"],
        ["S :: S", f"{odd} $x$", "y </td>", "2"],
    ]
    assert ["<b> :: C", "=1+1", "</td>", "1"] in rules
    assert rules[-2:] == [["S", "1", "100.0%", "3"]] * 2


# What a reader could not read: plot text that is cut off, or lies on other text.
CLASHES = """plots => plots.flatMap(plot => {
    const frame = plot.getBoundingClientRect();
    const all = [...plot.querySelectorAll("text")].map(t => [t, t.getBoundingClientRect()]);
    const across = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const down = (a, b) => Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
    return all.filter(([text, box]) =>
        across(box, frame) < box.width - 2 || down(box, frame) < box.height - 2 ||
        all.some(([other, its]) => other !== text && across(box, its) > 2 && down(box, its) > 3)
    ).map(([text]) => text.textContent);
})"""


def copy_run(only, db, name):
    """The only run of one database into another, which is far quicker than extracting it."""
    execute(only, f"UPDATE stored_runs SET name = '{name}'")
    with open_store(db) as store, store.new_run(name) as draft:
        shutil.copy(only, draft)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("count", [1, 48])
def test_long_names_stay_legible(page, tmp_path, db, count):
    corpus = write(tmp_path, source="(S (A a) (B b))\n", target="(S (A c) (B d))\n", links="0-0\n")
    t2t.extract(*corpus, db=(one := tmp_path / "one.db"))
    rows, axes = [], {"mode": {}, "labeling.map": {}}
    for i, j in itertools.islice(itertools.product(range(6), range(8)), count):
        values = f"restructure-source-{i}", f"maps/a-very-long-name-for-a-file-of-labels-{j}.tsv"
        name = "mode={},structure.preterminals=apart,labeling.map={}".format(*values)
        copy_run(one, db, name)
        size, coverage = 100_000 * i + 3_000 * j, 0.1 * i + 0.002 * j
        rows.append({"run": name, "scfg_rules": size, "phrase_coverage": coverage, "bleu": i + j})
        axes["mode"][name], axes["labeling.map"][name] = values
    load(page, tmp_path, report(db, rows, axes=axes))
    assert page.locator("#measures tbody tr").count() == count
    assert page.locator(".plot").evaluate_all(CLASHES) == []
    for width in (1280, 400):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_a_sweep_writes_its_report(page, tmp_path, db):
    # Crossing links leave the first tree one rule of 3 expansions; the second has 3 rules of 1.
    corpus = write(
        tmp_path,
        source="(S (A a) (B b) (C c) (D d))\n" * 2,
        target="(S (P (A e) (B f)) (Q (C g) (D h)))\n" * 2,
        links="0-0 2-1 1-2 3-3\n0-0 1-1 2-2 3-3\n",
    )
    path = tmp_path / "report.html"
    t2t.sweep(sweep_file(tmp_path, corpus, {"ghkm": "target-only"}), db=db, report=path)
    page.goto(path.as_uri())
    assert texts(page, "#measures tbody th") == ["ghkm"]
    assert page.locator("#examples svg").first.is_visible()

    def level(element):
        box = element.bounding_box()
        return box["y"] + box["height"] / 2

    zero, full = (level(page.locator(f"#curves text:text-is('{n}%')").first) for n in (0, 100))
    starts = page.locator("#curves [data-runs] use:first-child").all()
    shares = [(level(start) - zero) / (full - zero) for start in starts]
    assert shares == pytest.approx([1 / 2, 3 / 4], abs=0.02)


def test_no_run_finished(page, tmp_path, db):
    load(page, tmp_path, report(db, [], notes=["a failed"]))
    assert texts(page, "#runs p, #notes li") == ["No run finished.", "a failed"]


def test_unknown_run(four):
    with pytest.raises(DatabaseError, match="has no run 'e'"):
        report(four, [{"run": "e"}])
