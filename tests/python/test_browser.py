"""The HTML reports are opened in a real browser, which tells what it made of them."""

import html
import json
import os
import re
import shutil
import subprocess

import numpy as np

import caps
import wetting_reference as wr

# Each report is laid out in a frame as wide as a laptop's screen, and one as narrow as
# a phone's.
INSPECTOR = """<!DOCTYPE html><meta charset="utf-8"><body>FRAMES<pre></pre><script>
function inspect(frame) {
  const page = frame.contentDocument;
  const all = (selector) => [...page.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  const isCut = (text) => {
    const own = box(text), picture = box(text.closest("svg"));
    return own.left < picture.left - 1 || own.right > picture.right + 1
      || own.top < picture.top - 1 || own.bottom > picture.bottom + 1;
  };
  return {
    title: page.querySelector("h1").innerText,
    names: all("table:first-of-type td:first-child").map((cell) => cell.innerText),
    pictures: all("svg").filter((svg) => box(svg).width > 200 && box(svg).height > 80).length,
    cut: all("svg text").filter(isCut).map((text) => text.textContent),
    overflows: page.documentElement.scrollWidth > frame.clientWidth,
    foreign: all("script, img, link, iframe").length,
  };
}
onload = () => document.querySelector("pre").textContent =
  JSON.stringify([...document.querySelectorAll("iframe")].map(inspect));
</script>"""


def inspected(reports, folder):
    frames = "".join(
        f'<iframe width="{width}" srcdoc="{html.escape(path.read_text("utf-8"))}"></iframe>'
        for path in reports
        for width in (1280, 400)
    )
    page = folder / "inspector.html"
    page.write_text(INSPECTOR.replace("FRAMES", frames), "utf-8")
    browser = shutil.which("chromium") or shutil.which("google-chrome")
    assert browser, "Install Chromium."
    options = [
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        f"--user-data-dir={folder / 'profile'}",
    ]
    if os.geteuid() == 0:
        options.append("--no-sandbox")
    command = [browser, *options, "--dump-dom", page.as_uri()]
    done = subprocess.run(command, capture_output=True, timeout=200, check=True)
    found = re.findall(r"<pre>(.*?)</pre>", done.stdout.decode(), re.S)[-1]
    return json.loads(html.unescape(found))


def test_reports_are_drawn_whole_and_name_each_file_briefly(root, tmp_path):
    # The names differ in a folder alone, or in the middle of a long name.
    facets, fields = [], []
    for cells in (16, 32, 64):
        facets.append(tmp_path / f"N{cells}" / "<img src=x>.txt")
        facets[-1].parent.mkdir()
        shutil.copy(root / f"tests/data/full_theta70_N{cells}_facets.txt", facets[-1])
        fields.append(tmp_path / f"{'drop_' * 9}{cells}{'_final' * 9}.npy")
        np.save(fields[-1], caps.matrix())
    reports = [tmp_path / f"{name}.html" for name in ("check", "measure", "verify")]
    case = wr.load_case(root / "reference/cases/cap-110.toml")
    wr.check(case, facets, min_order=1.8, html=reports[0])
    wr.measure(fields, expect=65, within=1, html=reports[1])
    wr.verify(quick=True, only="volume", html=reports[2])

    pages = inspected(reports, tmp_path)
    assert len(pages) == 6
    for page in pages:
        assert page["pictures"] > 0 and not page["foreign"], page
        assert not page["cut"] and not page["overflows"], page
    assert pages[0]["names"] == [f"N{n}/<img src=x>.txt" for n in (16, 32, 64)]
    assert pages[2]["names"] == [f"…op_drop_{n}_final_f…" for n in (16, 32, 64)]
