// Whoever answers the page: a server, a worker, or the trace that is in the page.

/** @typedef {{name: string, lang: string, source: string, input: string}} Example */
/** @typedef {{origin?: Origin, message: string}} Problem */
/**
 * @typedef {{error?: string, stopped?: boolean, problems?: Problem[], palette?: Palette, tokens?: Range16[], last?: number, view?: View,
 *   notice?: string, practice?: Question, tree?: Judgement, definitions?: Definition[], rules?: Inference[], text?: string,
 *   right?: boolean, not_shown?: Problem[], notes?: Problem[]}} Reply
 */
/** @typedef {{ask: (route: string, question: Record<string, unknown>) => Promise<Reply>, stop: () => void}} Backend */

/**
 * @type {{languages: {course: string, names: string[]}[], examples: Example[], static: boolean, file: string, trace: View[] | null,
 *   definitions: Definition[] | null, tokens: Range16[] | null}}
 */
const data = JSON.parse(element("data").textContent ?? "");

/** @returns {Backend} */
function serverBackend() {
  let requests = new AbortController();
  return {
    async ask(route, question) {
      const { signal } = requests;
      try {
        return await (await fetch("api/" + route, { method: "POST", body: JSON.stringify(question), signal })).json();
      } catch {
        return signal.aborted ? { stopped: true } : { error: "The server does not answer. Is `unwind serve` still running?" };
      }
    },
    stop() {
      requests.abort();
      requests = new AbortController();
    },
  };
}

/** @returns {Backend} */
function workerBackend() {
  const unstarted = { error: "unwind could not be started. This page must come from a web server, with the files that were built beside it." };
  /** @type {Worker | undefined} */
  let worker;
  /** @type {((reply: Reply) => void)[]} The worker answers in order. */
  const waiting = [];
  /** @param {Reply} reply */
  const end = (reply) => {
    worker?.terminate();
    worker = undefined;
    for (const resolve of waiting.splice(0)) resolve(reply);
  };
  const start = () => {
    const started = new Worker("worker.js");
    started.onerror = () => end(unstarted);
    started.onmessage = ({ data: { answer, failure } }) => (failure ? end({ error: failure }) : waiting.shift()?.(JSON.parse(answer)));
    return started;
  };
  return {
    ask: (route, question) =>
      new Promise((resolve) => {
        waiting.push(resolve);
        try {
          (worker ??= start()).postMessage({ route, question: JSON.stringify(question) });
        } catch {
          end(unstarted);
        }
      }),
    stop: () => end({ stopped: true }),
  };
}

/**
 * @param {View[]} trace
 * @returns {Backend}
 */
function traceBackend(trace) {
  const last = trace.length - 1;
  return {
    async ask(route, question) {
      if (route === "tokens") return { tokens: data.tokens ?? [] };
      const position = Math.min(Number(question.step), last), view = trace[position];
      return { last, view: { ...view, position, definitions: (data.definitions ?? []).filter((d) => view.names?.includes(d.name)) } };
    },
    stop() {}, // its answers take no time
  };
}

const backend = data.trace ? traceBackend(data.trace) : data.static ? workerBackend() : serverBackend();
