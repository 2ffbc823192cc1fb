// One window on the x axis, which all plots share, and what else they have in common.

const margin = Math.max((data.span[1] - data.span[0]) / 200, (SHORTEST_SPAN - data.span[1] + data.span[0]) / 2);
const whole = [data.span[0] - margin, data.span[1] + margin];
let view = whole;
const charts = new Set();

function zoom(low, high) {
  const span = Math.min(Math.max(high - low, SHORTEST_SPAN), whole[1] - whole[0]);
  const start = Math.min(Math.max((low + high - span) / 2, whole[0]), whole[1] - span);
  view = [start, start + span];
  for (const chart of charts) chart.refresh();
  const [from, to] = [Math.max(view[0], data.span[0]), Math.min(view[1], data.span[1])];
  const step = span < 10 * SECOND ? 1 : SECOND;
  const ends = [place(from, step, true), place(to, step, Math.floor(from / DAY) !== Math.floor(to / DAY))];
  byId("window").textContent = `${data.axis === "records" ? "frames " : ""}${ends.join(" to ")}`;
  byId("earlier").disabled = view[0] <= whole[0] + 0.5;
  byId("later").disabled = view[1] >= whole[1] - 0.5;
  byId("zoom-out").disabled = byId("zoom-reset").disabled = byId("earlier").disabled && byId("later").disabled;
}

const move = (low, high) => () => zoom(view[0] + low * (view[1] - view[0]), view[0] + high * (view[1] - view[0]));
const showAll = () => zoom(...whole);

// `table` gives uPlot's columns for the present view.
function drawChart(row, table, { height = PLOT_HEIGHT, series, range, yAxis = {}, hooks }) {
  const holder = add(row, "div");
  const axis = { stroke: "#5b6675", font: `11px ${getComputedStyle(row).fontFamily}`, ticks: { show: false } };
  const grid = { stroke: "#edf0f4", width: 1 };
  const options = {
    width: holder.clientWidth,
    height,
    padding: [TOP, 26, 0, 0],
    legend: { show: false },
    scales: { x: { time: false, range: () => view }, y: { range } },
    axes: [
      {
        ...axis,
        grid,
        size: X_AXIS,
        space: 95,
        incrs: data.axis === "clock" ? TIME_TICKS : WHOLE_TICKS,
        values: (u, splits, index, space, step) => splits.map((x) => place(x, step)),
      },
      { ...axis, grid, size: Y_AXIS, space: 24, values: (u, splits) => splits.map(tick), ...yAxis },
    ],
    series: [{}, ...series],
    cursor: {
      y: false,
      points: { show: false },
      drag: { x: true, y: false, setScale: false, dist: 4 },
      sync: { key: "all", filters: { pub: (type) => type === "mousemove" || type === "mouseleave" } },
      bind: { dblclick: () => showAll },
    },
    hooks: {
      ...hooks,
      setSelect: [
        (u) => {
          const { left, width } = u.select;
          if (!width) return;
          u.setSelect({ left: 0, width: 0, top: 0, height: 0 }, false);
          zoom(u.posToVal(left, "x"), u.posToVal(left + width, "x"));
        },
      ],
    },
  };
  const plot = new uPlot(options, table(), holder);
  const resize = new ResizeObserver(() => {
    if (holder.clientWidth && holder.clientWidth !== plot.width) plot.setSize({ width: holder.clientWidth, height });
  });
  resize.observe(holder);
  const chart = { refresh: () => plot.setData(table()) };
  charts.add(chart);
  return () => {
    charts.delete(chart);
    resize.disconnect();
    plot.destroy();
    row.remove();
  };
}

const cursorX = (u) => (u.cursor.left >= 0 ? u.posToVal(u.cursor.left, "x") : null);
const within = (periods, x) => periods.some(([from, to]) => from < x && x < to);

// Even the shortest period stays two pixels wide. One path, so that neighbours do not darken each other.
function fillPeriods(u, periods, style, top = u.bbox.top, height = u.bbox.height) {
  const { left, width } = u.bbox;
  u.ctx.save();
  u.ctx.beginPath();
  for (const [from, to] of periods) {
    if (to < view[0] || from > view[1]) continue;
    const start = Math.max(left, u.valToPos(from, "x", true));
    const end = Math.min(left + width, u.valToPos(to, "x", true));
    u.ctx.rect(start, top, Math.max(end - start, 2 * devicePixelRatio), height);
  }
  u.ctx.fillStyle = style;
  u.ctx.fill();
  u.ctx.restore();
}

function sums(steps) {
  let x = 0;
  return steps.map((step) => (x += step));
}

function lastUpTo(xs, x) {
  let [low, high] = [-1, xs.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

// uPlot wants one x column. A line has `undefined` where another has a point, and null where it breaks.
// Points that fall on the same millisecond are set a hair apart, or all but one would be lost.
function joined(lines) {
  return uPlot.join(
    lines.map(({ xs, ys }) => {
      let before = -Infinity;
      return [xs.map((x) => (before = Math.max(x, before + 1e-3))), ys];
    }),
  );
}

// What lies in the view, with the value that each line holds at both edges.
function held({ xs, ys }) {
  const [first, last] = view.map((x) => lastUpTo(xs, x));
  const line = { xs: xs.slice(first + 1, last + 1), ys: ys.slice(first + 1, last + 1) };
  if (first >= 0 && first < xs.length - 1) {
    line.xs.unshift(view[0]);
    line.ys.unshift(ys[first]);
  }
  if (last >= 0 && last < xs.length - 1) {
    line.xs.push(view[1]);
    line.ys.push(ys[last]);
  }
  return line;
}

function addRow(parent, plot) {
  const row = add(parent, "div", "plot");
  const about = add(row, "div", "about");
  if (plot.owner) add(about, "div", "owner", plot.owner);
  const title = plot.title && add(about, "div", "title", plot.measure ? `${plot.title} (${plot.measure})` : plot.title);
  return { row, about, title };
}

const fromZero = (u, low, high) => [0, 1.08 * (high || 1)];
