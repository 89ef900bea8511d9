// The page's address, which holds all that is needed to see the same thing again.

const switches = ["core", "expand", "calls", "practice", "strict"];
const tabs = [...element("tabs").querySelectorAll("button")].filter((tab) => !(tab.hidden = data.static && tab.dataset.tab === "assembly"));

const program = () => ({ lang: element("language").value, source: element("source").value, input: element("input").value });

/** @param {{lang: string, source: string, input: string}} chosen */
function loadProgram({ lang, source, input }) {
  // An unknown language stays, so that the reply says what is wrong with it.
  if (![...element("language").children].some((option) => option.textContent === lang)) element("language").append(new Option(lang, lang));
  element("language").value = lang;
  element("input").value = input;
  sourceEditor.load(source);
}

/** Fills in the page from its address. */
function readLink() {
  const link = new URLSearchParams(location.hash.slice(1)), shared = data.trace ? new URLSearchParams() : link;
  const source = shared.get("source");
  loadProgram(source === null ? data.examples[0] : { lang: shared.get("lang") ?? "d", source, input: shared.get("input") ?? "" });
  for (const id of switches) element(id).checked = shared.has(id);
  element("breakpoints").value = shared.get("breakpoints") ?? "";
  proofEditor.load(shared.get("proof") ?? "");
  const tab = tabs.find((button) => button.dataset.tab === shared.get("tab"))?.dataset.tab ?? "step";
  return { tab, step: Math.max(0, Math.min(parseInt(link.get("step") ?? "") || 0, 2 ** 31 - 1)) };
}

let linkTimer = 0;

/**
 * Waits a moment, since browsers refuse an address that changes as fast as a key repeats.
 * @param {{tab: string, step: number}} place
 */
function writeLink({ tab, step }) {
  const link = new URLSearchParams(data.trace ? {} : program()), delay = 150;
  if (tab !== "step") link.set("tab", tab);
  for (const id of switches) if (element(id).checked) link.set(id, "1");
  for (const id of ["breakpoints", "proof"]) if (element(id).value) link.set(id, element(id).value);
  link.set("step", String(step));
  const current = location.hash;
  clearTimeout(linkTimer);
  linkTimer = setTimeout(() => location.hash === current && history.replaceState(null, "", "#" + link), delay);
}
