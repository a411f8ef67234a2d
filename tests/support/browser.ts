import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import type axeCore from "axe-core";
import { type Person, startSharedWorld, startWorld, type World } from "./world";

export { expect };

export const WIDE = { width: 1280, height: 800 };
export const PHONE = { width: 375, height: 740 };

const FAULTS = /Content Security Policy|MISSING_MESSAGE|FORMATTING_ERROR|INVALID_MESSAGE/i;

export const test = base.extend<{ ownWorld: World }, { world: World }>({
  // Each worker has one deployment for all of its tests, under the rules in shared-world.ts.
  world: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const world = await startSharedWorld();
      await use(world);
      await world.close();
    },
    { scope: "worker", timeout: 120_000 },
  ],
  // For a test that changes something deployment-wide and cannot put it back.
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  async ownWorld({}, use) {
    const world = await startWorld();
    await use(world);
    await world.close();
  },
  // Any script error, missing message or refusal by the content security policy fails the test.
  async page({ page }, use) {
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (line) => FAULTS.test(line.text()) && problems.push(line.text()));
    await page.setViewportSize(WIDE);
    await use(page);
    expect(problems).toEqual([]);
  },
});

/** Opens a page as someone who has signed in already. */
export async function openAs(page: Page, person: Person, path = "/") {
  const cookies = person.cookie.split("; ").map((cookie) => {
    const [name = "", value = ""] = cookie.split("=");
    return { name, value, url: person.origin };
  });
  await page.context().addCookies(cookies);
  await open(page, person.origin + path);
}

/** Waits for the page's script too: a click before that does nothing. */
export async function open(page: Page, url: string) {
  await page.goto(url);
  await untilLive(page);
}

export async function reload(page: Page) {
  await page.reload();
  await untilLive(page);
}

/** Next adds its announcer in an effect. React marks the elements sooner, before any shortcut is listened for. */
export async function untilLive(page: Page) {
  await page.locator("next-route-announcer").waitFor({ state: "attached" });
}

export async function say(page: Page, text: string) {
  await page.getByRole("textbox", { name: "Message" }).fill(text);
  await page.getByRole("button", { name: "Send", exact: true }).click();
}

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

export const lastReply = (page: Page) => page.getByRole("article", { name: "Reply" }).last();

declare const axe: typeof axeCore;
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Dark mode changes only colours and the logo, so there axe runs only its rules on those. */
const RULES = { light: undefined, dark: ["color-contrast", "link-in-text-block", "image-alt", "link-name"] };

/** What axe finds serious. Loading it and describing what passed cost more than the rules, so each is kept to the least. */
export async function findViolations(page: Page, runOnly?: string[]) {
  if (await page.evaluate(() => typeof axe === "undefined")) await page.evaluate(`${AXE}; undefined`);
  const violations = await page.evaluate(
    async (runOnly) => (await axe.run({ runOnly, resultTypes: ["violations"] })).violations,
    runOnly,
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

/** The boxes around code, a formula, a reply's table and a diagram, none of which can be wrapped. */
const MAY_SCROLL = "pre, :has(> :is(pre, code, table):only-child), .scroll-box > section";

/** Whatever scrolls sideways and should not, and the count of main headings unless it is one. */
export function findLayoutFaults(page: Page) {
  return page.evaluate((mayScroll) => {
    const scrolls = (box: Element) =>
      box.scrollWidth > box.clientWidth &&
      (box === document.documentElement || /auto|scroll/.test(getComputedStyle(box).overflowX));
    const faults = [...document.querySelectorAll("*")]
      .filter((box) => scrolls(box) && !box.matches(mayScroll))
      .map((box) => `<${box.localName} class="${box.className}"> scrolls sideways`);
    const headings = [...document.querySelectorAll("h1")].filter((heading) => heading.checkVisibility());
    return headings.length === 1 ? faults : [...faults, `${headings.length} h1 headings`];
  }, MAY_SCROLL);
}

/**
 * Looks at the screen as it stands, wide and on a phone, light and dark: it has one h1, nothing scrolls sideways, and
 * axe finds nothing serious. With SCREENSHOT_DIR set, the four pictures are saved there.
 */
export async function checkScreen(page: Page, name: string) {
  const before = page.viewportSize() ?? WIDE;
  // The widget's frame allows no style element.
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("*, ::before, ::after { transition: none !important; animation: none !important }");
    document.adoptedStyleSheets.push(sheet);
  });
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    for (const [size, viewport] of Object.entries({ phone: PHONE, wide: WIDE })) {
      await page.setViewportSize(viewport);
      await expect.poll(() => findLayoutFaults(page), { message: `${name}, ${size}` }).toEqual([]);
      const folder = process.env.SCREENSHOT_DIR;
      if (folder) await page.screenshot({ path: join(folder, `${name}.${size}-${colorScheme}.png`) });
    }
    expect(await findViolations(page, RULES[colorScheme]), `${name}, ${colorScheme}`).toEqual([]);
  }
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(before);
}
