import { EMBEDDED } from "../state/opening.ts";

const markup = (selector: string): string =>
  [...document.querySelectorAll(selector)].map((element) => element.outerHTML).join("\n");

/** This page as it was built, with a workspace document inside. */
export function pageWith(json: string, title: string): string {
  const heading = Object.assign(document.createElement("title"), { textContent: title }).outerHTML;
  // Without a “<”, no text of the user's can end the element.
  const holder = `<script type="application/json" id="${EMBEDDED}">${json.replaceAll("<", "\\u003c")}</script>`;
  const head = `<head>${markup("head > :is(meta, style, link[rel=icon])")}${heading}</head>`;
  return `<!doctype html>\n<html lang="en">${head}<body><div id="app"></div>${holder}${markup("#boot, #engine, #program, #editor, #licences")}</body></html>`;
}

/** The document of a page that any release saved. The page is only searched as text, so nothing in it runs. */
export const workspaceInPage = (page: string): string | undefined =>
  new RegExp(`<script type="application/json" id="${EMBEDDED}">(\\{[^<]*)<`).exec(page)?.[1];
