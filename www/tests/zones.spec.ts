import { expect, test } from "./support.ts";

test("a time zone is found and suggested by its city's present name, and found by its old one", async ({
  app,
  page,
}) => {
  await app.click("Chart settings");
  const field = page.getByLabel("Time zone");
  const zones = {
    Kolkata: "Asia/Kolkata",
    kyiv: "Europe/Kyiv",
    "Ho Chi Minh": "Asia/Ho_Chi_Minh",
    Kathmandu: "Asia/Kathmandu",
    "São Paulo": "America/Sao_Paulo",
    Calcutta: "Asia/Calcutta",
  };
  for (const [city, zone] of Object.entries(zones)) {
    await field.fill(city);
    await field.blur();
    await app.settled();
    await expect(field).toHaveValue(zone);
    await expect(page.locator(`datalist option[value="${zone}"]`)).toBeAttached();
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});
