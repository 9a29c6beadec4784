"use strict";
// Draws a graph as SVG, where Graphviz put things or else in plain layers.

const CHARACTER = 7.3, LINE = 15, PADDING = 12, GAP = 34, MARGIN = 16;

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// Each node goes one layer below the lowest that leads to it. Edges that close a cycle do not count.
function layersOf(boxes, edges) {
  const successors = new Map([...boxes.keys()].map(number => [number, []]));
  for (const [from, to] of edges) successors.get(from).push(to);
  const finished = [], seen = new Set();
  for (const root of boxes.keys()) {
    const stack = seen.has(root) ? [] : [[root, 0]];
    seen.add(root);
    while (stack.length) {
      const top = stack.at(-1), next = successors.get(top[0])[top[1]++];
      if (next === undefined) finished.push(stack.pop()[0]);
      else if (!seen.has(next)) { seen.add(next); stack.push([next, 0]); }
    }
  }
  const depths = new Map(), placed = new Set(), layers = [];
  for (const number of finished.reverse()) {
    placed.add(number);
    const depth = depths.get(number) ?? 0;
    depths.set(number, depth);
    for (const next of successors.get(number))
      if (!placed.has(next)) depths.set(next, Math.max(depths.get(next) ?? 0, depth + 1));
  }
  for (const number of boxes.keys()) (layers[depths.get(number)] ??= []).push(number);
  return [layers, depths];
}

function plainLayout(boxes, edges) {
  const [layers, depths] = layersOf(boxes, edges), centres = {};
  const widthOf = layer => layer.reduce((sum, number) => sum + boxes.get(number).width + GAP, -GAP);
  const width = layers.reduce((most, layer) => Math.max(most, widthOf(layer)), 0);
  let y = 0, lanes = 0;
  for (const layer of layers) {
    let x = (width - widthOf(layer)) / 2;
    for (const number of layer) {
      const box = boxes.get(number);
      centres[number] = [x + box.width / 2, y + box.height / 2];
      x += box.width + GAP;
    }
    y += layer.reduce((most, number) => Math.max(most, boxes.get(number).height), 0) + GAP;
  }
  const curves = edges.map(([from, to]) => {
    const [x1, y1] = centres[from], [x2, y2] = centres[to], a = boxes.get(from), b = boxes.get(to);
    if (depths.get(to) === depths.get(from) + 1) {
      const start = y1 + a.height / 2, end = y2 - b.height / 2;
      return [from, to, [x1, start, x1, end - GAP / 2, x2, end - GAP, x2, end]];
    }
    const side = width + GAP + 10 * (lanes++ % 8);  // the longer ways go round the right
    return [from, to, [x1 + a.width / 2, y1 + 5, side, y1 + 5, side, y2 - 5, x2 + b.width / 2, y2 - 5]];
  });
  return [width + (lanes ? GAP + 10 * Math.min(lanes, 8) : 0), Math.max(y - GAP, 0), centres, curves];
}

function draw({nodes, edges, layout}, texts) {
  const boxes = new Map(nodes.map(([number, lines, shape]) => {
    const rows = lines.map(line => texts[line]);
    const width = rows.reduce((most, row) => Math.max(most, row.length), 0) * CHARACTER + 2 * PADDING;
    return [number, {rows, shape, width, height: rows.length * LINE + PADDING}];
  }));
  const [width, height, centres, curves] = layout ?? plainLayout(boxes, edges);
  const arrow = {id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, orient: "auto"};
  const size = {width: width + 2 * MARGIN, height: height + 2 * MARGIN};
  const picture = svg("svg", {...size, viewBox: `${-MARGIN} ${-MARGIN} ${size.width} ${size.height}`},
    svg("marker", arrow, svg("path", {d: "M0 0L8 4L0 8z"})));
  picture.style.minWidth = `${size.width * 0.65}px`;  // shrinks to fit, while the text stays legible
  picture.dataset.layout = layout ? "graphviz" : "plain";
  const between = new Map();
  for (const edge of edges) between.set(`${edge[0]} ${edge[1]}`, [...between.get(`${edge[0]} ${edge[1]}`) ?? [], edge]);
  for (const [from, to, points] of curves) {
    const [, , note, dashed] = between.get(`${from} ${to}`).shift();
    const d = `M${points.slice(0, 2)} C${points.slice(2)}`;
    picture.append(svg("path", {d, "marker-end": "url(#arrow)", "stroke-dasharray": dashed ? "4 3" : "none"}));
    const [x, y] = [0, 1].map(at => (points[at] + 3 * points[at + 2] + 3 * points[at + 4] + points[at + 6]) / 8);
    picture.append(svg("text", {x: x + 4, y: y + 4, class: "note"}, note));  // halfway along the first curve
  }
  for (const [number, {rows, shape, width, height}] of boxes) {
    const x = centres[number][0] - width / 2, y = centres[number][1] - height / 2;
    if (shape !== "plain") picture.append(svg("rect", {x, y, width, height, rx: shape === "box" ? 2 : 14}));
    const place = shape === "box" ? {x: x + PADDING} : {x: x + width / 2, "text-anchor": "middle"};
    rows.forEach((row, index) => picture.append(svg("text", {...place, y: y + LINE * (index + 1) + 2}, row)));
  }
  return picture;
}
