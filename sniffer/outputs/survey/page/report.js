// Draws the plots that plots.py describes. Text from the capture only ever goes into textContent.
(() => {
  "use strict";
  const data = JSON.parse(document.getElementById("data").textContent);
  const byId = (id) => document.getElementById(id);
  const css = getComputedStyle(document.documentElement);
  const tone = (level) => css.getPropertyValue(`--${level}`).trim();

  const LINE_COLOURS = ["#1f5fa8", "#0f8b7d", "#8a4fbf", "#c2571a", "#c23d83", "#5d7a12"];
  const ERROR_COLOURS = { timeouts: "#c62828", exceptions: "#8a4fbf", damaged: "#e08a00", noise: "#9aa3af" };
  const FIRST_SHOWN = { lanes: 16, values: 6, responses: 1 };
  const MORE_SHOWN = { lanes: 100, values: 20, responses: 10 };
  const PLOT_HEIGHT = 132, LANE_HEIGHT = 20, TOP = 8, X_AXIS = 28, Y_AXIS = 62, MOST_BARS = 150, SHORTEST_SPAN = 10;
  const SECOND = 1000, MINUTE = 60 * SECOND, HOUR = 60 * MINUTE, DAY = 24 * HOUR;
  const WHOLE_TICKS = [...Array(16).keys()].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));
  const TIME_TICKS = [
    [1, [1, 2, 5, 10, 20, 50, 100, 200, 500]],
    [SECOND, [1, 2, 5, 10, 15, 30]],
    [MINUTE, [1, 2, 5, 10, 15, 30]],
    [HOUR, [1, 2, 3, 6, 12]],
    [DAY, [1, 2, 7, 14, 30, 100, 365, 1e3, 1e4, 1e5, 1e6, 1e7]],
  ].flatMap(([unit, steps]) => steps.map((step) => step * unit));

  // ---- Words

  const number = (y) => y.toLocaleString("en-US", { maximumSignificantDigits: 15, useGrouping: Math.abs(y) >= 1e4 });
  const tick = (y) => (y && (Math.abs(y) >= 1e7 || Math.abs(y) < 1e-4) ? y.toExponential(2) : number(+y.toPrecision(7)));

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
    const [size, name] = [[DAY, "d"], [HOUR, "h"], [MINUTE, "min"], [SECOND, "s"], [1, "ms"]].find(([size]) => width >= size);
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

  // ---- One window on the x axis, which all plots share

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
    byId("earlier").disabled = view[0] <= whole[0];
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
    return uPlot.join(lines.map(({ xs, ys }) => {
      let before = -Infinity;
      return [xs.map((x) => (before = Math.max(x, before + 1e-3))), ys];
    }));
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

  // ---- The plots

  function drawLanes(parent, lanes) {
    const { row, about } = addRow(parent, {});
    const readouts = lanes.map((lane) => addKey(about, lane.label, tone(lane.level)));
    const draw = (u) => {
      const step = u.bbox.height / lanes.length;
      lanes.forEach((lane, at) => {
        const top = u.bbox.top + (at + 0.2) * step;
        fillPeriods(u, [view], "#8892a012", top, 0.6 * step);
        fillPeriods(u, lane.periods, tone(lane.level), top, 0.6 * step);
      });
    };
    const read = (u) => lanes.forEach((lane, at) => (readouts[at].value = within(lane.periods, cursorX(u) ?? NaN) ? "on" : ""));
    return drawChart(row, () => [view, [null, null]], {
      height: TOP + lanes.length * LANE_HEIGHT + X_AXIS,
      series: [{}],
      range: () => [0, 1],
      yAxis: { values: () => [], grid: { show: false } },
      hooks: { draw: [draw], setCursor: [read] },
    });
  }

  function drawValues(parent, plot) {
    const { row, about } = addRow(parent, plot);
    const lines = plot.lines.map((line) => ({ xs: sums(line.dx), ys: line.y }));
    const readouts = plot.lines.map((line, at) => addKey(about, lines.length > 1 ? line.name : "reading", LINE_COLOURS[at]));
    const unheard = data.unheard[plot.unit] ?? [];
    const lanes = data.lanes.filter((lane) => lane.unit === plot.unit && [lane.subject, ""].includes(plot.subject));
    const shades = ["inhibit", "fault", "alarm"]
      .map((level) => [level, lanes.flatMap((lane) => (lane.level === level ? lane.periods : []))])
      .filter(([, periods]) => periods.length);
    for (const [level] of [...shades].reverse()) addKey(about, `${plot.subject || "unit"} in ${level}`, `${tone(level)}40`);
    if (unheard.length) addKey(about, "not heard", "#dfe3e8");
    const shade = (u) => shades.forEach(([level, periods]) => fillPeriods(u, periods, `${tone(level)}26`));
    const read = (u) => {
      const x = cursorX(u);
      lines.forEach(({ xs, ys }, at) => {
        const y = x === null || x > xs.at(-1) || within(unheard, x) ? null : ys[lastUpTo(xs, x)];
        readouts[at].value = y == null ? "" : number(y);
      });
    };
    // Wider than a pixel only: a line must not lose the one peak that stands next to a short gap.
    const hide = (u) => {
      const pixel = (view[1] - view[0]) / u.bbox.width;
      const wide = unheard.filter(([from, to]) => to - from > 8 * pixel);
      fillPeriods(u, wide.map(([from, to]) => [from + 2 * pixel, to - 2 * pixel]), "#dfe3e8");
    };
    const everything = plot.lines.flatMap((line) => line.y.filter((y) => y !== null));
    const isSwitch = everything.every((y) => y === 0 || y === 1);
    return drawChart(row, () => joined(lines.map(held)), {
      height: Math.max(PLOT_HEIGHT, about.offsetHeight),
      series: lines.map((line, at) => ({
        stroke: LINE_COLOURS[at],
        width: line.xs.length > 2000 ? 1 : 1.5,
        paths: uPlot.paths.stepped({ align: 1, alignGaps: 1 }),
        points: { show: false },
      })),
      range: (u, low, high) => {
        if (isSwitch || low === null) return [-0.1, 1.1];
        const pad = Math.max(0.08 * (high - low || Math.abs(high)), 1e-6 * Math.abs(high)) || 1;
        return [low - pad, high + pad];
      },
      yAxis: everything.every((y) => Number.isInteger(y) && Math.abs(y) < 1e15) ? { incrs: WHOLE_TICKS } : {},
      hooks: { drawClear: [shade], draw: [hide], setCursor: [read] },
    });
  }

  function drawResponses(parent, plot) {
    const { row, about } = addRow(parent, plot);
    const lines = plot.lines.map((line) => ({ xs: sums(line.dx), ys: line.y }));
    const readouts = plot.lines.map((line, at) => addKey(about, line.name, LINE_COLOURS[at]));
    const columns = joined(lines);
    const read = (u) => {
      const x = cursorX(u);
      lines.forEach(({ xs, ys }, at) => (readouts[at].value = x === null ? "" : (ys[lastUpTo(xs, x)] ?? "")));
    };
    // Squares in one path: uPlot's own round points take seconds for a day of answers.
    const dots = (u, index, first, last) => {
      const fill = new Path2D();
      const size = (last - first > 3000 ? 2 : 3) * devicePixelRatio;
      for (let at = first; at <= last; at++) {
        const [x, y] = [u.data[0][at], u.data[index][at]];
        if (y == null || x < view[0] || x > view[1]) continue;
        fill.rect(u.valToPos(x, "x", true) - size / 2, u.valToPos(y, "y", true) - size / 2, size, size);
      }
      return { fill };
    };
    return drawChart(row, () => columns, {
      height: 1.25 * PLOT_HEIGHT,
      series: lines.map((line, at) => ({ fill: `${LINE_COLOURS[at]}b0`, paths: dots, points: { show: false } })),
      range: fromZero,
      hooks: { setCursor: [read] },
    });
  }

  // Stacked bars, each as wide as suits the view.
  function drawCounts(parent, name, colours) {
    const { row, about, title } = addRow(parent, { title: name });
    const kinds = Object.keys(colours);
    const readouts = kinds.map((kind) => addKey(about, kind === "noise" ? "bursts of noise" : kind, colours[kind]));
    const xs = sums(data.counts.dx);
    let width, first, bars;
    const table = () => {
      const { widths } = data.counts;
      width = widths.find((each) => (view[1] - view[0]) / each <= MOST_BARS) ?? widths.at(-1);
      const shift = width === widths[0] ? xs[0] % width : 0;
      first = Math.floor((view[0] - shift) / width) * width + shift;
      const starts = Array.from({ length: Math.ceil((view[1] - first) / width) }, (_, at) => first + at * width);
      bars = kinds.map((kind) => {
        const counts = starts.map(() => 0);
        for (let at = lastUpTo(xs, first - 1) + 1; xs[at] < first + starts.length * width; at++) {
          counts[Math.floor((xs[at] - first) / width)] += data.counts[kind][at];
        }
        return counts;
      });
      title.textContent = `${name} per ${length(width)}`;
      const tops = kinds.map((_, upTo) => starts.map((x, at) => bars.slice(0, upTo + 1).reduce((sum, bar) => sum + bar[at], 0)));
      return [starts, ...tops.reverse()];
    };
    const rectangles = (u, index) => {
      const fill = new Path2D();
      const px = (x) => u.valToPos(Math.min(Math.max(x, view[0]), view[1]), "x", true);
      u.data[index].forEach((count, at) => {
        const [left, right, zero] = [px(u.data[0][at]), px(u.data[0][at] + width), u.valToPos(0, "y", true)];
        const height = Math.max(zero - u.valToPos(count, "y", true), 2 * devicePixelRatio);
        if (count) fill.rect(left, zero - height, Math.max(right - left - devicePixelRatio, 1), height);
      });
      return { fill };
    };
    const read = (u) => {
      const at = Math.floor(((cursorX(u) ?? NaN) - first) / width);
      kinds.forEach((kind, index) => (readouts[index].value = at in bars[index] ? number(bars[index][at]) : ""));
    };
    drawChart(row, table, {
      series: [...kinds].reverse().map((kind) => ({ fill: colours[kind], paths: rectangles, points: { show: false } })),
      range: (u) => fromZero(u, 0, Math.max(...u.data[1])),
      yAxis: { incrs: WHOLE_TICKS },
      hooks: { setCursor: [read] },
    });
  }

  // Shows the first few of `items`, and a button for more. Returns a function that shows other items.
  function paged(id, items, drawAll) {
    if (!items.length) return () => {};
    const section = byId(id);
    section.hidden = false;
    const holder = add(section, "div");
    const more = add(section, "button", "more");
    let removers = [], count;
    const show = (some, wanted = FIRST_SHOWN[id]) => {
      removers.forEach((remove) => remove());
      [items, count] = [some, wanted];
      removers = drawAll(holder, items.slice(0, count));
      more.hidden = items.length <= count;
      more.textContent = `Show more (${number(items.length - count)} left)`;
    };
    more.onclick = () => show(items, count + MORE_SHOWN[id]);
    show(items);
    return show;
  }

  const each = (draw) => (holder, plots) => plots.map((plot) => draw(holder, plot));
  paged("lanes", data.lanes, (holder, lanes) => [drawLanes(holder, lanes)]);
  const showValues = paged("values", data.values, each(drawValues));
  paged("responses", data.responses, each(drawResponses));
  byId("errors").hidden = false;
  const errors = Object.entries(ERROR_COLOURS).filter(([kind]) => data.counts[kind].some(Boolean));
  if (errors.length) drawCounts(byId("errors"), "Errors", Object.fromEntries(errors));
  else add(byId("errors"), "p", "note", "No timeout, exception, damaged frame or noise.");
  if (data.axis !== "records") drawCounts(byId("errors"), "Good frames", { frames: "#7f9cc0" });

  // Every word must occur, and a number must be whole: "unit 1" does not find unit 12.
  byId("find").oninput = (event) => {
    const words = (text) => text.toLowerCase().replace(/unit\s+(?=\d)/g, "unit#").split(/[\s.,:()]+/).filter(Boolean);
    const wanted = words(event.target.value);
    const fits = (text) => wanted.every((want) => words(text).some((word) => (/\d$/.test(want) ? word === want : word.includes(want))));
    showValues(data.values.filter((plot) => plot.lines.some((line) => fits(`${plot.owner} ${line.name} ${plot.measure}`))));
  };
  byId("earlier").onclick = move(-0.5, 0.5);
  byId("later").onclick = move(0.5, 1.5);
  byId("zoom-in").onclick = move(0.25, 0.75);
  byId("zoom-out").onclick = move(-0.5, 1.5);
  byId("zoom-reset").onclick = showAll;
  for (const controls of document.querySelectorAll(".controls")) controls.hidden = false;
  addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((table) => (table.open ||= table.querySelectorAll("tr").length < 300)));
  showAll();
})();
