// The data that plots.py wrote, and words for it. Text from the capture only ever goes into textContent.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const css = getComputedStyle(document.documentElement);
const tone = (level) => css.getPropertyValue(`--${level}`).trim();

const LINE_COLOURS = ["#1f5fa8", "#0f8b7d", "#8a4fbf", "#c2571a", "#c23d83", "#5d7a12"];
const ERROR_COLOURS = { timeouts: "#c62828", exceptions: "#8a4fbf", damaged: "#e08a00", noise: "#9aa3af" };
const FIRST_SHOWN = { lanes: 16, values: 6, responses: 1 };
const MORE_SHOWN = { lanes: 100, values: 20, responses: 10 };
const PLOT_HEIGHT = 132,
  LANE_HEIGHT = 20,
  TOP = 8,
  X_AXIS = 28,
  Y_AXIS = 78,
  MOST_BARS = 150,
  SHORTEST_SPAN = 10;
const SECOND = 1000,
  MINUTE = 60 * SECOND,
  HOUR = 60 * MINUTE,
  DAY = 24 * HOUR;
const WHOLE_TICKS = [...Array(16).keys()].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));
const TIME_TICKS = [
  [1, [1, 2, 5, 10, 20, 50, 100, 200, 500]],
  [SECOND, [1, 2, 5, 10, 15, 30]],
  [MINUTE, [1, 2, 5, 10, 15, 30]],
  [HOUR, [1, 2, 3, 6, 12]],
  [DAY, [1, 2, 7, 14, 30, 100, 365, 1e3, 1e4, 1e5, 1e6, 1e7]],
].flatMap(([unit, steps]) => steps.map((step) => step * unit));

const number = (y) =>
  Math.abs(y) >= 1e4 && Math.abs(y) < 1e15 && Number.isInteger(y) ? y.toLocaleString("en-US") : String(y);
const tick = (y) =>
  y && (Math.abs(y) >= 1e10 || Math.abs(y) < 1e-4) ? y.toExponential(2) : String(+y.toPrecision(10));

function place(x, step, dated = false) {
  if (data.axis === "records") return String(Math.round(x));
  if (data.axis === "seconds") return `${+(x / SECOND).toFixed(3)} s`;
  const iso = new Date(data.midnight + Math.round(x)).toISOString();
  const time = iso.slice(11, step >= MINUTE ? 16 : step >= SECOND ? 19 : step >= 100 ? 21 : 23);
  if (dated) return `${iso.slice(0, 10)} ${time}`;
  return step >= HOUR && x % DAY === 0 ? iso.slice(0, 10) : time;
}

function length(width) {
  if (data.axis === "records") return width === 1 ? "frame" : `${number(width)} frames`;
  const [size, name] = [
    [DAY, "d"],
    [HOUR, "h"],
    [MINUTE, "min"],
    [SECOND, "s"],
    [1, "ms"],
  ].find(([size]) => width >= size);
  return `${width / size} ${name}`;
}

function add(parent, tag, className, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  if (text) element.textContent = text;
  return element;
}

function addKey(about, name, colour) {
  const key = add(about, "div", "key");
  key.style.setProperty("--tone", colour);
  add(key, "span", "", name).title = name;
  return add(key, "output");
}
