// Takes the manual's pictures from a fresh demo: all of them, or those named, as in `npm run pictures -- chat inbox`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { fillAgency } from "./fill-agency";
import { fillClient } from "./fill-client";
import { listScenes } from "./scenes";
import { startStage } from "./start-stage";
import { launchBrowser, takePicture } from "./take-picture";

const asked = process.argv.slice(2);
const browser = await launchBrowser();
const stage = await startStage();
try {
  await fillAgency(stage);
  const scenes = listScenes(stage, await fillClient(stage));
  for (const name of asked.length > 0 ? asked : Object.keys(scenes)) {
    const scene = scenes[name];
    if (!scene) throw new Error(`There is no picture "${name}". Choose from ${Object.keys(scenes).join(", ")}.`);
    const picture = await takePicture(browser, scene);
    writeFileSync(join(PROJECT_ROOT, "docs/images", `${name}.png`), picture);
    console.log(`${name}.png, ${Math.round(picture.length / 1000)} kB`);
  }
} finally {
  await browser.close();
  await stage.close();
}
