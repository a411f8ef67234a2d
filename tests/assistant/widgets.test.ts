import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import type { FrameConfig } from "@/lib/assistant/widgets/schema";
import { createAssistant, drawPhoto } from "@/tests/support/assistants";
import type { Client, Json } from "@/tests/support/client";
import { world } from "@/tests/support/shared-world";
import { addToolServer, equipAssistant } from "@/tests/support/tools";
import { createVisitor, createWidget, WIDGETS } from "@/tests/support/widgets";

async function arrange(brand?: Json) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const client = await agency.addClient(brand && { brand });
  return { ...agency, client, widget: await createWidget(agency.owner, { workspaceId: client.id }) };
}

async function openFrame(who: Client, id: string, query = "") {
  const reply = await who.get(`/embed/${id}${query}`);
  const config: FrameConfig = JSON.parse(/id="config">(.*?)<\/script>/.exec(reply.text)?.[1] ?? "null");
  const ancestors = /frame-ancestors ([^;]*)/.exec(String(reply.headers["content-security-policy"]))?.[1];
  return { ...reply, config, ancestors };
}

describe("an admin's widget", () => {
  test("belongs to its assistant's client, has a budget from the start, and is served from that client's host", async () => {
    const { owner, client, stranger } = await arrange();
    const assistant = await createAssistant(owner, { workspaceId: client.id, name: "Front desk" });
    const { status, body } = await owner.post(WIDGETS, { assistantId: assistant.id, origins: ["Example.com"] });
    expect([status, body]).toMatchObject([
      201,
      {
        name: "Front desk",
        workspaceId: client.id,
        origins: ["https://example.com", "https://www.example.com"],
        dailyBudget: { unit: "tokens", amount: 500_000 },
        toolIds: [],
        snippet: `<script src="${client.stranger.origin}/widget.js" data-widget="${body.id}" async></script>`,
      },
    ]);
    const own = await createWidget(owner);
    expect(own).toMatchObject({ workspaceId: owner.workspaceId, pageUrl: `${stranger.origin}/embed/${own.id}` });

    const first = await owner.must("GET", `${WIDGETS}?workspaceId=${client.id}&limit=1`);
    const second = await owner.must("GET", `${WIDGETS}?workspaceId=${client.id}&cursor=${first.nextCursor}`);
    expect([...first.items, ...second.items].map(({ name }) => name)).toEqual(["Concierge", "Front desk"]);
    expect((await owner.must("GET", `${WIDGETS}?assistantId=${assistant.id}`)).items).toEqual([body]);
  });

  test("changes only in what is given, and the audit log says in what", async () => {
    const { owner, widget, client } = await arrange();
    const { path, ...before } = widget;
    const changes = { isPaused: true, dailyBudget: { unit: "usd", amount: 2.5 } };
    const after = await owner.must("PATCH", path, { ...changes, greeting: " Hi\0 there\ud800 " });
    expect(after).toEqual({ ...before, ...changes, greeting: "Hi there\ufffd" });
    await owner.must("PATCH", path, changes);
    await owner.must("DELETE", path);
    const logged =
      await world.sql`select action, subject from audit_events where action like 'widget.%' and actor = ${owner.email} order by id`;
    expect(logged.map(({ action }) => action)).toEqual(["widget.created", "widget.changed", "widget.deleted"]);
    expect(logged[1].subject).toBe(`Concierge for ${client.name}: paused, daily budget, greeting`);
    expect((await owner.get(path)).status).toBe(404);
  });

  test("refuses what it cannot keep, names the field, and stays as it was", async () => {
    const { owner, widget, addClient } = await arrange();
    const rival = await addClient();
    const theirs = await createAssistant(owner, { workspaceId: rival.id });
    const refused: [Json, string][] = [
      [{ origins: ["example.com; script-src *"] }, "origins"],
      [{ origins: Array.from({ length: 21 }, (_, n) => `site${n}.example.com`) }, "origins"],
      [{ dailyBudget: null }, "dailyBudget"],
      [{ dailyBudget: { unit: "tokens", amount: 1.5 } }, "dailyBudget.amount"],
      [{ assistantId: theirs.id }, "assistantId"],
      [{ workspaceId: rival.id }, "workspaceId"],
    ];
    for (const [changes, field] of refused) {
      const { status, body } = await owner.patch(widget.path, { name: "Changed", ...changes });
      expect([status, body.details[0].field]).toEqual([400, field]);
    }
    expect(widget).toMatchObject(await owner.must("GET", widget.path));
    const across = { assistantId: theirs.id, workspaceId: widget.workspaceId, origins: [] };
    expect((await owner.post(WIDGETS, across)).body.error).toBe("This assistant belongs to another client.");
  });

  test("shows what its visitors have spent today", async () => {
    const { owner, widget, client } = await arrange();
    await world.addKey(owner);
    await (await createVisitor(client.stranger, widget)).chat("Hello");
    const [{ tokens }] =
      await world.sql`select sum(input_tokens + output_tokens)::int as tokens from usage_events where widget_id = ${widget.id}`;
    expect(tokens).toBeGreaterThan(0);
    expect((await owner.must("GET", widget.path)).spentToday).toBe(tokens);
  });

  test("opens to visitors only its assistant's working tools, and closes them when the assistant changes", async () => {
    const { owner } = await world.createAgency({ plan: "unlimited" });
    const { url } = await world.mcp.serve({
      tools: [{ name: "look_up", description: "Finds an order." }, { name: "refund" }],
    });
    const { server, assistant } = await equipAssistant(owner, { url }, "auto");
    await server.setPolicies({ refund: "off" });
    const widget = await createWidget(owner, { assistantId: assistant.id });
    const [lookUp, refund] = (await owner.must("GET", `${widget.path}/tools`)).tools;
    expect([lookUp, refund]).toMatchObject([
      { name: "look_up", description: "Finds an order.", serverName: "Orders", policy: "auto", problem: null },
      { name: "refund", problem: "This tool is switched off." },
    ]);
    const spare = await addToolServer(owner, { url, name: "Spare" });
    const [unlinked] = await world.sql`select id from tools where server_id = ${spare.id}`;
    const open = (...toolIds: string[]) => owner.patch(widget.path, { toolIds });

    expect([(await open(refund.id)).status, (await open(unlinked.id)).status]).toEqual([400, 404]);
    expect((await open(lookUp.id, lookUp.id)).body.toolIds).toEqual([lookUp.id]);
    await server.setPolicies({ look_up: "off" });
    expect((await open(lookUp.id)).status).toBe(200);
    const next = await createAssistant(owner, { toolServerIds: [server.id] });
    expect((await owner.must("PATCH", widget.path, { assistantId: next.id })).toolIds).toEqual([]);
  });
});

