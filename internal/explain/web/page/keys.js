// The keyboard.

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { key, target } = event;
  if (state.tab !== "step" || event.altKey || event.metaKey || event.ctrlKey || !(target instanceof HTMLElement)) return;
  if (key === "Escape") return element("step").hidden ? target.blur() : element("step").focus();
  if (target.matches("textarea:not([readonly]), select, #breakpoints, [type=radio]")) return;
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: () => move(-1), ArrowRight: () => move(1),
    PageUp: () => goTo(state.step - 10), PageDown: () => goTo(state.step + 10),
    Home: () => goTo(0), End: () => goTo(state.last),
  };
  // Letters work only within the step, so that they cannot be set off by a screen reader's or a voice's commands.
  if (!data.trace && element("step").contains(target)) {
    for (const button of element("jumps").querySelectorAll("button")) actions[button.dataset.key ?? ""] = () => button.click();
    actions.b = () => toggleBreakpoint(state.line);
    actions.f = () => element("calls").click();
  }
  if (!Object.hasOwn(actions, key)) return;
  event.preventDefault();
  actions[key]();
}
