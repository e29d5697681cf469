// Draws the page that the embedded data calls for, once every script has been read.

document.addEventListener("DOMContentLoaded", () => {
  Chart.defaults.color = neutral.quiet;
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  try {
    /** @type {PageData} */
    const data = JSON.parse(String(/** @type {HTMLElement} */ (document.getElementById("data")).textContent));
    if (data.kind === "run") drawRunPage(data);
    else if (data.kind === "sweep") drawSweepPage(data);
    else if (data.kind === "comparison") drawComparisonPage(data);
    else if (data.kind === "envelope") drawEnvelopePage(data);
    else if (data.kind === "calibration") drawCalibrationPage(data);
    else if (data.kind === "slots") drawSlotsPage(data);
    else drawSolvePage(data);
  } catch (error) {
    // Half a report must not pass for a whole one.
    document.body.prepend(element("p", "warning", [`This report could not be drawn in full: ${error}`]));
    throw error;
  }
});
