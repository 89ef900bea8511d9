// A text area with colours, marks and line numbers. The area is transparent, and lies over a painted copy of its text.

/** @typedef {{file: string, line: number, column: number, end_line: number, end_column: number}} Origin Columns count characters, from 1. */

class Editor {
  /** @type {Range16[]} */
  tokens = [];
  /** @type {Range16[]} */
  marks = [];
  /** @type {number[]} */
  breakpoints = [];
  /** The text that the tokens are for. */
  text = "";

  /**
   * @param {string} id
   * @param {string} file the name that places in this text have
   */
  constructor(id, file) {
    this.file = file;
    this.area = element(id);
    this.box = /** @type {HTMLElement} */ (this.area.closest(".editor"));
    const [gutter, copy] = this.box.querySelectorAll("pre");
    this.gutter = gutter;
    this.copy = copy;
    this.area.addEventListener("input", () => this.edited());
  }

  /** @param {string} text */
  load(text) {
    this.area.value = text;
    this.edited();
  }

  /** Keeps the colours on either side of an edit until new ones come. */
  edited() {
    const old = this.text, text = (this.text = this.area.value), shift = text.length - old.length, shorter = Math.min(old.length, text.length);
    let before = 0, after = 0;
    while (before < shorter && old[before] === text[before]) before++;
    while (before + after < shorter && old.at(-1 - after) === text.at(-1 - after)) after++;
    this.tokens = this.tokens.flatMap((token) => {
      if (token.end <= before) return [token];
      return token.start >= old.length - after ? [{ ...token, start: token.start + shift, end: token.end + shift }] : [];
    });
    this.marks = [];
    this.draw();
  }

  /** @param {{kind: string, origin?: Origin}[]} places */
  mark(places) {
    const lines = this.text.split("\n");
    /**
     * @param {number} line
     * @param {number} column
     */
    const offset = (line, column) =>
      lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0) + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
    this.marks = places.flatMap(({ kind, origin }) =>
      origin?.file === this.file ? [{ kind, start: offset(origin.line, origin.column), end: offset(origin.end_line, origin.end_column) }] : [],
    );
    this.draw();
    if (document.activeElement !== this.area) revealMark(this.box);
  }

  draw() {
    this.copy.replaceChildren(paint(this.text, this.tokens, this.marks), "\n");
    const numbers = this.text.split("\n").map((_, i) => `${this.breakpoints.includes(i + 1) ? "● " : ""}${i + 1}`);
    this.gutter.textContent = numbers.join("\n");
    this.area.scrollTo(0, 0); // it is the box that scrolls
  }

  /** @param {(line: number) => void} listener */
  onLineNumber(listener) {
    this.gutter.onclick = (event) => {
      const { paddingTop, lineHeight } = getComputedStyle(this.gutter);
      const line = 1 + Math.floor((event.offsetY - parseFloat(paddingTop)) / parseFloat(lineHeight));
      if (1 <= line && line <= this.text.split("\n").length) listener(line);
    };
  }
}

const sourceEditor = new Editor("source", data.file), proofEditor = new Editor("proof", "derivation");
