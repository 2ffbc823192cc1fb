// The four kinds of plot. Each function adds one to the page.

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
  const read = (u) =>
    lanes.forEach((lane, at) => (readouts[at].value = within(lane.periods, cursorX(u) ?? NaN) ? "on" : ""));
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
  const readouts = plot.lines.map((line, at) =>
    addKey(about, lines.length > 1 ? line.name : "reading", LINE_COLOURS[at]),
  );
  const unheard = data.unheard[plot.unit] ?? [];
  const lanes = data.lanes.filter((lane) => lane.unit === plot.unit && [lane.subject, ""].includes(plot.subject));
  const shades = ["inhibit", "fault", "alarm"]
    .map((level) => [level, lanes.flatMap((lane) => (lane.level === level ? lane.periods : []))])
    .filter(([, periods]) => periods.length);
  for (const [level] of [...shades].reverse())
    addKey(about, `${plot.subject || "unit"} in ${level}`, `${tone(level)}40`);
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
    fillPeriods(
      u,
      wide.map(([from, to]) => [from + 2 * pixel, to - 2 * pixel]),
      "#dfe3e8",
    );
  };
  const everything = plot.lines.flatMap((line) => line.y.filter((y) => y !== null));
  const isSwitch = everything.every((y) => y === 0 || y === 1);
  // A float read in the wrong word order is huge or tiny, and uPlot has no ticks for those.
  const largest = everything.reduce((most, y) => Math.max(most, Math.abs(y)), 0);
  const factor = largest >= 1e12 || (largest > 1e-300 && largest < 1e-6) ? 10 ** Math.floor(Math.log10(largest)) : 1;
  const scaled = lines.map(({ xs, ys }) => ({ xs, ys: ys.map((y) => y && y / factor) }));
  return drawChart(row, () => joined(scaled.map(held)), {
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
    yAxis: {
      values: (u, splits) => splits.map((y) => tick(y * factor)),
      ...(factor === 1 && everything.every(Number.isInteger) && { incrs: WHOLE_TICKS }),
    },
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
    const tops = kinds.map((_, upTo) =>
      starts.map((x, at) => bars.slice(0, upTo + 1).reduce((sum, bar) => sum + bar[at], 0)),
    );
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
