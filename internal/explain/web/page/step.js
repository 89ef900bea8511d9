// Showing one step.

/** @typedef {{number: number, state: string, mailbox: string[]}} Process */
/** @typedef {{before: string, redex: string, after: string}} Marked */
/** @typedef {{name: string, term: string}} Definition */
/** @typedef {{name: string, premises?: string[] | null, conclusion: string, conditions?: string[]}} Inference */
/**
 * A view has a position only in a trace, which may leave out steps.
 * @typedef {Marked & {step: number, position?: number, rule: string, end?: string, result?: string, line: number, origin?: Origin,
 *   values: string[], gives?: string, raising?: string, variables?: string[], store: Place[], omitted?: number, handlers: string[],
 *   processes: Process[], in_flight?: string[], output: string, log?: string, next?: Marked, inference?: Inference, calls?: {text: string, line: number}[], outer_calls?: number,
 *   returns?: string, names?: string[], definitions?: Definition[]}} View
 */

/**
 * @param {string} id
 * @param {Marked | undefined} term
 * @param {Palette} palette
 * @param {string} kind of the mark, or "" for none
 */
function showTerm(id, term, palette, kind) {
  const text = term ? term.before + term.redex + term.after : "";
  const marks = term?.redex && kind ? [{ kind, start: term.before.length, end: term.before.length + term.redex.length }] : [];
  element(id).hidden = !text;
  element(id).replaceChildren(coloured(text, palette, marks));
  revealMark(element(id));
}

/**
 * @param {Inference} rule
 * @param {Palette} palette
 */
function drawInference(rule, palette) {
  const premises = make("div", "premises", ...(rule.premises ?? []).map((premise) => make("div", "", typeset(premise, palette))));
  const conclusion = make("div", "conclusion", make("span", "unseen", rule.premises?.length ? "therefore " : ""), typeset(rule.conclusion, palette));
  const conditions = rule.conditions ? [make("small", "", "where ", typeset(rule.conditions.join(", and "), {}))] : [];
  return make("div", "inference", premises, make("b", "name", rule.name), conclusion, ...conditions);
}

/**
 * @param {string} id
 * @param {[string, (string | undefined)[]][]} facts each a label and its lines
 * @param {Palette} palette
 */
function showFacts(id, facts, palette) {
  element(id).replaceChildren(...facts.flatMap(([label, lines]) => {
    const shown = lines.flatMap((line) => (line ? [make("div", "", coloured(line, palette))] : []));
    return shown.length ? [make("dt", "", label), make("dd", label.split(" ")[0].toLowerCase(), ...shown)] : [];
  }));
}

/** @param {Definition[] | undefined} definitions */
const definitionLines = (definitions) => (definitions ?? []).map((d) => `${d.name} = ${d.term}`);

/**
 * @param {View} view
 * @param {Palette} palette
 * @param {boolean} secret leaves out all that gives the step away
 */
function showStep(view, palette, secret) {
  const title = view.end ? `End (${view.end})${view.result ? ": " + view.result : ""}` : view.rule;
  element("rule").textContent = secret ? "What happens next?" : title;
  element("rule").classList.toggle("failure", Boolean(view.end) && view.end !== "value");
  element("line").textContent = view.line && !secret ? `line ${view.line}` : "";
  element("answer").hidden = secret;
  showTerm("term", view, palette, secret ? "" : "redex");
  showTerm("next", view.next, palette, "result");
  element("inference").replaceChildren(view.inference ? drawInference(view.inference, palette) : "");
  sourceEditor.mark(secret ? [] : [{ kind: view.end && view.end !== "value" ? "problem" : "redex", origin: view.origin }]);
  /** @type {[string, (string | undefined)[]][]} */
  const found = secret ? [] : [["Returns", [view.returns]], ["Values", [view.variables ? "" : view.values.join(", ")]], ["Gives", [view.gives]]];
  showFacts("facts", [
    ["Calls", [...(view.calls ?? []).map((call) => call.text), view.outer_calls ? `and ${view.outer_calls} more` : ""]],
    ...found,
    ["Raising", [view.raising]],
    ["Variables", view.variables ?? []],
    ["Handlers", view.handlers],
    ...view.processes.map((p) => /** @type {[string, string[]]} */ ([`Process ${p.number}`, [`${p.state}, mailbox [${p.mailbox.join(", ")}]`]])),
    ["In flight", view.in_flight ?? []],
    ["Output", [view.output]],
    ["Log", [view.log]],
  ], palette);
  showFacts("definitions", [["Where", definitionLines(view.definitions)]], palette);
  showStore(view);
  const change = view.redex && !view.end ? `${view.redex}${view.next ? " becomes " + view.next.redex : ""}` : "";
  announce(`Step ${view.step}. ${element("rule").textContent}. ${secret ? element("term").textContent : change}`);
}

/** @param {View} view */
function showStore({ store, omitted }) {
  const legend = ["Store", store.some((p) => p.changed) && "shaded: just changed", store.some((p) => p.garbage) && "dashed: garbage"];
  showText("legend", store.length ? [...legend, omitted && `${omitted} more not shown`].filter(Boolean).join(" · ") : "");
  const spoken = store.map((p) => `${p.name} holds ${p.holds}${p.changed ? ", just changed" : ""}${p.garbage ? ", garbage" : ""}`);
  element("store").setAttribute("aria-label", "The store: " + spoken.join("; "));
  element("store").toggleAttribute("hidden", !store.length);
  drawStore(element("store"), store);
}
