// Fills the page, and wires its controls.

// Shows the first few of `items`, and a button for more. Returns a function that shows other items.
function paged(id, items, drawAll) {
  if (!items.length) return () => {};
  const section = byId(id);
  section.hidden = false;
  const holder = add(section, "div");
  const more = add(section, "button", "more");
  let removers = [],
    count;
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
  const words = (text) =>
    text
      .toLowerCase()
      .replace(/unit\s+(?=\d)/g, "unit#")
      .split(/[\s.,:()]+/)
      .filter(Boolean);
  const wanted = words(event.target.value);
  const fits = (text) =>
    wanted.every((want) => words(text).some((word) => (/\d$/.test(want) ? word === want : word.includes(want))));
  showValues(
    data.values.filter((plot) => plot.lines.some((line) => fits(`${plot.owner} ${line.name} ${plot.measure}`))),
  );
};
byId("earlier").onclick = move(-0.5, 0.5);
byId("later").onclick = move(0.5, 1.5);
byId("zoom-in").onclick = move(0.25, 0.75);
byId("zoom-out").onclick = move(-0.5, 1.5);
byId("zoom-reset").onclick = showAll;
for (const controls of document.querySelectorAll(".controls")) controls.hidden = false;
addEventListener("beforeprint", () =>
  document.querySelectorAll("details").forEach((table) => (table.open ||= table.querySelectorAll("tr").length < 300)),
);
showAll();
