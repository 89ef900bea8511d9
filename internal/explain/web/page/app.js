// What the page is showing, and how the controls change that.

const state = {
  tab: "step", step: 0, last: 0, line: 0,
  /** @type {string[]} The jumps that are still to be made from the step. */
  jumps: [],
  /** One question is asked at a time. Its reply is stale if the page has changed since. */
  asking: false, stale: false,
  /** The language and the source that the editor has colours for. */
  coloured: "",
  started: false,
};

const breakpoints = () => (element("breakpoints").value.match(/\d{1,9}/g) ?? []).map(Number);

/** The number of characters that fit across a term. */
function columns() {
  const characterWidth = 0.61 * parseFloat(getComputedStyle(element("term")).fontSize), padding = 48;
  return Math.floor((element("results").clientWidth - padding) / characterWidth);
}

/** @returns {Promise<Reply>} */
async function askForTab() {
  const { lang, source, input } = program(), key = `${lang} ${source}`;
  if (state.coloured !== key) {
    const reply = await backend.ask("tokens", { lang, source });
    if (reply.stopped || source !== sourceEditor.text) return reply;
    Object.assign(sourceEditor, { tokens: reply.tokens ?? [] }).draw();
    Object.assign(state, { coloured: reply.tokens ? key : "", started: true });
  }
  if (state.tab === "rules") return backend.ask("rules", { lang, core: element("core").checked });
  if (state.tab === "check") {
    const proof = proofEditor.text, reply = await backend.ask("tokens", { lang, source: proof });
    if (reply.stopped || proof !== proofEditor.text) return reply;
    proofEditor.tokens = (reply.tokens ?? []).filter(({ kind }) => kind === "keyword" || kind === "number"); // a bar may pass for a comment
    return backend.ask("check", { lang, input, proof, strict: element("strict").checked });
  }
  return backend.ask(state.tab, {
    lang, source, input, core: element("core").checked, names: !element("expand").checked, explain: true, tree: true, width: columns(),
    step: state.step, jump: state.jumps[0], breakpoints: breakpoints(), practice: element("practice").checked,
  });
}

async function refresh() {
  state.stale = true;
  if (state.asking) return;
  state.asking = true;
  const patience = 300, slow = setTimeout(() => showBusy(true), patience);
  try {
    while (state.stale || state.jumps.length) {
      state.stale = false;
      const reply = await askForTab();
      if (state.stale && !reply.stopped) continue;
      state.jumps = reply.view ? state.jumps.slice(1) : [];
      show(reply);
      if (reply.stopped) break;
    }
  } finally {
    clearTimeout(slow);
    state.asking = false;
    showBusy(false);
  }
}

/** @param {boolean} busy */
function showBusy(busy) {
  const hadFocus = document.activeElement === element("stop");
  element("doing").textContent = state.started ? "Running…" : "Loading…";
  element("busy").hidden = !busy;
  if (busy) announce(element("doing").textContent ?? "");
  else if (hadFocus) element(element("stopped").hidden ? state.tab : "again").focus();
}

function showTab() {
  element("results").dataset.tab = state.tab;
  for (const tab of tabs) {
    tab.setAttribute("aria-pressed", String(tab.dataset.tab === state.tab));
    element(tab.dataset.tab ?? "").hidden = tab.dataset.tab !== state.tab;
  }
}

/** @param {Reply} reply */
function show(reply) {
  const { view, palette = {} } = reply, checking = state.tab === "check", error = checking ? "" : (reply.error ?? "");
  showTab();
  element(state.tab).hidden = !checking && Boolean(error || reply.stopped);
  element("stopped").hidden = !reply.stopped;
  showText("error", error);
  element("source").setAttribute("aria-invalid", String(Boolean(error && reply.problems)));
  if (!view) sourceEditor.mark(checking ? [] : (reply.problems ?? []).map(({ origin }) => ({ kind: "problem", origin })));
  if (reply.stopped) announce("Stopped.");
  else if (checking) showVerdict(reply);
  if (view) {
    Object.assign(state, { step: view.position ?? view.step, last: reply.last, line: view.line });
    Object.assign(element("slider"), { max: state.last, value: state.step });
    element("count").textContent = `${state.step} / ${state.last}`;
    askThenShow(view, palette, reply.practice);
    showText("notice", reply.notice ? reply.notice[0].toUpperCase() + reply.notice.slice(1) + "." : "");
    if (reply.notice) announce(reply.notice);
  }
  if (reply.tree) showTree(reply.tree, reply.definitions ?? [], palette);
  if (reply.rules) showRules(reply.rules, palette);
  if (reply.text) element("assembly").textContent = reply.text;
  writeLink(state);
}

