/** @typedef {{number: number, state: string, mailbox: string[]}} Process */
/** @typedef {{before: string, redex: string, after: string}} Marked */
/** @typedef {{name: string, term: string}} Definition */
/** @typedef {{name: string, premises?: string[], conclusion: string, conditions?: string[]}} Inference */
/**
 * @typedef {{step: number, rule: string, end?: string, result?: string, before: string, redex: string, after: string,
 *   line: number, values: string[], gives?: string, raising?: string, store: Place[], omitted?: number, handlers: string[],
 *   processes: Process[], output: string, log?: string, next?: Marked, inference?: Inference, calls?: {text: string, line: number}[],
 *   outer_calls?: number, returns?: string, names?: string[], definitions?: Definition[]}} View
 */
/** @typedef {{name: string, lang: string, source: string, input: string}} Example */
/** @typedef {{error?: string, last?: number, view?: View, html?: string, text?: string}} Reply */

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @type {{languages: string[], examples: Example[], trace: View[] | null, definitions: Definition[] | null}} */
const data = JSON.parse(element("data").textContent ?? "");
const tabs = [...element("tabs").querySelectorAll("button")];
const switches = ["core", "expand"];
const state = { tab: "step", step: 0, last: 0, asked: 0 };

const program = () => ({ lang: element("language").value, source: element("source").value, input: element("input").value });

/** @returns {Promise<Reply>} */
async function ask() {
  if (data.trace) {
    const last = data.trace.length - 1;
    return { last, view: data.trace[Math.min(state.step, last)] };
  }
  try {
    const choices = { core: element("core").checked, names: !element("expand").checked, explain: true, step: state.step };
    const response = await fetch("api/" + state.tab, { method: "POST", body: JSON.stringify({ ...program(), ...choices }) });
    return await response.json();
  } catch {
    return { error: "The server does not answer. Is `unwind serve` still running?" };
  }
}

async function refresh() {
  const asked = ++state.asked;
  const reply = await ask();
  if (asked !== state.asked) return; // a later request is on its way
  element("error").hidden = !reply.error;
  element("error").textContent = reply.error ?? "";
  for (const tab of tabs) {
    const chosen = tab.dataset.tab === state.tab;
    tab.setAttribute("aria-pressed", String(chosen));
    element(tab.dataset.tab ?? "").hidden = !chosen || Boolean(reply.error);
  }
  if (reply.view) showStep(reply.view, reply.last ?? 0);
  if (reply.html) element("derivation").innerHTML = reply.html; // the server has escaped the program's text
  if (reply.text) element("assembly").textContent = reply.text;
  const ticked = Object.fromEntries(switches.filter((id) => element(id).checked).map((id) => [id, "1"]));
  const choices = { ...(state.tab === "step" ? {} : { tab: state.tab }), ...ticked };
  const shared = new URLSearchParams({ ...(data.trace ? {} : { ...program(), ...choices }), step: String(state.step) });
  history.replaceState(null, "", "#" + shared);
}

/**
 * @param {string} tag
 * @param {string} text
 */
const withText = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

/**
 * @param {View} view
 * @param {number} last
 */
