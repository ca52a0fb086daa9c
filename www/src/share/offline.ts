import { EMBEDDED } from "../state/opening.ts";

export const isHosted = (): boolean => location.protocol.startsWith("http");

/** On a host, has the browser keep the page for when there is no network. */
export function installForOffline(): void {
  if (!isHosted() || document.getElementById(EMBEDDED) || !("serviceWorker" in navigator)) return;
  navigator.serviceWorker.register("service-worker.js").then(
    () =>
      document.head.append(
        Object.assign(document.createElement("link"), { rel: "manifest", href: "manifest.webmanifest" }),
      ),
    // The page was hosted without its other files, and works as well while there is a network.
    () => {},
  );
}
