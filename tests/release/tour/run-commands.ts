import { globSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeDataDir } from "@/tests/support/livery";
import { PASSWORD } from "../support/start-stage";
import type { Tour } from "./start-tour";

export async function runCommands({ command, note, stranger, made }: Tour) {
  const folder = makeDataDir();
  async function run(line: string, args: string[] = [], env = {}) {
    const { code, output } = await command([...line.split(" "), ...args], env);
    note(`livery ${line}`, { code });
    if (code) throw new Error(`livery ${line} exited with ${code}: ${output}`);
    return output;
  }

  async function keepPromptsInGit() {
    const prompts = join(folder, "prompts");
    const site = ["--site", stranger.origin, "--email", made.admin.email, "--password", PASSWORD, "--dir", prompts];
    await run("prompts pull", [...site, "--force"]);
    const files = globSync("**/*.*", { cwd: prompts }).sort();
    note("the pulled files", files);
    const prompt = join(prompts, files.find((file) => file.endsWith(".md")) as string);
    writeFileSync(prompt, `${readFileSync(prompt, "utf8")}\nBe kind.\n`);
    const env = { LIVERY_SITE: stranger.origin, LIVERY_EMAIL: made.admin.email, LIVERY_PASSWORD: PASSWORD };
    await run("prompts eval", ["--dir", prompts], env);
    await run("prompts push", [...site, "--note", "From Git", "--override", "A test"]);
    note("the commands", (await run("help")).match(/(?<=^ {2})[\w-]+( [a-z]+\b(?= ))?|--[\w-]+/gm));
  }
  async function operate() {
    await run("migrate");
    await run("doctor");
    await run("keys rotate");
    await run("backup", [join(folder, "new.backup")]);
    await run("jobs run delete-idle-chats");
  }
  try {
    await Promise.all([keepPromptsInGit(), operate()]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