describe("the frame", () => {
  test("may be framed by the listed sites alone, or as a preview by its own, and sets no cookie", async () => {
    const { owner, widget, stranger } = await arrange();
    await owner.must("PATCH", widget.path, { origins: ["*.example.com, localhost:3000"] });
    const frame = await openFrame(stranger, widget.id);
    expect(frame.ancestors).toBe("https://*.example.com http://localhost:3000");
    expect(frame.headers["x-frame-options"] ?? frame.headers["set-cookie"]).toBeUndefined();
    expect(await openFrame(stranger, widget.id, "?preview=1")).toMatchObject({
      ancestors: "'self'",
      config: { isPreview: true },
    });
    await owner.must("PATCH", widget.path, { origins: [] });
    expect((await openFrame(stranger, widget.id)).ancestors).toBe("'none'");
  });

  test("wears its client's brand on every host that serves it, with pictures that need no session", async () => {
    const { owner, widget, client, stranger, name } = await arrange({ name: "Harbour Inn", primaryColor: "#aa3300" });
    await owner.must("PUT", `/api/admin/branding/logo?workspaceId=${client.id}`, await drawPhoto("navy"));
    await owner.must("PUT", `/api/admin/assistants/${widget.assistantId}/picture`, await drawPhoto());
    const clientLogo = (await client.stranger.get("/api/brand/logo")).text;
    for (const who of [stranger, client.stranger]) {
      const { text, config } = await openFrame(who, widget.id);
      expect(text).toContain("--accent:light-dark(#aa3300,");
      expect(text).not.toMatch(new RegExp(`livery|${name}`, "i"));
      expect(config.consentText).toContain("Harbour Inn");
      expect((await who.get(String(config.brand.logoUrl))).text).toBe(clientLogo);
      for (const url of [config.brand.iconUrl, config.assistant?.pictureUrl])
        expect((await who.get(String(url))).headers["content-type"]).toMatch(/^image\//);
    }
  });

  test("never falls back on the agency's name, logo or privacy policy, but in the agency's own widget", async () => {
    const { owner, stranger, name } = await world.createAgency({ plan: "unlimited" });
    const privacyUrl = "https://agency.example.com/privacy";
    await owner.must("PATCH", "/api/admin/branding", { privacyUrl });
    await owner.must("PUT", "/api/admin/branding/logo", await drawPhoto());
    const { id: workspaceId } = await owner.must("POST", "/api/admin/workspaces", { name: "Bakery" });
    const brandOf = async (given: Json) =>
      (await openFrame(stranger, (await createWidget(owner, given)).id)).config.brand;
    expect(await brandOf({ workspaceId })).toMatchObject({ name: "Bakery", logoUrl: null, privacyUrl: "" });
    expect(await brandOf({})).toMatchObject({ name, logoUrl: expect.any(String), privacyUrl });
  });

  test("keeps an admin's text as text, and outlives its assistant", async () => {
    const markup = `</title></script><!--"<b>$&`;
    const { owner, widget, stranger } = await arrange({ name: markup });
    await owner.must("PATCH", widget.path, { greeting: markup });
    await owner.must("DELETE", `/api/admin/assistants/${widget.assistantId}`);
    const { text, config } = await openFrame(stranger, widget.id);
    expect(text).not.toMatch(/<b>|<!--/);
    expect(config).toMatchObject({ greeting: markup, brand: { name: markup }, assistant: null });
  });

  test("is a page that says Not found on another client's host, and for a mistyped id", async () => {
    const { widget, client, addClient } = await arrange();
    const rival = (await addClient()).stranger;
    const replies = [
      rival.get(`/embed/${widget.id}`),
      ...[randomUUID(), "nonsense"].map((id) => client.stranger.get(`/embed/${id}`)),
    ];
    for (const reply of await Promise.all(replies))
      expect(reply).toMatchObject({ status: 404, text: expect.stringContaining("<h1") });
    const path = `/api/widgets/${widget.id}`;
    const others = await Promise.all([
      rival.get(`${path}/launcher`),
      rival.get(`${path}/pictures/icon`),
      rival.post(`${path}/visitors`),
    ]);
    expect(others.map(({ status }) => status)).toEqual([404, 404, 404]);
  });
});

test("the launcher is a module that any site can import, with readable text on a pale brand", async () => {
  const { owner, widget, client } = await arrange({ name: "Harbour Inn", primaryColor: "#ffffaa" });
  const settings = { side: "left", launcherLabel: 'Ask "us"', isPaused: true };
  await owner.must("PATCH", widget.path, settings);
  const { text, headers } = await client.stranger.get(`/api/widgets/${widget.id}/launcher`);
  expect(headers).toMatchObject({ "access-control-allow-origin": "*", "cache-control": "public, max-age=60" });
  expect((await import(`data:text/javascript;base64,${Buffer.from(text).toString("base64")}`)).default).toEqual({
    ...settings,
    origins: ["https://example.com"],
    lang: "en",
    dir: "ltr",
    title: "Chat with Harbour Inn",
    words: expect.objectContaining({ open: "Open chat" }),
    background: "#ffffaa",
    foreground: "#000000",
  });
});
