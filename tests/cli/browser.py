"""Headless Chromium with its network off, and the means to read a report in it."""

import json
import os
import shutil
import time

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage"]

# A chart counts as painted if hiding its datasets changes the pixels inside its axes.
READ_CHARTS = """
return [...document.querySelectorAll("canvas")].map((canvas) => {
  const chart = Chart.getChart(canvas);
  const {left, top, width, height} = chart.chartArea;
  const box = [left, top, width, height].map((length) => length * chart.currentDevicePixelRatio);
  const pixels = () => {
    const copy = new OffscreenCanvas(200, 100).getContext("2d");
    copy.drawImage(canvas, ...box, 0, 0, 200, 100);
    return new Uint32Array(copy.getImageData(0, 0, 200, 100).data.buffer);
  };
  const drawn = pixels();
  const metas = chart.data.datasets.map((_, index) => chart.getDatasetMeta(index));
  metas.forEach((meta) => { meta.visible = false; });
  chart.draw();
  const bare = pixels();
  metas.forEach((meta) => { meta.visible = true; });
  chart.draw();
  return {
    id: canvas.id,
    painted: drawn.some((pixel, index) => pixel !== 0 && pixel !== bare[index]),
    x_title: chart.options.scales.x.title.text,
    x_labels: chart.scales.x.ticks.map((tick) => [tick.label].flat().join(" ")),
    x_range: [chart.scales.x.min, chart.scales.x.max],
    legend: chart.legend.legendItems.map((item) => item.text),
    datasets: chart.data.datasets.map(({label, borderColor, data}) => ({label, colour: borderColor, data})),
  };
});
"""


def program(name):
    path = shutil.which(name)
    if path is None:
        raise RuntimeError(f"{name} is not on PATH; install Debian's chromium and chromium-driver")
    return path


class Browser:
    def start(self, folder):
        """Keeps its profile and downloads under `folder`."""
        options = webdriver.ChromeOptions()
        options.binary_location = program("chromium")
        for flag in FLAGS + [f"--user-data-dir={folder / 'profile'}"]:
            options.add_argument(flag)
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver = webdriver.Chrome(service=Service(program("chromedriver")), options=options)
        self.folder = folder
        self.downloads = folder / "downloads"
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                    {"behavior": "allow", "downloadPath": str(self.downloads)})
        self.driver.set_network_conditions(offline=True, latency=0, throughput=0)
        self.driver.get("about:blank")

    def close(self):
        self.driver.quit()

    def open(self, path, width):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        self.requests()
        self.console()
        self.driver.get(path.as_uri())

    def evaluate(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def console(self):
        """The messages since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def requests(self):
        """The addresses asked for since the last call, but for inline data."""
        events = (json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance"))
        urls = (event["params"]["request"]["url"] for event in events
                if event["method"] == "Network.requestWillBeSent")
        return [url for url in urls if not url.startswith("data:")]

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.evaluate("return [...document.querySelectorAll(arguments[0])]"
                             ".map((node) => node.textContent.replace(/\\u00a0/g, ' '))", selector)

    def rows(self, section):
        """The cells of a section's table, headings first."""
        return self.evaluate("return [...document.querySelector(arguments[0]).rows]"
                             ".map((row) => [...row.cells].map((cell) => cell.textContent))",
                             f"#{section} table")

    def charts(self):
        return {chart["id"]: chart for chart in self.evaluate(READ_CHARTS)}

    def sideways_scroll(self):
        return self.evaluate("const page = document.documentElement;"
                             "return page.scrollWidth - page.clientWidth")

    def hover(self, chart):
        """Points at the chart's first marker, and gives the lines of the tooltip that appears."""
        x, y = self.evaluate("""
            const canvas = document.getElementById(arguments[0]);
            canvas.scrollIntoView();
            const marker = Chart.getChart(canvas).getDatasetMeta(0).data[0];
            const box = canvas.getBoundingClientRect();
            return [box.left + marker.x, box.top + marker.y];""", chart)
        self.driver.execute_cdp_cmd("Input.dispatchMouseEvent", {"type": "mouseMoved", "x": x, "y": y})
        return wait_for(lambda: self.evaluate(
            "return (Chart.getChart(arguments[0]).tooltip.body || []).flatMap((item) => item.lines)", chart))

    def save_picture(self, chart):
        """Presses the chart's button, and gives the file that arrives."""
        self.find(f"figure:has(#{chart}) button").click()
        path = self.downloads / f"{chart}.png"
        wait_for(lambda: path.exists() and path.stat().st_size > 0)
        picture = path.read_bytes()
        path.unlink()
        return picture


def wait_for(probe, seconds=10):
    deadline = time.monotonic() + seconds
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"the page did not respond in {seconds} s")
        time.sleep(0.02)
    return result
