// Fetches the page's wasm, of which each later view has chunks of its own. `cargo xtask build`
// appends this to the page's own script, and puts BUILD and VIEWS above that.
/* exported viewLoaders */

/**
 * The single-file build carries its files as text inside the page.
 * @param {string} id
 */
const carried = (id) => document.getElementById(id)?.textContent;

/** @param {string} name */
const wasmAddress = (name) => carried(`${name}-wasm`) ?? `${name}-${BUILD}.wasm`;

/**
 * The chunks that are in place or on their way. Views share some, and a chunk that ran twice would
 * reset its variables.
 * @type {Map<string, Promise<unknown>>}
 */
const chunks = new Map();

/** @param {string} name */
async function fetchChunk(name) {
  const response = await fetch(wasmAddress(name));
  if (!response.ok) {
    throw new Error(`${response.url} gave status ${response.status}`);
  }
  return WebAssembly.instantiate(await response.arrayBuffer(), { __wasm_split: initSync() });
}

/** @param {string} name */
function loadChunk(name) {
  const loading = chunks.get(name) ?? fetchChunk(name);
  chunks.set(name, loading);
  // A failure is forgotten, so that the view can be tried again.
  loading.catch(() => chunks.delete(name));
  return loading;
}

/** The functions that `#[wasm_split]` imports. Each calls back to tell whether its view is there. */
function viewLoaders() {
  /** @type {(names: string[]) => (callback: number, data: number) => Promise<void>} */
  const loader = (names) => async (callback, data) => {
    const failures = (await Promise.allSettled(names.map(loadChunk))).filter((result) => result.status === "rejected");
    failures.forEach(({ reason }) => console.error(reason));
    initSync().__indirect_function_table.get(callback)(data, failures.length === 0);
  };
  return Object.fromEntries(Object.entries(VIEWS).map(([view, names]) => [`__wasm_split_load_${view}`, loader(names)]));
}
