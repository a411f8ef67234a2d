import { expect, findLayoutFaults, findViolations, PHONE, test } from "../support/browser";

const WIDE_TEXT = "w".repeat(200);
const inBox = (content: string) => `<div class="box" style="overflow: auto">${content}</div>`;

test("the check of screens finds what it is there for", async ({ page }) => {
  await page.setViewportSize(PHONE);
  async function faultsOf(body: string) {
    await page.setContent(`<!doctype html><html lang="en"><title>Page</title>${body}</html>`);
    return findLayoutFaults(page);
  }
  expect(await faultsOf(`<h1>One</h1>${inBox(`<pre>${WIDE_TEXT}</pre>`)}`)).toEqual([]);
  expect(await faultsOf(`<h1>One</h1>${inBox(WIDE_TEXT)}`)).toEqual(['<div class="box"> scrolls sideways']);
  expect(await faultsOf(`<h1>${WIDE_TEXT}</h1>`)).toEqual(['<html class=""> scrolls sideways']);
  expect(await faultsOf("<h1>One</h1><h1>Two</h1>")).toEqual(["2 h1 headings"]);
  expect(await faultsOf("<h1 hidden>One</h1><button></button>")).toEqual(["0 h1 headings"]);
  expect(await findViolations(page)).toContainEqual(expect.stringMatching(/^button-name/));
});
