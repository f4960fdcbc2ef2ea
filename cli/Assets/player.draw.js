"use strict";
// Axes, lines and colours on a canvas.
const lineColours = ["#1f5fa8", "#d1581c", "#2c8a4b", "#8a4bb0", "#6b6b6b"];
const [inkColour, frameColour, gridColour] = ["#1c2430", "#5a6675", "#e3e7ec"];
const viridis = [
  [68, 1, 84], [72, 40, 120], [62, 74, 137], [49, 104, 142], [38, 130, 142],
  [31, 158, 137], [53, 183, 121], [109, 205, 89], [180, 222, 44], [253, 231, 37],
];
const short = (value, digits) => String(Number(value.toPrecision(digits)));
const widened = ([low, high], share) => [low - share * (high - low), high + share * (high - low)];

// The range of the finite values, or one around them if they are all equal.
function range(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values.filter(Number.isFinite)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) return [-1, 1];
  const pad = high - low > 1e-13 * Math.abs(high) ? 0 : Math.abs(high) / 10 || 1;
  return [low - pad, high + pad];
}

function ticks([low, high], count) {
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const spacing = power * [1, 2, 5, 10].find(factor => (high - low) / (factor * power) <= count);
  const first = Math.ceil(low / spacing - 1e-9);
  return Array.from({ length: Math.floor(high / spacing + 1e-9) - first + 1 }, (_, index) => (first + index) * spacing);
}

function tickLabel(value) {
  const size = Math.abs(value);
  return size > 0 && (size < 1e-3 || size >= 1e6) ? Number(value.toPrecision(6)).toExponential() : short(value, 10);
}

// Clears a canvas, draws its axes, and returns the means to draw inside them.
function axes(canvas, xRange, yRange, xLabel, yLabel, rightMargin = 14) {
  const pen = canvas.getContext("2d");
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  pen.scale(devicePixelRatio, devicePixelRatio);
  const box = { left: 76, top: 12, width: width - 76 - rightMargin, height: height - 52 };
  const toX = value => box.left + box.width * (value - xRange[0]) / (xRange[1] - xRange[0]);
  const toY = value => box.top + box.height * (yRange[1] - value) / (yRange[1] - yRange[0]);
  const line = (xs, ys, colour, thickness) => {
    Object.assign(pen, { strokeStyle: colour, lineWidth: thickness, lineJoin: "round" });
    pen.beginPath();
    xs.forEach((value, index) => {
      if (Number.isNaN(ys[index - 1])) pen.moveTo(toX(value), toY(ys[index]));
      else pen.lineTo(toX(value), toY(ys[index]));
    });
    pen.stroke();
  };
  const upright = (text, left) => {
    pen.save();
    pen.rotate(-Math.PI / 2);
    pen.textAlign = "center";
    pen.fillText(text, -box.top - box.height / 2, left, height);
    pen.restore();
  };

  Object.assign(pen, { font: "13px system-ui, sans-serif", fillStyle: inkColour, textBaseline: "middle", textAlign: "right" });
  for (const value of ticks(yRange, Math.min(6, box.height / 25))) {
    line(xRange, [value, value], gridColour, 1);
    pen.fillText(tickLabel(value), box.left - 6, toY(value));
  }
  pen.textAlign = "center";
  for (const value of ticks(xRange, Math.max(2, box.width / 70))) {
    line([value, value], yRange, gridColour, 1);
    pen.fillText(tickLabel(value), toX(value), box.top + box.height + 13);
  }
  pen.fillText(xLabel, box.left + box.width / 2, height - 9);
  upright(yLabel, 9);
  pen.strokeStyle = frameColour;
  pen.strokeRect(box.left, box.top, box.width, box.height);
  return { pen, box, line, upright };
}

// A picture with one pixel a value, its first row at the bottom. It is clear where a value is NaN.
function colourMap(values, width, [low, high]) {
  const height = values.length / width, image = new ImageData(width, height);
  values.forEach((value, index) => {
    if (Number.isNaN(value)) return;
    const place = Math.max(0, Math.min(1, (value - low) / (high - low))) * (viridis.length - 1);
    const stop = Math.min(Math.floor(place), viridis.length - 2);
    const pixel = 4 * ((height - 1 - Math.floor(index / width)) * width + index % width);
    for (let channel = 0; channel < 3; channel++)
      image.data[pixel + channel] = viridis[stop][channel] + (place - stop) * (viridis[stop + 1][channel] - viridis[stop][channel]);
    image.data[pixel + 3] = 255;
  });
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}
