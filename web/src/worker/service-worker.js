// Serves the site from a cache that holds one whole version, checked file by file.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const PREFIX = `metric-dimension ${scope} `;
const CURRENT = PREFIX + BUILD.version;

/** Some hosts have no directory index, and others hide index.html. */
async function fetchPage() {
  for (const url of [scope, `${scope}index.html`]) {
    const page = await fetch(url, { cache: "reload" }).catch(() => null);
    if (page?.ok && (await page.clone().text()).includes(BUILD.version)) return page;
  }
  throw new Error("The host is between two versions.");
}

async function install() {
  const page = await fetchPage();
  // Deleted first, so that the order of the caches is that of their installation.
  await caches.delete(CURRENT);
  const cache = await caches.open(CURRENT);
  try {
    const requests = Object.entries(ASSETS).map(
      ([path, integrity]) =>
        new Request(path, { integrity, cache: path.startsWith("assets/") ? "default" : "reload" }),
    );
    await cache.addAll(requests);
    await cache.put(
      scope,
      new Response(await page.blob(), { headers: { "Content-Type": "text/html" } }),
    );
  } catch (error) {
    await caches.delete(CURRENT);
    throw error;
  }
  await worker.skipWaiting();
}

async function activate() {
  // A tab that is still open needs the version before this one whenever it restarts Python.
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CURRENT);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const url = request.url.replace(/[?#].*/, "").replace(/\/index(\.html)?$/, "/");
  const version = /\/assets\/(\w+)\/[^/]+$/.exec(url)?.[1] ?? BUILD.version;
  return (
    (await caches.match(url, { cacheName: PREFIX + version, ignoreVary: true })) ?? fetch(request)
  );
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(scope))
    event.respondWith(respond(request));
});
