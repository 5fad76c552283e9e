// The service worker. `railbook site` puts VERSION and FILES before it.
// Online, everything comes from the server. Offline, a saved page gets only data of its own build (lib/build.js).

const FAMILY = `railbook ${self.registration.scope} `;
const CACHE = FAMILY + VERSION;
const addressOf = (name) => new URL(name, self.registration.scope).href;
const saved = new Set(FILES.map(addressOf));

async function saveTools() {
  const cache = await caches.open(CACHE);
  await cache.addAll([...saved].map((address) => new Request(address, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function dropOlderVersions() {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(event) {
  const address = event.request.url.split(/[?#]/)[0].replace(/\/index\.html$/, "/");
  const cache = await caches.open(CACHE);
  try {
    const response = await fetch(event.request, event.request.cache === "default" ? { cache: "no-cache" } : undefined);
    if (response.ok && !saved.has(address)) event.waitUntil(cache.put(address, response.clone()));
    return response;
  } catch (error) {
    const found = await cache.match(address);
    if (found) return found;
    if (event.request.mode === "navigate") {
      const page = await (await cache.match(addressOf("404.html"))).text();
      return new Response(page.replace("<main>", "<main data-offline>"), { headers: { "Content-Type": "text/html" } });
    }
    throw error;
  }
}

self.addEventListener("install", (event) => event.waitUntil(saveTools()));
self.addEventListener("activate", (event) => event.waitUntil(dropOlderVersions()));
self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  const isOwn = url.startsWith(self.registration.scope) && !/\/downloads\/[^?#]/.test(url);
  if (method === "GET" && isOwn) event.respondWith(answer(event));
});
