import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

function findOnPath(program: string) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
}

function downloadBrowser() {
  if (!existsSync(chromium.executablePath()))
    execFileSync("playwright", ["install", "chromium"], { stdio: "inherit", shell: true });
  return chromium.executablePath();
}

/** The machine's Chromium, preferring the shell because it starts faster, or else Playwright's own build. */
export function browserOptions() {
  return {
    executablePath:
      process.env.CHROMIUM_PATH ?? findOnPath("chromium-headless-shell") ?? findOnPath("chromium") ?? downloadBrowser(),
    // Every name leads to this machine, custom domains included, so no test can reach anything else.
    args: ["--disable-gpu", "--disable-quic", "--font-render-hinting=none", "--host-resolver-rules=MAP * 127.0.0.1"],
  };
}
