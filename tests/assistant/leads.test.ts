import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import type { Json } from "@/tests/support/client";
import { setUpInbox } from "@/tests/support/inbox";
import { world } from "@/tests/support/shared-world";
import { addWebhook } from "@/tests/support/webhooks";

const FORM = "/api/visitor/lead";

test("a form opens the chat, keeps the consent as it was shown, and can be corrected", async () => {
  const { admit, leaveMessage, manager, owner, client, widget } = await setUpInbox(world, { leadForm: "before" });
  const hook = await addWebhook(world, owner, { events: ["lead.created"] });
  const visitor = await admit();
  const lead = { name: "A visitor", email: " Buyer@Example.COM ", phone: "+44 20 7946 0000", consent: true };
  expect((await visitor.post(FORM, { ...lead, consent: false })).body.details).toMatchObject([{ field: "consent" }]);
  expect((await visitor.chat("Hello")).status).toBe(403);
  await Promise.all([visitor.must("POST", FORM, lead), visitor.must("POST", FORM, lead)]);
  expect((await visitor.chat("Hello")).status).toBe(200);

  const leads = async (): Promise<Json[]> => (await manager.must("GET", "/api/leads")).items;
  const [{ id, consentText }] = await leads();
  expect((await client.stranger.get(`/embed/${widget.id}`)).text).toContain(`"consentText":"${consentText}"`);
  await owner.must("PATCH", widget.path, { consentText: "New words." });
  const chat = await leaveMessage({ email: "other@example.com" }, visitor);
  const kept = { id, source: "form", email: "buyer@example.com", phone: lead.phone, consentText };
  expect(await leads()).toMatchObject([{ ...kept, conversationId: chat.id }]);
  expect(await hook.deliveries()).toHaveLength(1);
  await expect.poll(hook.events).toMatchObject([{ type: "lead.created", data: { ...kept, widgetId: widget.id } }]);

  await visitor.must("POST", FORM, { email: "right@example.com", consent: true });
  expect(await leads()).toMatchObject([{ id, name: lead.name, email: "right@example.com", consentText: "New words." }]);
  expect(await hook.deliveries()).toHaveLength(2);

  await manager.must("DELETE", `/api/leads/${id}`);
  expect(await leads()).toEqual([]);
  expect((await owner.get("/api/admin/audit")).text).not.toContain("right@example.com");
  await owner.must("PATCH", widget.path, { leadForm: "off" });
  expect((await visitor.post(FORM, lead)).status).toBe(403);
});

test("the CSV has every lead once, and a spreadsheet runs nothing in it", async () => {
  const { leaveMessage, manager, id, client, widget } = await setUpInbox(world);
  await world.sql`
    with made as (
      insert into visitors (id, tenant_id, workspace_id, widget_id)
      select gen_random_uuid(), ${id}, ${client.id}, ${widget.id} from generate_series(1, 1100) returning *)
    insert into leads (tenant_id, workspace_id, visitor_id, widget_id, source, email, created_at)
    select tenant_id, workspace_id, id, widget_id, 'form', id || '@example.com', now() from made`;
  await leaveMessage({ name: '=SUM(1,"2")', email: "formula@example.com" });
  const read = async (query = ""): Promise<Json[]> =>
    parse((await manager.get(`/api/leads/export${query}`)).text, { bom: true, columns: true });

  const rows = await read();
  expect([rows.length, new Set(rows.map(({ email }) => email)).size]).toEqual([1101, 1101]);
  expect(await read("?q=formula")).toMatchObject([{ name: `'=SUM(1,"2")`, source: "handoff", consent: "" }]);
});
