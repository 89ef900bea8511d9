// Practice: the student chooses the redex and its rule before the step is shown.

/** @typedef {{redexes: (Marked & {origin?: Origin, why_not?: string})[] | null, rules: {name: string, why_not?: string}[]}} Question */

/**
 * @param {string} sentence
 * @param {boolean} right
 */
function giveFeedback(sentence, right) {
  Object.assign(element("feedback"), { hidden: false, className: right ? "right" : "wrong" }).replaceChildren(...withCode(sentence));
  announce(sentence.replaceAll("`", ""));
}

/**
 * Shows a step, but first asks the question about it, if there is one.
 * @param {View} view
 * @param {Palette} palette
 * @param {Question | undefined} question
 */
function askThenShow(view, palette, question) {
  const form = element("question"), redexes = question?.redexes ?? [], hadFocus = form.contains(document.activeElement);
  element("feedback").hidden = true;
  form.hidden = !redexes.length;
  showStep(view, palette, !form.hidden);
  if (hadFocus) element("step").focus();
  if (!question || form.hidden) return;
  const buttons = redexes.map((redex) => {
    const button = Object.assign(make("input", ""), { type: "radio", name: "redex" });
    button.onchange = () => (redex.origin ? sourceEditor.mark([{ kind: "redex", origin: redex.origin }]) : showTerm("term", redex, palette, "redex"));
    return button;
  });
  element("redexes").replaceChildren(...redexes.map(({ redex, origin }, i) => {
    const place = origin ? [make("small", "", `line ${origin.line}`)] : [];
    return make("label", "", buttons[i], make("code", "", redex.replace(/\s*\n\s*/g, " ")), ...place);
  }));
  element("guess").replaceChildren(new Option("Choose…", ""), ...question.rules.map(({ name }) => new Option(name, name)));
  form.onsubmit = (event) => {
    event.preventDefault();
    const redex = redexes[buttons.findIndex((button) => button.checked)], rule = question.rules.find(({ name }) => name === element("guess").value);
    if (!redex) return giveFeedback("Choose a redex first.", false);
    if (redex.why_not) return giveFeedback("That is not the redex. " + redex.why_not, false);
    if (!rule) return giveFeedback("That is the redex. Now choose its rule.", true);
    if (rule.why_not) return giveFeedback("That is the redex, but not its rule. " + rule.why_not, false);
    form.hidden = true;
    showStep(view, palette, false);
    giveFeedback(`Right: ${view.rule}${view.next ? ", which gives `" + view.next.redex.replace(/\s*\n\s*/g, " ") + "`" : ""}.`, true);
    element("forward").focus();
  };
}
