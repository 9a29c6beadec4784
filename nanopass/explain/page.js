// The page. All text from the program goes in as text nodes, never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = id => document.getElementById(id);
const ROW = 18;
const state = {stage: 0, origin: -1, graphs: false, title: "", column: 0, pairs: []};

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

// A long list of which only the rows in view exist.
function rowList(view, makeRow) {
  const spacer = element("div", ""), shown = element("div", "window");
  view.append(spacer, shown);
  let count = 0;
  const list = {
    render() {
      const first = Math.max(0, Math.floor(view.scrollTop / ROW) - 10);
      const length = Math.max(0, Math.min(count - first, Math.ceil(view.clientHeight / ROW) + 20));
      shown.style.top = `${first * ROW}px`;
      shown.replaceChildren(...Array.from({length}, (_, index) => element("div", "row", ...makeRow(first + index))));
    },
    resize(rows) { count = rows; spacer.style.height = `${rows * ROW}px`; },
    focus: () => Math.round(view.scrollTop / ROW) + 3,
    scrollTo(row) { view.scrollTop = (row - 3) * ROW; list.render(); },
  };
  view.addEventListener("scroll", list.render);
  addEventListener("resize", list.render);
  return list;
}

function cell(text, number, origin, mark) {
  const made = element("div", `cell ${mark} ${origin >= 0 && origin === state.origin ? "linked" : ""}`, text);
  made.dataset.number = number;
  if (text.length > 50) made.title = text;
  if (origin >= 0) made.dataset.origin = origin;
  return made;
}

const current = () => data.stages[state.stage];
const sides = () => [data.listings[current().before], data.listings[current().after]];
const isIdle = (stage, index) => index > 0 && stage.before === stage.after;

const source = rowList(byId("source"), row => {
  const [text, number] = data.source[row];
  return [number ? cell(text, number, row, "") : cell(text, "", -1, "file")];
});

const listing = rowList(byId("listing"), row => sides().map(({lines, origins}, side) => {
  const line = state.pairs[row][side], mark = state.pairs[row][2] ? ["removed", "added"][side] : "";
  if (line < 0) return cell("", "", -1, "absent");
  return cell(data.texts[lines[line]].slice(state.column), line + 1, origins[line], mark);
}));

// Rows of [line before, line after, changed], with -1 where a side has none.
function aligned(kept, [before, after]) {
  const pairs = [];
  let i = 0, j = 0;
  for (const [nextI, nextJ, length] of [...kept, [before.lines.length, after.lines.length, 0]]) {
    while (i < nextI || j < nextJ) pairs.push([i < nextI ? i++ : -1, j < nextJ ? j++ : -1, true]);
    while (i < nextI + length) pairs.push([i++, j++, false]);
  }
  return pairs;
}

function paragraph(text) {
  if (/→|^ {2}/m.test(text)) return element("pre", "", text);
  return element("p", "", ...text.split("`").map((part, index) => index % 2 ? element("code", "", part) : part));
}

function linkedRow() {
  const [before, after] = sides();
  if (state.origin < 0) return -1;
  const made = state.pairs.findIndex(pair => after.origins[pair[1]] === state.origin);
  return made >= 0 ? made : state.pairs.findIndex(pair => before.origins[pair[0]] === state.origin);
}

function showGraphs() {
  const drawn = sides().map(side => new Map(side.drawings));
  const titles = [...new Set([...drawn[1].keys(), ...drawn[0].keys()])];
  const on = state.graphs && titles.length > 0;
  byId("toggle").hidden = !titles.length;
  byId("toggle").textContent = on ? "Show text" : "Show graphs";
  byId("listing").hidden = on;
  byId("graphs").hidden = byId("titles").hidden = !on;
  if (!on) return listing.render();
  const changed = name => drawn[0].get(name) !== drawn[1].get(name);
  const title = titles.includes(state.title) ? state.title : titles.find(changed) ?? titles[0];
  byId("titles").replaceChildren(
    ...titles.map(name => new Option(changed(name) ? `${name} (changed)` : name, name, false, name === title)));
  byId("graphs").replaceChildren(...drawn.map(side =>
    element("div", "", side.has(title) ? draw(data.drawings[side.get(title)], data.texts) : "No such graph here.")));
}

