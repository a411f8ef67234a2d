import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, chromium, type Frame } from "@playwright/test";
import { WIDE } from "../../support/browser";
import type { Client } from "../../support/client";
import { ask, chatFrame, launcher, messageBox, pageWith } from "../../support/client-website";
import { browserOptions } from "../../support/find-browser";
import { createWidget } from "../../support/widgets";
import { ms, table } from "../support/format";
import { interleave } from "../support/interleave";
import type { Rig } from "../support/start-rig";
import { median, percentile, sum } from "../support/statistics";

export const title = "The widget";

const REPLIES = 25;
/** As over a real network, the script comes after the page has been drawn. */
const SCRIPT_DELAY_MS = 300;

/** Strings, because the TypeScript loader adds helpers to functions. */
const OBSERVE_SHIFT = `
  window.shift = 0;
  new PerformanceObserver((list) => { for (const e of list.getEntries()) shift += e.value; })
    .observe({ type: "layout-shift", buffered: true });`;
const untilShown = (text: string) => `new Promise((done) => {
  const look = () => document.body.textContent.includes(${JSON.stringify(text)}) ? done() : requestAnimationFrame(look);
  look();
})`;

/** A first visit. `takeFetched` describes what has come from the widget's host since it was last called. */
async function visit(browser: Browser, url: string) {
  const page = await browser.newPage({ viewport: WIDE });
  await page.addInitScript(OBSERVE_SHIFT);
  await page.route("**/widget.js", (route) => sleep(SCRIPT_DELAY_MS).then(() => route.continue()));
  const fetched: Promise<{ url: string; bytes: number }>[] = [];
  page.on("requestfinished", (request) => {
    if (request.url().startsWith(new URL(url).origin)) return;
    fetched.push(request.sizes().then(({ responseBodySize }) => ({ url: request.url(), bytes: responseBodySize })));
  });
  await page.goto(url, { waitUntil: "networkidle" });
  return {
    page,
    takeFetched: () => Promise.all(fetched.splice(0)),
    readShift: async () => (await page.evaluate<number>("shift")).toFixed(4),
  };
}

const describe = (fetched: { bytes: number }[]) =>
  `${(sum(fetched.map(({ bytes }) => bytes)) / 1000).toFixed(2)} kB, ${fetched.length} ${fetched.length === 1 ? "request" : "requests"}`;

/** From the start of staff's request until its words are in the visitor's frame. */
async function timeReply(frame: Frame, staff: Client, conversationId: string) {
  // Replies that followed each other at once would always meet the server's check at the same point of its round.
  await sleep(1000 + Math.random() * 1000);
  const text = crypto.randomUUID();
  const started = performance.now();
  await staff.must("POST", `/api/inbox/${conversationId}/messages`, { text });
  await frame.evaluate(untilShown(text));
  return performance.now() - started;
}

export async function measure({ world, addKey }: Rig, cleanup: AsyncDisposableStack) {
  const { owner } = await world.createAgency();
  await addKey(owner, "openai");
  const { website } = world;
  const { snippet, inlineSnippet } = await createWidget(owner, { origins: [website.url] });
  const below = "<p>Text below the chat.</p>";
  website.serve({
    "/": pageWith(snippet + below),
    "/inline": pageWith(inlineSnippet + below),
  });
  const browser = cleanup.adopt(await chromium.launch(browserOptions()), (launched) => launched.close());
  const shiftOf = async (path: string) => (await visit(browser, website.url + path)).readShift();

  const { page, takeFetched, readShift } = await visit(browser, website.url);
  const closed = await takeFetched();
  await launcher(page).click();
  await messageBox(page).waitFor();
  await page.waitForTimeout(1000);
  const loading = table(
    ["", "Measured"],
    [
      ["The loader", describe(closed.filter(({ url }) => url.endsWith("/widget.js")))],
      ["All else before the bubble is opened", describe(closed.filter(({ url }) => !url.endsWith("/widget.js")))],
      ["The whole frame, once opened", describe(await takeFetched())],
      ["Layout shift, loading and opening the bubble", await readShift()],
      ["Layout shift, inline", await shiftOf("/inline")],
    ],
  );

  await ask(page, "Is anyone there?");
  await chatFrame(page).getByRole("button", { name: "Good reply" }).waitFor();
  await chatFrame(page).getByRole("button", { name: "Talk to a person" }).click();
  await chatFrame(page).getByRole("button", { name: "Ask for a person" }).click();
  await chatFrame(page).getByText("Waiting for a person").first().waitFor();
  const [{ id }] = (await owner.must("GET", "/api/inbox")).conversations;
  const second = cleanup.adopt(await world.startInstance(), (instance) => instance.close());
  const frame = page.frames()[1] as Frame;
  const ways = [
    { name: "Through the visitor's instance", staff: owner },
    { name: "Through another instance", staff: second.connect(owner) },
  ];
  const timed = await interleave(ways, { rounds: REPLIES, seconds: 150 }, ({ staff }) => timeReply(frame, staff, id));
  const replies = table(
    ["A staff reply appears", "Median", "Slowest", "Samples"],
    timed.map(({ subject, samples }) => [
      subject.name,
      ms(median(samples)),
      ms(percentile(samples, 100)),
      String(samples.length),
    ]),
  );
  return `${loading}\n\n${replies}`;
}
