// The service worker. `cargo xtask build` puts BUILD and FILES above this.
//
// Every script and wasm file has its build in its name, and a page asks only for its own. So
// versions cannot mix, whatever is cached.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PREFIX = `mdsc ${scope.registration.scope} `;
const CACHE = PREFIX + BUILD;
/** Before a cache's name, the lock that is held while the cache is being filled. */
const INSTALLING = "installing ";
/** How long to wait for a newer page before using the stored one, in milliseconds. */
const PATIENCE = 3000;

/** @param {string} url */
const isPage = (url) => ["", "index.html"].some((name) => url.split(/[?#]/)[0] === scope.registration.scope + name);

/**
 * The page is stored last, so a cache without it is from an install that has not finished.
 * @param {string} cacheName
 */
const isWhole = async (cacheName) => Boolean(await caches.match("./", { cacheName }));

async function store() {
  const page = await fetch("./", { cache: "reload" });
  if (!(await page.clone().text()).includes(BUILD)) {
    throw new Error("The site changed while it was being stored.");
  }
  try {
    const cache = await caches.open(CACHE);
    await cache.addAll(FILES);
    await cache.put("./", page);
  } finally {
    // A whole copy stays, as when the site has gone back to a build that a tab still uses.
    if (!(await isWhole(CACHE))) {
      await caches.delete(CACHE);
    }
  }
  await scope.skipWaiting();
}

/**
 * Deletes the other builds, except those that an open tab may need for a view or a worker. A tab
 * tells which build it uses by holding a lock with the name of that cache.
 */
async function tidy() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  const wholeness = await Promise.all(others.map(isWhole));
  const whole = others.filter((_, index) => wholeness[index]);
  const tabs = (await scope.clients.matchAll({ includeUncontrolled: true })).filter((tab) => isPage(tab.url));
  const locks = ((await navigator.locks.query()).held ?? []).map((lock) => lock.name ?? "");
  // A tab of the first release holds no lock, and may be of any build. Nor is one that is just
  // opening seen at all, so the build before this always stays.
  const allTell = locks.filter((name) => name.startsWith(PREFIX)).length >= tabs.length;
  const spares = allTell ? whole.slice(-1) : whole;
  const unused = others.filter((name) => !spares.includes(name) && !locks.includes(name) && !locks.includes(INSTALLING + name));
  await Promise.all(unused.map((name) => caches.delete(name)));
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

scope.addEventListener("install", (event) => event.waitUntil(navigator.locks.request(INSTALLING + CACHE, { mode: "shared" }, store)));
scope.addEventListener("activate", (event) => event.waitUntil(tidy()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  const opensPage = request.mode === "navigate" && isPage(request.url);
  event.respondWith(opensPage ? newestPage(request) : caches.match(request).then((stored) => stored ?? fetch(request)));
});