function select(index) {
  if (!(index in data.stages)) return;
  byId("passes").children[state.stage].removeAttribute("aria-current");
  state.stage = index;
  state.column = 0;
  const stage = current(), button = byId("passes").children[index];
  button.setAttribute("aria-current", "step");
  button.scrollIntoView({block: "nearest"});
  history.replaceState(null, "", `#${encodeURIComponent(stage.label)}`);
  byId("name").textContent = stage.label;
  const paragraphs = [...stage.doc.split("\n\n"), ...stage.warnings].map(paragraph);
  byId("doc").replaceChildren(...paragraphs.filter(each => each.tagName === "P"));
  byId("examples").replaceChildren(...paragraphs.filter(each => each.tagName === "PRE"));
  byId("languages").textContent = stage.input === stage.output ? stage.input : `${stage.input} → ${stage.output}`;
  byId("difference").replaceChildren(
    ...stage.difference.map(line => element("div", {"-": "removed", "+": "added"}[line[0]] ?? "", line)));
  state.pairs = aligned(stage.kept, sides());
  const [removed, added] = [0, 1].map(side => state.pairs.filter(pair => pair[2] && pair[side] >= 0).length);
  byId("summary").textContent = `Before and after: ${removed + added ? `−${removed} +${added} lines` : "no change"}`;
  listing.resize(state.pairs.length);
  showGraphs();
  const linked = linkedRow();
  listing.scrollTo(linked >= 0 ? linked : state.pairs.findIndex(pair => pair[2]));
}

function nextBusy(step) {
  let index = state.stage + step;
  while (index in data.stages && isIdle(data.stages[index], index)) index += step;
  select(index);
}

function nextChange(step) {
  const starts = row => state.pairs[row][2] && !state.pairs[row - 1]?.[2];
  for (let row = listing.focus() + step; row in state.pairs; row += step)
    if (starts(row)) return listing.scrollTo(row);
}

function moveSideways(columns) { state.column = Math.max(0, state.column + columns); listing.render(); }

function toggleGraphs() { state.graphs = !state.graphs; showGraphs(); }

function follow(event, reveal) {
  const origin = event.target.dataset.origin;
  if (origin === undefined || String(getSelection())) return;
  state.origin = state.origin === Number(origin) ? -1 : Number(origin);
  if (state.origin >= 0) reveal();
  source.render();
  listing.render();
}

function selectFromAddress() {
  select(Math.max(0, data.stages.findIndex(stage => `#${encodeURIComponent(stage.label)}` === location.hash)));
}

const KEYS = {
  ArrowDown: () => select(state.stage + 1), j: () => select(state.stage + 1),
  ArrowUp: () => select(state.stage - 1), k: () => select(state.stage - 1),
  ArrowRight: () => nextBusy(1), ArrowLeft: () => nextBusy(-1),
  n: () => nextChange(1), p: () => nextChange(-1), g: toggleGraphs,
  h: () => moveSideways(-12), l: () => moveSideways(12),
};

data.stages.forEach((stage, index) => {
  const button = element("button", isIdle(stage, index) ? "idle" : "", element("span", "", stage.label),
    element("small", "", index ? `${stage.ms} ms` : ""), element("small", "", `${data.listings[stage.after].size}`));
  if (!index || stage.input !== stage.output) button.append(element("em", "", `→ ${stage.output}`));
  button.title = "The pass, its time, and the size of its output";
  button.onclick = () => select(index);
  byId("passes").append(button);
});
byId("toggle").onclick = toggleGraphs;
byId("titles").onchange = event => { state.title = event.target.value; showGraphs(); };
byId("source").onclick = event => follow(event, () => linkedRow() >= 0 && listing.scrollTo(linkedRow()));
byId("listing").onclick = event => follow(event, () => source.scrollTo(state.origin));
byId("listing").addEventListener("wheel", ({deltaX, deltaY}) => {
  if (Math.abs(deltaX) > Math.abs(deltaY)) moveSideways(Math.round(deltaX / CHARACTER));
}, {passive: true});
addEventListener("keydown", event => {
  if (!Object.hasOwn(KEYS, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.tagName === "SELECT") return;
  event.preventDefault();
  KEYS[event.key]();
});
addEventListener("hashchange", selectFromAddress);
source.resize(data.source.length);
source.render();
selectFromAddress();
