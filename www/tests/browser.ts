/** `build.sh` finds Chromium, and passes it on in CHROMIUM. */
export const launchOptions = {
  executablePath: process.env.CHROMIUM,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};

/** The folder of the page under test. */
export const BUILT = new URL(process.env.EVENKEEL_QUICK ? "../../target/page/" : "../../dist/", import.meta.url);
export const PAGE = new URL("index.html", BUILT).href;
