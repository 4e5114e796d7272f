import js from "@eslint/js";
import globals from "globals";

/** A script of the site, with the names that `cargo xtask build` puts above it. */
const script = (file, place, above) => ({
  files: [`web/assets/${file}`],
  languageOptions: { sourceType: "script", globals: { ...place, ...Object.fromEntries(above.map((name) => [name, "readonly"])) } },
});

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  script("chunks.js", globals.browser, ["BUILD", "VIEWS", "initSync"]),
  script("start.js", globals.browser, ["BUILD", "__wbg_init", "carried", "wasmAddress"]),
  script("offline.js", globals.serviceworker, ["BUILD", "FILES"]),
  // Tests run in Node, and hand functions to the browser.
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
