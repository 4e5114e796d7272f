// Starts the page. `cargo xtask build` appends this to the page's own script.

/** @param {string} name */
const meta = (name) => /** @type {HTMLMetaElement | null} */ (document.querySelector(`meta[name=${name}]`));

/**
 * The single-file build carries its files as text inside the page.
 * @param {string} id
 */
const carried = (id) => document.getElementById(id)?.textContent;

async function start() {
  for (const name of ["counter", "designer"]) {
    const script = carried(`${name}-script`);
    if (script) {
      const content = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      document.head.append(Object.assign(document.createElement("meta"), { name, content }));
    }
  }
  await __wbg_init({ module_or_path: carried("page-wasm") ?? meta("wasm")?.content });
  if (meta("wasm")) {
    // Without it the page still works, though not offline.
    navigator.serviceWorker?.register("offline.js").catch(() => {});
  }
}

start().catch((error) => {
  const status = document.getElementById("loading-status") ?? document.body.appendChild(document.createElement("p"));
  status.textContent = `The page could not start (${error}). Check the connection and reload, or try a newer browser.`;
});
