// A series along time: the picture that the tool made, or a waterfall where the snapshots are too far apart to be joined.
const historyMargin = 84;
const colourBar = colourMap(Float64Array.from({ length: 256 }, (_, index) => index), 1, [0, 255]);

function drawPicture(canvas, series, times, timeName, index) {
  const { picture } = series, timeRange = range(times);
  const { pen, box, line, upright } = axes(canvas, series.extent, timeRange, series.axis, timeName, historyMargin);
  picture.image ??= colourMap(picture.read(), picture.columns, picture.range);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(picture.image, box.left, box.top, box.width, box.height);
  line(series.extent, [times[index], times[index]], "#fff", 1.5);

  const barLeft = box.left + box.width + 10, [low, high] = picture.range;
  const label = value => tickLabel(Math.abs(value) < 1e-3 * (high - low) ? 0 : Number(value.toPrecision(3)));
  pen.drawImage(colourBar, barLeft, box.top, 12, box.height);
  pen.textAlign = "left";
  pen.fillText(label(high), barLeft + 16, box.top + 4);
  pen.fillText(label(low), barLeft + 16, box.top + box.height - 4);
  upright(picture.isEnvelope ? `envelope of ${series.label}` : series.label, barLeft + 28);
  return { box, timeRange };
}

// Each curve stands on its own time, and the tallest is nearly two intervals high.
function raisedCurves(series, times) {
  const [first, last] = range(times), [low, high] = series.range;
  const sorted = series.curve(0).filter(Number.isFinite).sort();
  const ground = series.isSpectrum ? low : sorted[sorted.length >> 1] ?? low;
  const scale = (last - first) * Math.max(0.1, 1.8 / Math.max(4, times.length - 1)) / (high - low);
  const curves = [...times].map((time, index) => series.curve(index).map(value => time + scale * (value - ground)));
  return { curves, timeRange: widened([first + scale * (low - ground), last + scale * (high - ground)], 0.03) };
}

function drawWaterfall(canvas, series, times, timeName, index) {
  const { curves, timeRange } = series.waterfall ??= raisedCurves(series, times);
  const { box, line, upright } = axes(canvas, series.extent, timeRange, series.axis, timeName, historyMargin);
  for (const curve of curves) line(series.places, curve, "#7d8896", 1);
  line(series.places, curves[index], lineColours[0], 2);
  upright(series.label, box.left + box.width + 16);
  return { box, timeRange };
}

// Returns the time at a height in the canvas.
function drawHistory(canvas, series, times, timeName, index) {
  const { box, timeRange: [low, high] } = (series.picture ? drawPicture : drawWaterfall)(canvas, series, times, timeName, index);
  return y => high - (high - low) * (y - box.top) / box.height;
}
