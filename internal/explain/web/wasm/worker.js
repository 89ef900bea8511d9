"use strict";
// Runs unwind away from the page's thread. Each message is a route and a question, and gets one reply in JSON.

importScripts("wasm_exec.js");

/**
 * @typedef {{importObject: WebAssembly.Imports, run: (instance: WebAssembly.Instance) => Promise<void>}} GoRuntime
 * @typedef {{Go: new () => GoRuntime, unwindAnswer: (route: string, question: string) => string | undefined}} GoGlobals
 */
const fromGo = /** @type {GoGlobals} */ (/** @type {unknown} */ (self));

/** The module is stored compressed, since not every host would compress it. Some hosts have it unpacked on the way. */
async function download() {
  const response = await fetch("unwind.wasm.gz");
  if (!response.ok) throw new Error(`unwind.wasm.gz: ${response.status} ${response.statusText}`);
  const bytes = await response.arrayBuffer();
  const gzipMagic = 0x1f8b;
  if (new DataView(bytes).getUint16(0) !== gzipMagic) return bytes;
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

const started = download().then(async (bytes) => {
  const go = new fromGo.Go();
  go.run((await WebAssembly.instantiate(bytes, go.importObject)).instance);
});

self.onmessage = async (/** @type {MessageEvent<{route: string, question: string}>} */ { data }) => {
  try {
    await started;
  } catch (error) {
    return self.postMessage({ failure: `unwind could not be loaded (${error}).` });
  }
  try {
    const answer = fromGo.unwindAnswer(data.route, data.question);
    self.postMessage(answer ? { answer } : { failure: "unwind has failed. This is a fault in unwind, and not in your program." });
  } catch (error) {
    const tooDeep = error instanceof Error && /stack|recursion/.test(error.message);
    self.postMessage({ failure: tooDeep ? "This nests too deeply for a browser. The unwind command can go further." : `unwind has failed (${error}).` });
  }
};
