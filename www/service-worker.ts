// Passes on what the host answers, and keeps that if it is Evenkeel. The copy stands in when the host fails or is silent.

type Lasting = Event & { waitUntil(work: Promise<unknown>): void };
type Fetching = Lasting & { request: Request; respondWith(response: Promise<Response>): void };
declare const skipWaiting: () => Promise<void>;

/** How long the host may send nothing. */
const PATIENCE_MS = 3000;
const home = new URL("./", location.href).href;
const cacheName = `evenkeel ${home}`;
const manifest = `${home}manifest.webmanifest`;
const page = `${home}index.html`;
/** What tells each file from a sign-in page in its place. */
const MARKS = { [page]: /type="?application\/(zstd|gzip)/, [manifest]: /"name":\s*"Evenkeel"/ };

/** Waits for the whole of a response, and keeps it as `file` if it is that. Gives whether it is. */
async function keep(file: string, response: Response, onProgress = (): void => {}): Promise<boolean> {
  const reader = response.ok ? response.body?.getReader() : undefined;
  if (!reader) return false;
  const chunks: BlobPart[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    onProgress();
  }
  const body = new Blob(chunks);
  if (!MARKS[file]?.test(await body.text())) return false;
  // A copy forgets any redirect, which a browser would refuse as the answer to a navigation.
  const copy = new Response(body, { headers: { "content-type": response.headers.get("content-type") ?? "" } });
  await caches
    .open(cacheName)
    .then((cache) => cache.put(file, copy))
    .catch(() => {});
  return true;
}

async function refresh(file: string, request: Request, onProgress: () => void): Promise<Response> {
  // A navigation's redirect is left to the browser, which may follow it to another site.
  const response = await fetch(request, { cache: "no-cache" });
  onProgress();
  await keep(file, response.clone(), onProgress);
  return response;
}

function answer(file: string, event: Fetching): Promise<Response> {
  return new Promise((respond, fail) => {
    const useCopy = async (): Promise<void> => {
      const kept = await caches.match(file, { cacheName }).catch(() => undefined);
      if (kept) respond(kept);
    };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const wait = (): void => {
      clearTimeout(timer);
      timer = setTimeout(useCopy, PATIENCE_MS);
    };
    wait();
    const done = refresh(file, event.request, wait).then(
      (response) => (response.status < 500 ? respond(response) : useCopy().then(() => respond(response))),
      (thrown: unknown) => useCopy().then(() => fail(thrown)),
    );
    event.waitUntil(done.finally(() => clearTimeout(timer)));
  });
}

async function install(file: string): Promise<void> {
  if (!(await keep(file, await fetch(file, { cache: "no-cache" })))) throw new Error(`${file} is not Evenkeel's.`);
}

addEventListener("install", (event) =>
  (event as Lasting).waitUntil(Promise.all([install(page), install(manifest), skipWaiting()])),
);

addEventListener("fetch", (event) => {
  const fetching = event as Fetching;
  const asked = fetching.request.url.replace(/[?#].*/, "");
  const file = asked === home ? page : asked;
  if (fetching.request.method === "GET" && file in MARKS) fetching.respondWith(answer(file, fetching));
});
