"""What the tests of the reports share: one browser, and the checks that hold for every page."""

import base64
import csv
import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from browser import Browser
from program import PROGRAM

DESKTOP, PHONE = 1100, 360
MARKUP = "=</script><img src=x>\"'<!--"

browser = Browser()


def start_browser():
    """For a test module's setUpModule."""
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    browser.start(Path(folder.name))
    unittest.addModuleCleanup(browser.close)


def numbers(text):
    text = text.replace("−", "-").replace(",", "")
    return [float(number) for number in re.findall(r"[-+]?\d+\.?\d*", text)]


def values(chart, label, field="y"):
    dataset = next(dataset for dataset in chart["datasets"] if dataset["label"] == label)
    return [point.get(field) for point in dataset["data"]]


def read_csv(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


class PageTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=browser.folder))
        self.out = self.folder / "out"

    def arrivalsim(self, *arguments, status=0):
        done = subprocess.run([PROGRAM, *arguments], cwd=self.folder,
                              capture_output=True, text=True, timeout=120)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout

    def write(self, name, content):
        (self.folder / name).write_text(json.dumps(content), encoding="utf-8")
        return name

    def show(self, path, width):
        """Opens a page and checks what holds for every page."""
        browser.open(path, width)
        self.charts = browser.charts()
        self.assertEqual([name for name, chart in self.charts.items() if not chart["painted"]], [])
        self.assertEqual(browser.console(), [])
        self.assertEqual(browser.requests(), [path.as_uri()])
        self.assertEqual(browser.sideways_scroll(), 0)
        details = [line for chart in self.charts.values() for dataset in chart["datasets"]
                   for point in dataset["data"] if point["y"] is not None for line in point.get("detail", [])]
        self.assertNotRegex(" ".join(browser.texts("section > :not(pre)") + details),
                            r"NaN|undefined|null|Infinity|∞|\[object")
        self.finding = " ".join(browser.texts("#finding p, #finding li"))

    def assert_close(self, found, expected, tolerance=1e-6):
        self.assertEqual([value is None for value in found], [value is None for value in expected])
        for one, other in zip(found, expected):
            if one is not None:
                self.assertAlmostEqual(one, other, delta=tolerance)

    def assert_shows(self, text, expected, places=0):
        self.assert_close(numbers(text), expected, 0.5001 * 10 ** -places)

    def assert_saves_picture(self, chart):
        picture = browser.save_picture(chart)
        self.assertTrue(picture.startswith(b"\x89PNG"))
        seen = browser.driver.execute_async_script("""
            const [id, data, done] = arguments;
            const image = new Image();
            image.onload = () => {
              const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
              pen.drawImage(image, 0, 0);
              const bytes = pen.getImageData(0, 0, image.width, image.height).data;
              done({
                corner: [...bytes.slice(0, 4)],
                opaque: bytes.every((byte, index) => index % 4 !== 3 || byte === 255),
                coloured: bytes.some((byte, index) => index % 4 === 0 && bytes[index + 2] - byte > 50),
                whole: image.height > document.getElementById(id).height,
              });
            };
            image.src = "data:image/png;base64," + data;""", chart, base64.b64encode(picture).decode())
        self.assertEqual(seen, {"corner": [255] * 4, "opaque": True, "coloured": True, "whole": True})
        self.assertEqual(browser.console(), [])
