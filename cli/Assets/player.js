"use strict";
const element = id => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const numbers = base64 => new Float64Array(Uint8Array.from(atob(base64), letter => letter.charCodeAt(0)).buffer);
const [x, t] = [data.x, data.t].map(numbers);
const edges = data.edges.map(numbers);
const lineColours = ["#1f5fa8", "#d1581c", "#2c8a4b", "#8a4bb0", "#6b6b6b"];
const viridis = [[68, 1, 84], [72, 40, 120], [62, 74, 137], [49, 104, 142], [38, 130, 142], [31, 158, 137], [53, 183, 121], [109, 205, 89], [180, 222, 44], [253, 231, 37]];
const secondsToPlay = 8;
const isSparse = t.length < 20;
const slider = element("slider");
const short = (value, digits) => String(Number(value.toPrecision(digits)));
const frame = (values, index) => values.subarray(index * x.length, (index + 1) * x.length);

function range(values, margin = 0) {
  const [low, high] = values.reduce(([low, high], value) => [value < low ? value : low, value > high ? value : high], [Infinity, -Infinity]);
  const pad = high - low > 1e-13 * Math.abs(high) ? margin * (high - low) : Math.abs(high) / 10 || 1;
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
function axes(id, xRange, yRange, xLabel, yLabel, rightMargin = 14) {
  const canvas = element(id), pen = canvas.getContext("2d");
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  pen.scale(devicePixelRatio, devicePixelRatio);
  const box = { left: 72, top: 12, width: width - 72 - rightMargin, height: height - 52 };
  const toX = value => box.left + box.width * (value - xRange[0]) / (xRange[1] - xRange[0]);
  const toY = value => box.top + box.height * (yRange[1] - value) / (yRange[1] - yRange[0]);
  const line = (xs, ys, colour, thickness) => {
    Object.assign(pen, { strokeStyle: colour, lineWidth: thickness, lineJoin: "round" });
    pen.beginPath();
    xs.forEach((value, index) => pen.lineTo(toX(value), toY(ys[index])));
    pen.stroke();
  };

  Object.assign(pen, { font: "13px system-ui, sans-serif", fillStyle: "#1c2430", textBaseline: "middle", textAlign: "right" });
  for (const value of ticks(yRange, 6)) {
    line(xRange, [value, value], "#e3e7ec", 1);
    pen.fillText(tickLabel(value), box.left - 6, toY(value));
  }
  pen.textAlign = "center";
  for (const value of ticks(xRange, Math.max(2, box.width / 70))) {
    line([value, value], yRange, "#e3e7ec", 1);
    pen.fillText(tickLabel(value), toX(value), box.top + box.height + 13);
  }
  pen.fillText(xLabel, box.left + box.width / 2, height - 9);
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText(yLabel, -box.top - box.height / 2, 9);
  pen.restore();
  pen.strokeStyle = "#5a6675";
  pen.strokeRect(box.left, box.top, box.width, box.height);
  return { pen, box, line, toY };
}

// A picture with one pixel a value, its first row at the bottom.
function colourMap(values, width, [low, high]) {
  const height = values.length / width, image = new ImageData(width, height);
  values.forEach((value, index) => {
    const place = Math.max(0, Math.min(1, (value - low) / (high - low) || 0)) * (viridis.length - 1);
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

// What is drawn of an unknown: itself, or if it is complex, its modulus and its two parts.
function quantitiesOf({ name, real, imaginary }) {
  const quantity = (label, values, colour) => ({ label, values, colour, range: range(values), paddedRange: range(values, 0.06) });
  if (!imaginary) return [quantity(name, numbers(real), lineColours[0])];
  const [re, im] = [real, imaginary].map(numbers);
  const modulus = re.map((value, index) => Math.hypot(value, im[index]));
  return [[`|${name}|`, modulus], [`Re ${name}`, re], [`Im ${name}`, im]]
    .map(([label, values], index) => quantity(label, values, lineColours[index]));
}

const profiles = data.unknowns.map((unknown, index) => {
  const id = index === 0 ? "profile" : `profile-${index}`;
  const ariaLabel = `${unknown.name} against x at the chosen time`;
  element("profiles").appendChild(Object.assign(document.createElement("canvas"), { id, role: "img", ariaLabel }));
  return { id, name: unknown.name, quantities: quantitiesOf(unknown) };
});
const quantities = profiles.flatMap(profile => profile.quantities);
const xRange = range(x);
const tRange = [t[0], t.length > 1 ? t[t.length - 1] : t[0] + 1];
const colourBar = colourMap(Float64Array.from({ length: 256 }, (_, index) => index), 1, [0, 255]);
const invariants = Object.entries(data.invariants).map(([name, base64], index) => {
  const values = numbers(base64), row = element("invariants").insertRow(), colour = lineColours[index % lineColours.length];
  Object.assign(row.appendChild(document.createElement("th")), { textContent: `— ${name}` }).style.color = colour;
  return { values, changes: values.map(value => value - values[0]), colour, cells: [row.insertCell(), row.insertCell()] };
});
const driftRange = range(invariants.flatMap(invariant => [...invariant.changes]).concat(0), 0.08);
let historyBox;

function drawHistory(time) {
  const { pen, box, line } = axes("history", xRange, tRange, "x", "t", 84);
  historyBox = box;
  const shown = quantities[element("pictured").selectedIndex], colourRange = shown.range;
  const picture = shown.picture ??= colourMap(shown.values, x.length, colourRange);
  // Each row of pixels is centred on its time, so half of the first and of the last lies outside.
  const inset = t.length > 1 ? 0.5 : 0;
  // Blending snapshots that are far apart would show waves that were never there.
  pen.imageSmoothingEnabled = !isSparse;
  pen.drawImage(picture, 0, inset, x.length, t.length - 2 * inset, box.left, box.top, box.width, box.height);
  line(xRange, [time, time], "#fff", 1.5);
  const barLeft = box.left + box.width + 10;
  pen.drawImage(colourBar, barLeft, box.top, 12, box.height);
  pen.textAlign = "left";
  const label = value => tickLabel(Math.abs(value) < 1e-3 * (colourRange[1] - colourRange[0]) ? 0 : Number(value.toPrecision(3)));
  pen.fillText(label(colourRange[1]), barLeft + 16, box.top + 4);
  pen.fillText(shown.label, barLeft + 16, box.top + box.height / 2);
  pen.fillText(label(colourRange[0]), barLeft + 16, box.top + box.height - 4);
}

function drawProfile({ id, name, quantities }, index) {
  const [whole] = quantities, shown = element("parts").checked ? quantities : [whole];
  const limits = range(shown.flatMap(quantity => quantity.paddedRange));
  const { line } = axes(id, xRange, limits, "x", shown.length > 1 ? name : whole.label);
  const tickTop = limits[0] + 0.035 * (limits[1] - limits[0]);
  for (const edge of edges[index] ?? []) line([edge, edge], [limits[0], tickTop], "#5a6675", 1);
  line(x, frame(whole.values, 0), "#b8c2ce", 1);
  for (const part of shown.slice(1)) line(x, frame(part.values, index), part.colour, 1.2);
  line(x, frame(whole.values, index), whole.colour, 2);
}

function draw() {
  const index = slider.valueAsNumber;
  element("time").textContent = `t = ${short(t[index], 6)}`;
  for (const profile of profiles) drawProfile(profile, index);
  drawHistory(t[index]);
  const drift = axes("drift", tRange, driftRange, "t", "change");
  drift.line([t[index], t[index]], driftRange, "#5a6675", 1);
  for (const { values, changes, colour, cells } of invariants) {
    drift.line(t, changes, colour, 2);
    cells[0].textContent = short(values[index], 10);
    cells[1].textContent = changes[index].toExponential(1);
  }
}

let animation = null;

function pause() {
  cancelAnimationFrame(animation);
  animation = null;
  element("play").textContent = "Play";
}

function play() {
  const last = t.length - 1, from = slider.valueAsNumber === last ? 0 : slider.valueAsNumber, began = performance.now();
  const framesASecond = Math.max(2, last / secondsToPlay);
  const advance = () => {
    slider.value = Math.min(last, from + Math.floor((performance.now() - began) / 1000 * framesASecond));
    draw();
    if (slider.valueAsNumber === last) pause();
    else animation = requestAnimationFrame(advance);
  };
  element("play").textContent = "Pause";
  advance();
}

for (const id of ["title", "equation", "method", "case"]) element(id).textContent = data[id];
for (const warning of data.warnings) element("warnings").appendChild(document.createElement("p")).textContent = warning.message;
document.title = data.title;
element("sparse").hidden = !isSparse;
element("mesh").hidden = edges.length === 0;
element("profiles").classList.toggle("several", profiles.length > 1);
element("parts-choice").hidden = quantities.length === profiles.length;
element("real").style.color = lineColours[1];
element("imaginary").style.color = lineColours[2];
element("pictured").hidden = quantities.length === 1;
for (const { label } of quantities) element("pictured").add(new Option(label));
for (const id of ["parts", "pictured"]) element(id).addEventListener("change", draw);
slider.max = t.length - 1;
slider.addEventListener("input", () => { pause(); draw(); });
element("play").addEventListener("click", () => animation === null ? play() : pause());
element("history").addEventListener("click", event => {
  slider.value = Math.round((1 - (event.offsetY - historyBox.top) / historyBox.height) * (t.length - 1));
  slider.dispatchEvent(new Event("input"));
});
addEventListener("resize", draw);
draw();
