// The verdict on a derivation that the student writes.

/** @param {Reply} reply */
function showVerdict({ right, error, problems = [], not_shown: notShown = [], notes = [] }) {
  if (!proofEditor.text.trim()) {
    proofEditor.mark([]);
    return element("verdict").replaceChildren(make("p", "hint", ...withCode("It is checked as you type. Try `1 + 2 => 3`.")));
  }
  /**
   * @param {Problem[]} remarks
   * @param {string} kind
   */
  const listed = (remarks, kind) =>
    remarks.map(({ origin, message }) => make("p", kind, origin ? `Line ${origin.line}, column ${origin.column}: ` : "", ...withCode(message)));
  const summary = right ? [make("p", "right", `The derivation is right${notShown.length ? ", but not all of it is shown" : ""}.`)] : [];
  const flaws = error && !problems.length ? [{ message: error }] : problems;
  element("verdict").replaceChildren(...summary, ...listed(flaws, "wrong"), ...listed([...notShown, ...notes], "hint"));
  proofEditor.mark([...problems.map(({ origin }) => ({ kind: "problem", origin })), ...notShown.map(({ origin }) => ({ kind: "redex", origin }))]);
}
