// Runs in the page of `./build.sh dev`: reloads it when there is a newer one, and shows what does not compile.

export type News = { version: string; problem: string };

const version = new URL(import.meta.url).searchParams.get("version");
const panel = Object.assign(document.createElement("pre"), { role: "alert" });
panel.style.cssText = `position: fixed; inset: auto 0 0; z-index: 1000; max-height: 60vh; margin: 0; padding: 12px 16px;
  overflow: auto; border-top: 3px solid #e5484d; background: #1c1214; color: #ffd9d9; font: 12px/1.5 monospace`;

new EventSource("/news").onmessage = ({ data }: MessageEvent<string>) => {
  const news: News = JSON.parse(data);
  if (news.version && news.version !== version) location.reload();
  panel.textContent = news.problem;
  if (news.problem) document.body.append(panel);
  else panel.remove();
};
