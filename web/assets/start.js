// Starts the page. `cargo xtask build` appends this to the page's own script, after chunks.js.

/** Tells offline.js that this build is in use, by a lock that lasts as long as the tab. */
function holdBuild() {
  const cache = `mdsc ${new URL("./", location.href)} ${BUILD}`;
  // Without it, offline.js keeps every build while this tab is open.
  navigator.locks?.request(cache, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});
}

async function start() {
  for (const name of ["counter", "designer"]) {
    const script = carried(`${name}-script`);
    if (script) {
      const content = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      document.head.append(Object.assign(document.createElement("meta"), { name, content }));
    }
  }
  if (BUILD) {
    holdBuild();
  }
  await __wbg_init({ module_or_path: wasmAddress("page") });
  if (BUILD) {
    // Without it the page still works, though not offline.
    navigator.serviceWorker?.register("offline.js").catch(() => {});
  }
}

start().catch((error) => {
  const status = document.getElementById("loading-status") ?? document.body.appendChild(document.createElement("p"));
  status.textContent = `The page could not start (${error}). Check the connection and reload, or try a newer browser.`;
});
