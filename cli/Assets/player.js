// Reads the run, builds the page for it, and plays it.
const element = id => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const bytes = base64 => Uint8Array.from(atob(base64), letter => letter.charCodeAt(0)).buffer;
const numbers = base64 => new Float64Array(bytes(base64));
const t = numbers(data.t), measureTimes = numbers(data.measureTimes), edges = data.edges.map(numbers);
const timeName = data.timeName, slider = element("slider");
const secondsToPlay = 8, fewestSmoothFrames = 20, topLevel = 65534;

// Reads a stretch of values that are stored as levels within a range.
function levels(base64, [low, high]) {
  const stored = new Uint16Array(bytes(base64));
  const value = level => level > topLevel ? NaN : low + (high - low) * level / topLevel;
  return { count: stored.length, read: (from, to) => Float64Array.from(stored.subarray(from, to), value) };
}

function readSeries(stored, order) {
  const [curves, least, greatest] = [stored.curves, stored.least, stored.greatest].map(text => text && levels(text, stored.range));
  const points = curves.count / t.length, [left, right] = stored.extent;
  const byFrame = values => values && (index => values.read(index * points, (index + 1) * points));
  return {
    ...stored,
    colour: lineColours[order],
    places: Array.from({ length: points }, (_, index) => left + (right - left) * index / (points - 1)),
    curve: byFrame(curves),
    least: byFrame(least),
    greatest: byFrame(greatest),
    picture: stored.picture && { ...stored.picture, read: levels(stored.picture.values, stored.picture.range).read },
  };
}

function addCanvas(parent, kind, index, ariaLabel) {
  const id = index === 0 ? kind : `${kind}-${index}`;
  return element(parent).appendChild(Object.assign(document.createElement("canvas"), { id, role: "img", ariaLabel }));
}

function readPanels(panels, parent, kind) {
  element(parent).classList.toggle("several", data.fields.length + data.spectra.length > 1);
  return panels.map(({ name, series }, index) => ({
    name,
    series: series.map(readSeries),
    canvas: addCanvas(parent, kind, index, `${name} against ${series[0].axis} at the chosen ${timeName}`),
  }));
}

// An invariant or a measure, with a row of its own in a table.
function readHistory(stored, table, colour) {
  const row = element(table).insertRow();
  Object.assign(row.appendChild(document.createElement("th")), { textContent: `— ${stored.name}` }).style.color = colour;
  const [times, values, atFrames] = [stored.times, stored.values, stored.atFrames].map(numbers);
  return { ...stored, times, values, atFrames, colour, cells: [row.insertCell(), row.insertCell()] };
}

const profiles = readPanels(data.fields, "profiles", "profile");
const spectra = readPanels(data.spectra, "spectra", "spectrum");
const pictured = [...profiles, ...spectra].flatMap(panel => panel.series);
const colourOf = index => lineColours[index % lineColours.length];
const invariants = data.invariants.map((stored, index) => readHistory(stored, "invariants", colourOf(index)));
const measures = data.measures.map((stored, index) => ({
  ...readHistory(stored, "measure-values", colourOf(index)),
  canvas: addCanvas("measures", "measure", index, `${stored.name} against ${timeName}`),
}));
const runRange = range([...invariants, ...measures].flatMap(({ times }) => [times[0], times.at(-1)]).concat(t[0], t.at(-1)));
const driftRange = widened(range(invariants.flatMap(invariant => [...invariant.values]).concat(0)), 0.08);
let timeInHistory;

// What the snapshots between two frames swept, as strokes up and down.
function drawBand(line, series, index) {
  const [least, greatest] = [series.least(index), series.greatest(index)];
  const values = series.places.flatMap((_, point) => [least[point], greatest[point]]);
  line(series.places.flatMap(place => [place, place]), values, `${series.colour}40`, 1.5);
}

