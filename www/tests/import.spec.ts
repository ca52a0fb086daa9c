import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { closes, expect, prices, test } from "./support.ts";

test("a semicolon, decimal-comma file: its dates are asked about, and a column is overridden", async ({
  app,
  page,
}) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({
    "fonds.csv": "Datum;Schluss;Mitte\n01.02.2023;1.200,50;7,25\n03.05.2023;1.210,50;7,50\n04.11.2023;1.220,50;7,75\n",
  });
  await expect(page.getByRole("alert")).toContainText("Day and month cannot be told apart");
  await app.click("Day first 1 Feb 2023 to 4 Nov 2023");
  await expect(app.legend).toContainText("1,220.5");

  await app.click("How fonds.csv was read");
  await expect(page.getByLabel("Separator")).toContainText("Auto: Semicolon");
  await expect(page.getByRole("dialog")).toContainText("2023-02-01 to 2023-11-04");
  await app.choose("Role of Mitte", "Close");
  await expect(page.getByLabel("Role of Schluss")).toHaveValue("series");
  await app.click("Close");
  await expect(app.legend).toContainText("7.75");
  await app.click("Undo");
  await expect(app.legend).toContainText("1,220.5");
});

test("repairs are shown with their lines", async ({ app, page }) => {
  await app.upload({ "a.csv": closes([10, 11, "12x4", 12]) });
  await app.click("1 note on repairs and oddities");
  await expect(page.getByRole("dialog")).toContainText("line 4 “2015-01-07,12x4”");
});

test("files come by picker, by drop and by paste, several at once", async ({ app, page }) => {
  await app.upload({ "AA.csv": prices(300), "BB.csv.gz": gzipSync(prices(400)) });
  await page.evaluate((text) => {
    const [dropped, pasted] = [new DataTransfer(), new DataTransfer()];
    dropped.items.add(new File([text], "CC.csv"));
    pasted.setData("text/plain", text.replaceAll(",", "\t"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer: dropped, bubbles: true }));
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData: pasted, bubbles: true }));
  }, prices(500));
  await expect(page.locator(".file-name")).toContainText([
    /AA.*300 bars/,
    /BB.*400 bars/,
    /CC.*500 bars/,
    /Pasted.*500 bars/,
  ]);
});

for (const kind of ["xlsx", "xls", "ods"]) {
  test(`an .${kind} workbook opens as it is shown, without its hidden sheet`, async ({ app, page }) => {
    await app.click("Remove Bayesian Kelly");
    const book = readFileSync(new URL(`../../tests/fixtures/workbooks/fund.${kind}`, import.meta.url));
    await app.upload({ [`fund.${kind}`]: book });
    await expect(app.legend).toContainText("102.125");
    await app.click(`How fund.${kind} was read`);
    await expect(page.getByRole("dialog")).toContainText("1.53%");
    await expect(page.getByRole("dialog")).toContainText("Old: left out, because the sheet is hidden");
  });
}

test("JSON candles are data, whether picked, dropped beside a workspace or pasted", async ({ app, page }) => {
  const candles = Array.from({ length: 30 }, (_, day) => [Date.UTC(2024, 0, day + 1), "70", "72", "69", "71.25", "9"]);
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "AA.json": JSON.stringify({ source: "evenkeel", data: candles }) });
  await expect(app.legend).toContainText("C 71.25");

  const saved = readFileSync(new URL("../../tests/fixtures/v1/workspace.json", import.meta.url), "utf8");
  await page.evaluate(
    ([list = "", saved = ""]) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([list], "BB.json"));
      dropped.items.add(new File([saved], "saved.json"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer: dropped, bubbles: true }));
    },
    [JSON.stringify(candles), saved],
  );
  const data = page.getByRole("region", { name: "Data" });
  await expect(data).toContainText(/made-up.*BB.*30 bars/);
  await expect(data).not.toContainText("saved.json");

  await page.evaluate(
    (list) => {
      const pasted = new DataTransfer();
      pasted.setData("text/plain", list);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData: pasted, bubbles: true }));
    },
    JSON.stringify(candles.slice(5)),
  );
  await expect(data).toContainText(/Pasted.*25 bars/);
});

test("a price of 0 is missing, unless the user says that it is real", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "a.csv": closes([50, 51, 0, 52, 53]) });
  await app.click("1 note on repairs and oddities");
  await expect(page.getByRole("dialog")).toContainText(/price of 0 for a missing one.*line 4.*4 bars/);
  await app.choose("A price of 0", "Real");
  await expect(page.getByRole("dialog")).toContainText("5 bars");
});

test("an import that makes no sense is refused with its cause", async ({ app, page }) => {
  await app.upload({ "ids.csv": "Time,Price\n7000000001,5\n7000000002,6\n" });
  await expect(page.getByRole("region", { name: "Data" })).toContainText("all its dates would be years ahead");
});

test("a long read shows progress and can be cancelled, and nothing is lost", async ({ app, page }) => {
  const profit = await app.figure("net_profit").textContent();
  await page.evaluate(() => {
    const chunk = new Blob(['"5 March 2020 10:00","1,000.5"\n'.repeat(100_000)]);
    const dropped = new DataTransfer();
    dropped.items.add(new File(["Date,Close\n", ...Array(100).fill(chunk)], "long.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer: dropped, bubbles: true }));
  });
  await expect(page.getByRole("progressbar", { name: "Reading long.csv" })).toBeVisible();
  await app.click("Cancel");
  await expect(page.getByRole("region", { name: "Data" })).not.toContainText("long.csv");
  await expect(app.figure("net_profit")).toHaveText(profit ?? "");
});

test("timeframe and time zone resample intraday bars", async ({ app, page }) => {
  const hours = Array.from(
    { length: 48 },
    (_, hour) => `${new Date(Date.UTC(2024, 0, 1, hour)).toISOString()},${hour + 1}`,
  );
  await app.upload({ "hourly.csv": `Time,Close\n${hours.join("\n")}` });
  await app.choose("Bar length", "1d");
  await expect(app.legend).toContainText("O 25H 48");
  await app.click("Chart settings");
  await page.getByLabel("Time zone").fill("America/New_York");
  await page.keyboard.press("Enter");
  await expect(app.legend).toContainText("O 30H 48");
});