/** @param {number} step */
function goTo(step) {
  Object.assign(state, { step: Math.max(0, Math.min(step, state.last)), jumps: [] });
  refresh();
}

/** @param {string} name */
function jump(name) {
  const mostWaiting = 4, first = state.jumps.length === 0;
  if (state.jumps.length < mostWaiting) state.jumps.push(name);
  if (first) refresh();
}

/** @param {1 | -1} direction */
function move(direction) {
  if (element("calls").checked) jump(direction > 0 ? "call" : "call-back");
  else goTo(state.step + direction);
}

function showBreakpoints() {
  Object.assign(sourceEditor, { breakpoints: breakpoints() }).draw();
  writeLink(state);
}

/** @param {number} line */
function toggleBreakpoint(line) {
  if (!line) return;
  const lines = breakpoints(), set = !lines.includes(line);
  element("breakpoints").value = (set ? [...lines, line] : lines.filter((other) => other !== line)).join(", ");
  showBreakpoints();
  announce(`${set ? "Set a" : "Cleared the"} breakpoint on line ${line}.`);
}

function openLink() {
  Object.assign(state, readLink(), { jumps: [], coloured: "" });
  showBreakpoints();
  refresh();
}

for (const { course, names } of data.languages) {
  const list = course ? element("language").appendChild(Object.assign(document.createElement("optgroup"), { label: course })) : element("language");
  list.append(...names.map((name) => new Option(name, name)));
}
element("example").append(...data.examples.map((example, i) => new Option(example.name, String(i))));
element("example").onchange = () => {
  if (!element("example").value) return;
  loadProgram(data.examples[Number(element("example").value)]);
  element("breakpoints").value = "";
  showBreakpoints();
  goTo(0);
};
element("source").addEventListener("input", () => (element("example").value = "")); // so that an edited example can be chosen again
for (const id of ["language", "source", "input", "core"]) element(id).oninput = () => goTo(0);
for (const id of ["expand", "practice", "proof", "strict"]) element(id).oninput = refresh; // the steps are the same
element("breakpoints").oninput = showBreakpoints;
element("calls").oninput = () => writeLink(state);
for (const tab of tabs) {
  tab.onclick = () => {
    state.tab = tab.dataset.tab ?? "step";
    refresh();
  };
}
for (const button of element("jumps").querySelectorAll("button")) button.onclick = () => jump(button.dataset.jump ?? "");
element("back").onclick = () => move(-1);
element("forward").onclick = () => move(1);
element("slider").oninput = () => goTo(Number(element("slider").value));
element("stop").onclick = backend.stop;
element("again").onclick = () => {
  element("stopped").hidden = true;
  tabs.find((tab) => tab.dataset.tab === state.tab)?.focus();
  refresh();
};
element("source").readOnly = element("input").readOnly = Boolean(data.trace);
if (data.trace) for (const live of document.querySelectorAll(".live")) live.toggleAttribute("hidden", true);
else sourceEditor.onLineNumber(toggleBreakpoint);
let pageWidth = innerWidth;
addEventListener("resize", () => {
  // A new width breaks the terms again, but must not undo an answer, an unfolded tree or a stop.
  if (pageWidth !== innerWidth && !element("step").hidden && !element("practice").checked) refresh();
  pageWidth = innerWidth;
});
addEventListener("keydown", onKey);
addEventListener("hashchange", openLink);
openLink();
