// Saves a chart as a PNG file that stands alone: on white, under its title and the page's.
/* exported savePicture */

/** @param {Chart} chart @param {string} title */
function savePicture(chart, title) {
  const margin = 16;
  const heading = 44;
  const scale = chart.canvas.width / chart.width;
  const picture = element("canvas");
  picture.width = scale * (chart.width + 2 * margin);
  picture.height = scale * (chart.height + heading + 2 * margin);
  const pen = penOf(picture);
  pen.fillStyle = "#ffffff";
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.scale(scale, scale);
  pen.fillStyle = neutral.ink;
  pen.font = `600 15px ${Chart.defaults.font.family}`;
  pen.fillText(title, margin, margin + 14, chart.width);
  pen.fillStyle = neutral.quiet;
  pen.font = `12px ${Chart.defaults.font.family}`;
  pen.fillText(document.title, margin, margin + 33, chart.width);
  pen.drawImage(chart.canvas, margin, margin + heading, chart.width, chart.height);
  Object.assign(element("a"), {href: picture.toDataURL(), download: `${chart.canvas.id}.png`}).click();
}
