"use strict";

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
  const rowHeight = 46, left = 70, right = 400, mostCharacters = 34;
  svg.replaceChildren();
  svg.setAttribute("viewBox", `0 0 560 ${places.length * rowHeight + 1}`);
  places.forEach((place, row) => {
    const top = row * rowHeight + 4;
    const group = addShape(svg, "g", { class: `${place.changed ? "changed" : ""} ${place.garbage ? "garbage" : ""}` });
    const holds = place.holds.length > mostCharacters ? place.holds.slice(0, mostCharacters - 1) + "…" : place.holds;
    addShape(group, "title", {}, `${place.name} holds ${place.holds}${place.garbage ? " (garbage)" : ""}`);
    addShape(group, "text", { x: left - 8, y: top + 23, "text-anchor": "end" }, place.name.replace(/^<Cell (.*)\/>$/, "$1"));
    addShape(group, "rect", { x: left, y: top, width: right - left, height: 36, rx: 5 });
    addShape(group, "text", { x: left + 10, y: top + 23 }, holds);
    for (const address of place.points) {
      const target = places.findIndex((other) => other.address === address);
      if (target < 0) continue;
      const from = top + 27, to = target * rowHeight + 13, reach = right + Math.min(200, 50 + 22 * Math.abs(target - row));
      addShape(group, "path", { class: "arrow", d: `M${right} ${from} C${reach} ${from} ${reach} ${to} ${right + 2} ${to} m8 -5 l-8 5 l8 5` });
    }
  });
}
