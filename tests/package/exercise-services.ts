import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect } from "@playwright/test";
import sharp from "sharp";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { listenOnLoopback } from "@/supabase/embedded/listen-on-loopback";
import { startFakeKms } from "../support/fake-kms";
import { startFakeStripe } from "../support/fake-stripe";
import { createBase } from "../support/knowledge";
import { type Env, waitFor } from "../support/livery";
import { startRedis } from "../support/redis";
import { addToolServer } from "../support/tools";
import { startWorld } from "../support/world";
import type { installPackage } from "./install-package";

type Site = Awaited<ReturnType<typeof installPackage>>;

async function startCollector() {
  const received: string[] = [];
  const server = createServer(async (request, response) => {
    received.push(await text(request));
    response.end("{}");
  });
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${await listenOnLoopback(server)}` };
  return { env, received, close: () => void server.close() };
}

/** Uses once each part whose library is loaded late, since the package holds only the files that tracing found. */
export async function exerciseServices(site: Site) {
  await using cleanup = new AsyncDisposableStack();
  const keep = <Part extends { close(): unknown }>(part: Part) =>
    cleanup.adopt(part, async () => void (await part.close()));
  const [kms, redis] = [keep(await startFakeKms()), keep(await startRedis())];
  const [stripe, collector] = [keep(await startFakeStripe()), keep(await startCollector())];
  const services = { ...kms.env, ...redis.tcp, ...stripe.env, ...collector.env, LIVERY_WORKER: "false" };
  const world = keep(await startWorld(services, { run: site.direct }));
  const worker = site.direct(["worker"], world.livery.env);
  keep({ close: () => worker.child.kill() && worker.exited });
  async function run(args: string[], env: Env = {}) {
    const { code, output } = await site.direct(args, { ...world.livery.env, ...env }).exited;
    expect(code, output).toBe(0);
    return output;
  }

  const { owner, hostname, stranger } = await world.createAgency({ name: "Iris" });
  await world.addKey(owner);
  expect((await owner.chat("Hello")).reply).toBe("Echo: Hello");
  expect(kms.calls).not.toEqual([]);
  expect(await redis.call("dbsize")).toBeGreaterThan(0);

  await owner.must("POST", "/api/admin/invitations", { email: "new@iris.test", role: "member" });
  expect((await world.mailbox.take("new@iris.test")).link).toContain("/join/");

  const plan = { name: "Studio", monthlyPriceUsd: 99, stripePriceId: stripe.addMonthlyPrice(99) };
  await world.operator.must("POST", "/api/operator/plans", plan);

  const mcp = await world.mcp.serve({ tools: [{ name: "find_order" }] });
  expect((await addToolServer(owner, { url: mcp.url })).tools).toMatchObject([{ name: "find_order" }]);

  const heic = readFileSync(join(PROJECT_ROOT, "tests/support/files/red-blue.heic"));
  const photo = await owner.post("/api/attachments", heic);
  expect(photo.body.part, photo.text).toMatchObject({ mediaType: "image/jpeg" });
  const icon = await (await stranger.open("GET", "/api/brand/app-icon")).body.arrayBuffer();
  expect(await sharp(icon).metadata()).toMatchObject({ width: 512 });

  const base = await createBase(owner);
  await base.upload("fees.csv", Buffer.from("Service,Fee\nMooring,12\n"));
  expect(await base.search("mooring")).toMatchObject([{ title: "fees.csv" }]);

  const { token } = await owner.must("POST", "/api/tokens", { name: "Git", purpose: "prompts" });
  await run(["prompts", "pull", "--site", `http://${hostname}:${world.port}`, "--token", token]);
  expect(readdirSync(join(site.folder, "prompts"))).not.toEqual([]);

  const { output: report } = await site.direct(["doctor"], world.livery.env).exited;
  for (const name of ["Master key", "Redis", "Mail", "Stripe plans"])
    expect(report).toMatch(new RegExp(`^ok +${name}`, "m"));

  await run(["backup", "services.backup"]);
  const restored = { LIVERY_DATA_DIR: join(site.folder, "restored") };
  await run(["restore", "services.backup"], restored);
  await run(["keys", "verify"], restored);

  await waitFor("a span", () => collector.received.some((body) => body.includes("/api/chat")));
  expect(world.livery.output() + worker.output()).not.toMatch(/Cannot find|ENOENT|"level":"error"/);
}
