// Answers from the network when it can, so that a new build shows on the next load, and else from its last copy.

type Lasting = Event & { waitUntil(work: Promise<unknown>): void };
type Fetching = Lasting & { request: Request; respondWith(response: Promise<Response>): void };
declare const skipWaiting: () => Promise<void>;

const PATIENCE_MS = 3000;
const home = new URL("./", location.href).href;
const cacheName = `evenkeel ${home}`;
const manifest = `${home}manifest.webmanifest`;
const page = `${home}index.html`;

async function refresh(url: string): Promise<Response> {
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  // A copy forgets any redirect, which a browser would refuse as the answer to a navigation.
  const copy = new Response(await response.blob(), {
    headers: { "content-type": response.headers.get("content-type") ?? "" },
  });
  await caches
    .open(cacheName)
    .then((cache) => cache.put(url, copy.clone()))
    .catch(() => {});
  return copy;
}

async function answer(url: string, fresh: Promise<Response>): Promise<Response> {
  const kept = await caches.match(url, { cacheName });
  if (!kept) return fresh;
  return Promise.race([fresh.catch(() => kept), new Promise<Response>((done) => setTimeout(done, PATIENCE_MS, kept))]);
}

addEventListener("install", (event) =>
  (event as Lasting).waitUntil(Promise.all([refresh(page), refresh(manifest), skipWaiting()])),
);

addEventListener("fetch", (event) => {
  const fetching = event as Fetching;
  const asked = fetching.request.url.replace(/[?#].*/, "");
  const url = asked === home ? page : asked;
  if (url !== page && url !== manifest) return;
  const fresh = refresh(url);
  fetching.waitUntil(fresh.catch(() => {}));
  fetching.respondWith(answer(url, fresh));
});
