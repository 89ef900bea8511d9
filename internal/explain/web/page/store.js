// The picture of the store.

/** @typedef {{address: number, name: string, holds: string, points: number[], changed: boolean, garbage: boolean}} Place */

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function addShape(parent, tag, attributes, text = "") {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  shape.textContent = text;
  return parent.appendChild(shape);
}

/**
 * Draws a box for each place, one under another. Arrows curve round on the right, so a cycle needs no special case.
 * @param {Element} svg
 * @param {Place[]} places
 */
function drawStore(svg, places) {
  const rowHeight = 46, characterWidth = 9.7, mostCharacters = 40, nearest = 36, perRow = 16, farthest = 150;
  /** @param {string} text */
  const short = (text) => (text.length > mostCharacters ? text.slice(0, mostCharacters - 1) + "…" : text);
  /** @param {string[]} texts */
  const widthOf = (texts) => characterWidth * Math.max(2, ...texts.map((text) => text.length)) + 20;
  const names = places.map((place) => short(place.name.replace(/^<Cell (.*)\/>$/, "$1")));
  const left = widthOf(names) - 8, right = left + widthOf(places.map((place) => short(place.holds)));
  let width = right + 2;
  svg.replaceChildren();
  places.forEach((place, row) => {
    const top = row * rowHeight + 4;
    const group = addShape(svg, "g", { class: `${place.changed ? "changed" : ""} ${place.garbage ? "garbage" : ""}` });
    addShape(group, "title", {}, `${place.name} holds ${place.holds}${place.garbage ? " (garbage)" : ""}`);
    addShape(group, "text", { x: left - 8, y: top + 24, "text-anchor": "end" }, names[row]);
    addShape(group, "rect", { x: left, y: top, width: right - left, height: 36, rx: 5 });
    addShape(group, "text", { x: left + 10, y: top + 24 }, short(place.holds));
    for (const address of place.points) {
      const target = places.findIndex((other) => other.address === address);
      if (target < 0) continue;
      // An arrow leaves low and arrives high, so one that goes up is the longer, and reaches further out.
      const from = top + 27, to = target * rowHeight + 13;
      const reach = right + Math.min(farthest, nearest + perRow * Math.abs(target - row) + (target < row ? 2 * perRow : 0));
      addShape(group, "circle", { cx: right, cy: from, r: 3.5 });
      addShape(group, "path", { class: "arrow", d: `M${right} ${from} C${reach} ${from} ${reach} ${to} ${right + 2} ${to} m8 -5 l-8 5 l8 5` });
      width = Math.max(width, reach);
    }
  });
  const height = places.length * rowHeight + 1;
  for (const [name, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` })) svg.setAttribute(name, String(value));
}
