"use strict";
// Building elements from text, which never becomes markup.

/** @typedef {{kind: string, start: number, end: number}} Range16 A part of a text, in UTF-16 units. */
/** @typedef {Record<string, Range16[]>} Palette The tokens of some texts. */

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function make(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} id
 * @param {string} text
 */
const showText = (id, text) => Object.assign(element(id), { textContent: text, hidden: !text });

/** @param {string} text */
const announce = (text) => (element("spoken").textContent = text);

/**
 * Sets what is between backquotes as code.
 * @param {string} sentence
 */
const withCode = (sentence) => sentence.split("`").map((part, i) => (i % 2 ? make("code", "", part) : part));

/**
 * Cuts a mark into one for each line, so that no indentation is marked.
 * @param {string} text
 * @param {Range16} mark
 */
function byLine(text, mark) {
  const lines = [...text.slice(mark.start, mark.end).matchAll(/\S.*/g)];
  return lines.length ? lines.map(({ 0: line, index }) => ({ ...mark, start: mark.start + index, end: mark.start + index + line.length })) : [mark];
}

/**
 * Colours a text, and marks some parts of it. Of two marks that overlap, the first has what they share.
 * @param {string} text
 * @param {Range16[]} tokens
 * @param {Range16[]} marks
 */
function paint(text, tokens, marks = []) {
  const painted = new DocumentFragment();
  let at = 0, next = 0;
  /**
   * @param {ParentNode} parent
   * @param {number} end
   */
  const fill = (parent, end) => {
    while (at < end) {
      while (tokens[next]?.end <= at) next++;
      const token = tokens[next], inside = token?.start <= at;
      const stop = Math.min(end, (inside ? token.end : token?.start) ?? end), piece = text.slice(at, stop);
      parent.append(inside ? make("span", token.kind, piece) : piece);
      at = stop;
    }
  };
  for (const mark of marks.flatMap((whole) => byLine(text, whole)).sort((a, b) => a.start - b.start)) {
    fill(painted, mark.start);
    fill(painted.appendChild(make("mark", mark.kind)), mark.end);
  }
  fill(painted, text.length);
  return painted;
}

/**
 * @param {string} text
 * @param {Palette} palette
 * @param {Range16[]} marks
 */
const coloured = (text, palette, marks = []) => paint(text, Object.hasOwn(palette, text) ? palette[text] : [], marks);

/**
 * Colours a judgement, and gives it the signs that a book has.
 * @param {string} text
 * @param {Palette} palette
 */
function typeset(text, palette) {
  const painted = coloured(text, palette);
  for (const node of painted.childNodes) {
    if (node instanceof Text) node.data = node.data.replaceAll(" ==> ", " ⇒ ").replaceAll(" |-> ", " ↦ ");
  }
  return painted;
}

/**
 * Scrolls a box, and not the page, so that its first mark is in view.
 * @param {HTMLElement} box
 */
function revealMark(box) {
  const mark = box.querySelector("mark")?.getClientRects()[0], frame = box.getBoundingClientRect();
  if (!mark) return;
  if (mark.top < frame.top || mark.bottom > frame.bottom - 2 * mark.height) box.scrollTop += mark.top - frame.top - frame.height / 3;
  if (mark.left < frame.left + frame.width / 8 || mark.left > frame.right - frame.width / 8) box.scrollLeft += mark.left - frame.left - frame.width / 2;
}