function showStep(view, last) {
  Object.assign(state, { step: view.step, last });
  Object.assign(element("slider"), { max: last, value: view.step });
  element("count").textContent = `${view.step} / ${last}`;
  element("rule").textContent = view.end ? `End (${view.end})${view.result ? ": " + view.result : ""}` : view.rule;
  element("rule").classList.toggle("failure", Boolean(view.end) && view.end !== "value");
  element("line").textContent = view.line ? `line ${view.line}` : "";
  const redex = withText("mark", view.redex), term = element("term");
  term.replaceChildren(view.before, redex, view.after);
  term.hidden = !term.textContent;
  term.scrollTop = redex.offsetTop - term.clientHeight / 3;
  element("next").hidden = !view.next;
  if (view.next) element("next").replaceChildren(view.next.before, withText("mark", view.next.redex), view.next.after);
  showInference(view.inference);
  const calls = (view.calls ?? []).map((call) => call.text);
  const definitions = view.definitions ?? (data.definitions ?? []).filter((d) => view.names?.includes(d.name));
  const facts = [
    ["Calls", [...calls, ...(view.outer_calls ? [`${view.outer_calls} more`] : [])].join("\n")],
    ["Returns", view.returns ?? ""],
    ["Values", view.values.join(", ")],
    ["Gives", view.gives ?? ""],
    ["Raising", view.raising ?? ""],
    ["Handlers", view.handlers.join("\n")],
    ...view.processes.map((p) => [`Process ${p.number}`, `${p.state}, mailbox [${p.mailbox.join(", ")}]`]),
    ["Output", view.output],
    ["Log", view.log ?? ""],
    ["Where", definitions.map((d) => `${d.name} = ${d.term}`).join("\n")],
  ];
  element("facts").replaceChildren(...facts.flatMap(([label, text]) => (text ? [withText("dt", label), withText("dd", text)] : [])));
  const legend = ["Store", view.store.some((p) => p.changed) && "shaded: just changed", view.store.some((p) => p.garbage) && "dashed: garbage"];
  element("legend").textContent = view.store.length ? [...legend, view.omitted && `${view.omitted} more not shown`].filter(Boolean).join(" · ") : "";
  drawStore(element("store"), view.store);
}

/** @param {Inference | undefined} rule */
function showInference(rule) {
  element("inference").hidden = !rule;
  if (!rule) return;
  element("premises").replaceChildren(...(rule.premises ?? []).map((premise) => withText("span", premise)));
  element("conclusion").textContent = rule.conclusion;
  element("conditions").textContent = rule.conditions ? "where " + rule.conditions.join(", and ") : "";
}

/** @param {number} step */
function goTo(step) {
  state.step = Math.max(0, Math.min(step, state.last));
  refresh();
}

/**
 * @param {{lang: string, source: string, input: string}} chosen
 * @param {number} step
 */
function load(chosen, step) {
  element("language").value = chosen.lang;
  element("source").value = chosen.source;
  element("input").value = chosen.input;
  state.step = step;
  refresh();
}

function loadFromAddress() {
  const shared = new URLSearchParams(location.hash.slice(1));
  const source = data.trace ? null : shared.get("source");
  const chosen = source === null ? data.examples[0] : { lang: shared.get("lang") ?? "d", source, input: shared.get("input") ?? "" };
  state.tab = tabs.find((tab) => !data.trace && tab.dataset.tab === shared.get("tab"))?.dataset.tab ?? "step";
  for (const id of switches) element(id).checked = shared.has(id);
  load(chosen, Math.max(0, parseInt(shared.get("step") ?? "") || 0));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.key === "Escape" && event.target instanceof HTMLElement) event.target.blur();
  const typing = event.target instanceof Element && event.target.matches("textarea:not([readonly]), select");
  const { step, last } = state;
  const target = { ArrowLeft: step - 1, ArrowRight: step + 1, PageUp: step - 10, PageDown: step + 10, Home: 0, End: last }[event.key];
  if (typing || target === undefined || state.tab !== "step" || event.altKey || event.metaKey) return;
  event.preventDefault();
  goTo(target);
}

element("language").append(...data.languages.map((name) => new Option(name, name)));
element("example").append(...data.examples.map((example, i) => new Option(example.name, String(i))));
element("example").onchange = () => {
  if (element("example").value) load(data.examples[Number(element("example").value)], 0);
  element("example").value = ""; // so that an edited example can be chosen again
  element("example").blur();
};
for (const id of ["language", "source", "input", "core"]) element(id).oninput = () => goTo(0);
element("expand").oninput = refresh; // the steps are the same
for (const tab of tabs) {
  tab.onclick = () => {
    state.tab = tab.dataset.tab ?? "step";
    refresh();
  };
}
element("back").onclick = () => goTo(state.step - 1);
element("forward").onclick = () => goTo(state.step + 1);
element("slider").oninput = () => goTo(Number(element("slider").value));
element("tabs").hidden = element("example").hidden = element("source").readOnly = element("input").readOnly = Boolean(data.trace);
addEventListener("keydown", onKey);
addEventListener("hashchange", loadFromAddress);
loadFromAddress();
