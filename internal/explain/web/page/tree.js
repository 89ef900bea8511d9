// A derivation, drawn with bars. Premises are drawn only once they are unfolded, so a tree may be of any size.

/**
 * @typedef {{term: string, store: string, result: string, store_after: string, rule: string, failure?: string, cut?: boolean,
 *   premises?: Judgement[]}} Judgement
 */
/** @typedef {{drawn: HTMLElement, toggle: () => Branch[]}} Branch Its toggle folds or unfolds it, and returns the premises in view. */

/**
 * @param {Judgement} judgement
 * @param {Palette} palette
 * @returns {Branch}
 */
function drawJudgement(judgement, palette) {
  /**
   * @param {string} term
   * @param {string} store
   */
  const side = (term, store) =>
    make("span", "side", ...(store ? ["⟨", coloured(term, palette), ", ", make("i", "", typeset(store, {})), "⟩"] : [coloured(term, palette)]));
  const arrow = (judgement.term + judgement.result).includes("\n") ? "\n⇒ " : " ⇒ ";
  const conclusion = make("div", "conclusion", side(judgement.term, judgement.store), arrow, side(judgement.result, judgement.store_after));
  const above = make("div", "premises", judgement.cut ? "too deep to show" : "");
  const name = make(judgement.premises ? "button" : "b", "name", judgement.rule || "no rule");
  const drawn = make("div", "inference", conclusion, name, above); // a screen reader starts from the conclusion
  if (judgement.failure) drawn.append(make("small", "failure", judgement.failure));
  if (!judgement.premises) return { drawn, toggle: () => [] };
  above.setAttribute("role", "group");
  above.setAttribute("aria-label", "Premises");
  let open = true;
  const toggle = () => {
    open = !open;
    const branches = open ? (judgement.premises ?? []).map((premise) => drawJudgement(premise, palette)) : [];
    above.replaceChildren(...(open ? branches.map((branch) => branch.drawn) : ["⋮"]));
    name.setAttribute("aria-expanded", String(open));
    return branches;
  };
  toggle();
  name.onclick = () => {
    toggle();
    name.scrollIntoView({ block: "nearest", inline: "nearest" });
  };
  return { drawn, toggle };
}

/**
 * Unfolds, from the root upwards, what fits across the page.
 * @param {Judgement} root
 * @param {Definition[] | undefined} definitions
 * @param {Palette} palette
 */
function showTree(root, definitions, palette) {
  const mostTried = 40, box = element("tree"), trunk = drawJudgement(root, palette);
  box.replaceChildren(trunk.drawn);
  const queue = trunk.toggle(), room = box.scrollWidth;
  for (let i = 0; i < Math.min(queue.length, mostTried); i++) {
    const premises = queue[i].toggle();
    if (box.scrollWidth > room) queue[i].toggle();
    else queue.push(...premises);
  }
  box.scrollTo((box.scrollWidth - box.clientWidth) / 2, box.scrollHeight);
  showFacts("glossary", [["Where", definitionLines(definitions)]], palette);
  announce(`The derivation gives ${root.result}.`);
}

/**
 * @param {Inference[]} rules whose premises are the judgements, and then the side conditions
 * @param {Palette} palette
 */
function showRules(rules, palette) {
  element("rules").replaceChildren(...rules.map((rule) => {
    const all = rule.premises ?? [], premises = all.filter((text) => text.includes(" ==> ")), conditions = all.filter((text) => !premises.includes(text));
    return drawInference({ ...rule, premises, conditions: conditions.length ? conditions : undefined }, palette);
  }));
  announce(`The language has ${rules.length} rules.`);
}
