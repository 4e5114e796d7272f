// The service worker. `cargo xtask build` puts BUILD and FILES above this.
//
// Every script and wasm file has its build in its name, and a page asks only for its own. So
// versions cannot mix, whatever is cached.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PREFIX = `mdsc ${scope.registration.scope} `;
const CACHE = PREFIX + BUILD;
/** How long to wait for a newer page before using the stored one, in milliseconds. */
const PATIENCE = 3000;

async function store() {
  const page = await fetch("./", { cache: "reload" });
  if (!(await page.clone().text()).includes(BUILD)) {
    throw new Error("The site changed while it was being stored.");
  }
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  await cache.put("./", page);
  await scope.skipWaiting();
}

/** The build before stays, since an open tab may still start one of its workers. */
async function tidy() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request */
async function newestPage(request) {
  const stored = await caches.match("./", { cacheName: CACHE });
  const fetched = fetch(request, { cache: "no-cache" });
  if (!stored) {
    return fetched;
  }
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, stored));
  return Promise.race([fetched.then((page) => (page.ok ? page : stored), () => stored), late]);
}

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(tidy()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.split(/[?#]/)[0].slice(scope.registration.scope.length);
  const isPage = request.mode === "navigate" && ["", "index.html"].includes(path);
  event.respondWith(isPage ? newestPage(request) : caches.match(request).then((stored) => stored ?? fetch(request)));
});
