import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";

async function findExecutable() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  if (process.platform === "linux" && process.arch === "x64") {
    // This build comes inside its npm package, so nothing else has to be downloaded.
    return (await import("@sparticuz/chromium")).default.executablePath();
  }
  if (!existsSync(chromium.executablePath()))
    execFileSync("playwright", ["install", "chromium"], { stdio: "inherit", shell: true });
  return chromium.executablePath();
}

export async function browserOptions() {
  return {
    executablePath: await findExecutable(),
    // Every name leads to this machine, custom domains included, so no test can reach anything else.
    args: ["--disable-gpu", "--disable-quic", "--font-render-hinting=none", "--host-resolver-rules=MAP * 127.0.0.1"],
  };
}