function drawPanel({ canvas, name, series }, index, cellEdges = []) {
  const [whole] = series, shown = element("parts").checked ? series : [whole];
  const limits = widened(range(shown.flatMap(part => part.range)), 0.06);
  const { line } = axes(canvas, whole.extent, limits, whole.axis, shown.length > 1 ? name : whole.label, historyMargin);
  const tickTop = limits[0] + 0.035 * (limits[1] - limits[0]);
  for (const edge of cellEdges) line([edge, edge], [limits[0], tickTop], frameColour, 1);
  line(whole.places, whole.curve(0), "#b8c2ce", 1);
  for (const part of shown.filter(part => part.least)) drawBand(line, part, index);
  for (const part of shown.slice(1)) line(part.places, part.curve(index), part.colour, 1.2);
  line(whole.places, whole.curve(index), whole.colour, 2);
}

function drawInvariants(index) {
  const { line } = axes(element("drift"), runRange, driftRange, timeName, "change");
  line([t[index], t[index]], driftRange, frameColour, 1);
  for (const { times, values, atFrames, initial, colour, cells } of invariants) {
    line(times, values, colour, 2);
    cells[0].textContent = short(atFrames[index], 10);
    cells[1].textContent = (atFrames[index] - initial).toExponential(1);
  }
}

function drawMeasures(index) {
  for (const { canvas, name, times, values, atFrames, range, error, colour, cells } of measures) {
    const limits = widened(range, 0.08), { line } = axes(canvas, runRange, limits, timeName, name);
    line([t[index], t[index]], limits, frameColour, 1);
    line(times, values, colour, 2);
    cells[0].textContent = Number.isNaN(atFrames[index]) ? "undefined" : short(atFrames[index], 8);
    cells[1].textContent = error?.toExponential(1) ?? "not checked";
    element("measure-time").textContent = `at ${timeName} = ${short(measureTimes[index], 6)}`;
  }
}

function draw() {
  const index = slider.valueAsNumber;
  element("time").textContent = `${timeName} = ${short(t[index], 6)}`;
  for (const profile of profiles) drawPanel(profile, index, edges[index]);
  for (const spectrum of spectra) drawPanel(spectrum, index);
  const chosen = pictured[element("pictured").selectedIndex];
  timeInHistory = drawHistory(element("history"), chosen, t, timeName, index);
  element("outrun").textContent = chosen.picture?.note ?? "";
  drawMeasures(index);
  drawInvariants(index);
}

let animation = null;

function pause() {
  cancelAnimationFrame(animation);
  animation = null;
  element("play").textContent = "Play";
}

// A slow machine plays slowly, and skips no frame: skipping could make a fast wave seem to run backwards.
function play() {
  const last = t.length - 1, millisecondsAFrame = 1000 / Math.max(2, last / secondsToPlay);
  let due = performance.now() + millisecondsAFrame;
  const advance = () => {
    const now = performance.now();
    if (now >= due) {
      due = Math.max(due + millisecondsAFrame, now);
      slider.value = slider.valueAsNumber + 1;
      draw();
    }
    if (slider.valueAsNumber === last) pause();
    else animation = requestAnimationFrame(advance);
  };
  if (slider.valueAsNumber === last) slider.value = 0;
  element("play").textContent = "Pause";
  draw();
  advance();
}

for (const id of ["title", "equation", "method", "case"]) element(id).textContent = data[id];
for (const warning of data.warnings) element("warnings").appendChild(document.createElement("p")).textContent = warning.message;
document.title = data.title;
element("along").textContent = `Along ${timeName}`;
element("sparse").hidden = t.length >= fewestSmoothFrames;
element("mesh").hidden = edges.length === 0;
element("band").hidden = !pictured[0].least;
element("measured").hidden = measures.length === 0;
element("parts-choice").hidden = profiles.every(profile => profile.series.length === 1);
element("real").style.color = lineColours[1];
element("imaginary").style.color = lineColours[2];
element("pictured").hidden = pictured.length === 1;
for (const { label } of pictured) element("pictured").add(new Option(label));
for (const id of ["parts", "pictured"]) element(id).addEventListener("change", draw);
slider.max = t.length - 1;
slider.ariaLabel = timeName;
slider.addEventListener("input", () => { pause(); draw(); });
element("play").addEventListener("click", () => animation === null ? play() : pause());
element("history").addEventListener("click", event => {
  const distances = t.map(time => Math.abs(time - timeInHistory(event.offsetY)));
  slider.value = distances.indexOf(Math.min(...distances));
  slider.dispatchEvent(new Event("input"));
});
addEventListener("resize", draw);
draw();
