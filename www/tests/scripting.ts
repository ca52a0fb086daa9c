import { type App, closes } from "./support.ts";

export const pine = (title: string, ...lines: string[]) =>
  ["//@version=6", `indicator("${title}")`, ...lines, ""].join("\n");

export const code = (app: App) => app.page.getByRole("textbox", { name: "Script", exact: true });
export const panel = (app: App) => app.page.getByRole("region", { name: "Script editor" });
export const card = (app: App, title: string) => app.page.getByRole("region", { name: title, exact: true });
export const errors = (app: App) => app.page.getByRole("list", { name: "Errors" });

/** The last value of a plot, as the legend has it. */
export const latest = (app: App, label: string) => async () => {
  const text = (await app.page.locator(".legend").allTextContents()).join(" ");
  return Number(new RegExp(`${label} ?([\\d.]+)`).exec(text)?.[1]);
};

export async function withOwnData(app: App) {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": closes([10, 20, 40, 80, 160]) });
}

export async function paste(app: App, text: string) {
  await app.page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

export async function write(app: App, text: string, runs = true) {
  await code(app).press("ControlOrMeta+a");
  await app.page.keyboard.insertText(text);
  if (runs) await code(app).press("Control+Enter");
}
