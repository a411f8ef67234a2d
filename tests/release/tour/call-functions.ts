import { randomUUID } from "node:crypto";
import { decodeJwt } from "jose";
import { Client, type Json, turnBody } from "@/tests/support/client";
import { describeShape } from "../support/describe-shape";
import { PAYERS } from "../support/start-stage";
import type { Tour } from "./start-tour";

const { model } = PAYERS.tenant;
const LIST_PRICE = { input: 2.5, output: 10 };
const partsOf = (text: string) => JSON.stringify([{ type: "text", text }]);

/** The Data API, as the server with its secret key and as the member under row security. */
function connect({ livery, made, call, refuse }: Tour) {
  const { SUPABASE_URL = "", SUPABASE_SECRET_KEY = "", SUPABASE_PUBLISHABLE_KEY = "" } = livery.project;
  const client = (headers: Record<string, string>) =>
    new Client(Number(new URL(SUPABASE_URL).port), "127.0.0.1", headers);
  const server = client({ apikey: SUPABASE_SECRET_KEY });
  const who = { p_tenant_id: made.tenantId, p_member_id: made.member.id };
  return {
    server,
    asMember: client({ apikey: SUPABASE_PUBLISHABLE_KEY, ...made.member.headers }),
    who,
    session: { ...who, p_session_id: decodeJwt(made.member.token).session_id },
    rpc: (name: string, args: object) => call(server, `POST /rest/v1/rpc/${name}`, args),
    refuseRpc: (name: string, args: object) => refuse(server, `POST /rest/v1/rpc/${name}`, args),
    describeCall: () => ({
      id: randomUUID(),
      keyId: made.keyId,
      keyScope: "tenant",
      keyStatus: "valid",
      attempt: 0,
      model,
      outcome: "ok",
      latencyMs: 40,
      inputTokens: 1000,
      cachedTokens: 200,
      cacheWriteTokens: 0,
      outputTokens: 50,
      reasoningTokens: 10,
      isEstimate: false,
      listPrice: LIST_PRICE,
    }),
  };
}

/** What a call left in the ledger, and whether its reservation is still held. These are noted exactly. */
async function noteLedger({ sql, note }: Tour, callId: string, reservationId: string) {
  const events = await sql`
    select purpose, model, key_scope, input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, outcome
    from usage_events where id = ${callId}`;
  const held = await sql`select from usage_reservations where id = ${reservationId}`;
  note("the ledger", { events: JSON.stringify(events), held: held.count });
}

export async function callChatFunctions(tour: Tour) {
  const { call, refuse, note, made, sql } = tour;
  const { server, asMember, who, session, rpc, refuseRpc, describeCall } = connect(tour);
  await call(made.admin, "PUT /api/admin/budgets", { unit: "usd", amount: 500 });
  const chat = { p_conversation_id: randomUUID() };
  const turn = (text: string, more = {}) => ({
    ...session,
    ...chat,
    p_title: "Through SQL",
    p_message_id: randomUUID(),
    p_parts: partsOf(text),
    p_reply_id: randomUUID(),
    p_environment: {},
    ...more,
  });
  const ending = ({ p_reply_id }: Json, text: string) => ({
    ...who,
    ...chat,
    p_workspace_id: made.workspaceId,
    p_reply_id,
    p_parts: partsOf(text),
    p_status: "complete",
    p_calls: [],
  });
  async function noteBranch() {
    const { messages } = await call(asMember, "POST /rest/v1/rpc/get_conversation", { p_id: chat.p_conversation_id });
    const describe = ({ role, status, parts, errorText, notice, inputTokens, outputTokens }: Json) =>
      [
        role,
        status,
        JSON.parse(parts).find(({ text }: Json) => text)?.text,
        errorText,
        notice,
        inputTokens,
        outputTokens,
      ].join();
    note("the branch on show", messages.map(describe).join(" | "));
  }

  // With the fewest arguments, through a checkpoint and a Stop.
  const first = turn("First.");
  const begun = await rpc("begin_turn", first);
  await rpc("begin_turn", { ...first, p_reply_id: randomUUID() });
  const replies = [{ tenantId: made.tenantId, conversationId: chat.p_conversation_id, id: first.p_reply_id }];
  const checkpoint = (text: string) => ({ p_replies: replies.map((reply) => ({ ...reply, parts: partsOf(text) })) });
  note("replies to stop", (await rpc("checkpoint_replies", checkpoint("So far"))).length);
  await rpc("get_reply", { ...session, ...chat });
  await rpc("request_stop", { ...session, ...chat });
  await rpc("checkpoint_replies", checkpoint("So far, more"));
  await rpc("finish_turn", { ...ending(first, "So far, more."), p_status: "stopped" });
  await rpc("get_reply", { ...session, ...chat, p_reply_id: first.p_reply_id });
  await rpc("get_reply", { ...session, ...chat });

  // With every argument. The forecast and the cached prompts are hints, so what they alone decide is left out.
  const { part } = await made.member.must("POST", "/api/attachments?name=sql.txt", "Attached through SQL.");
  const second = turn("Second.", {
    p_model: model,
    p_parent_id: first.p_reply_id,
    p_regenerate: false,
    p_append: true,
    p_workspace_id: made.workspaceId,
    p_attachment_ids: [part.url.split("/").at(-1)],
    p_environment: { deepseek: "deepseek-flash" },
    p_cached_prompt_ids: [begun.prompt.tenant.id],
    p_forecast: { model, outputTokens: 1024, otherInputTokens: 100, listPrice: LIST_PRICE },
  });
  const hinted = await server.must("POST", "/rest/v1/rpc/begin_turn", second);
  note("begin_turn with hints", { sent: describeShape(second), body: describeShape({ ...hinted, reserved: null }) });
  note("begin_turn with hints gives `reserved`", "reserved" in hinted);
  note("the history", hinted.history.map(({ role, status }: Json) => `${role} ${status}`).join(" | "));
  note("the first candidate", [hinted.candidates[0].model, hinted.prompt.workspace.body].join(" | "));
  const links = await sql`select from conversation_attachments where conversation_id = ${chat.p_conversation_id}`;
  note("attachments of the chat", links.count);
  const spent = describeCall();
  const whole = {
    ...ending(second, "The second reply."),
    p_calls: [spent],
    p_model: model,
    p_error_text: null,
    p_input_tokens: 1000,
    p_output_tokens: 50,
    p_reservation_id: second.p_reply_id,
    p_notice: "A notice.",
  };
  await rpc("finish_turn", whole);
  await rpc("finish_turn", whole);
  await noteLedger(tour, spent.id, second.p_reply_id);
  await noteBranch();

  const regenerated = turn("Second.", { p_message_id: second.p_message_id, p_regenerate: true });
  await rpc("begin_turn", regenerated);
  await rpc("finish_turn", { ...ending(regenerated, "Cut"), p_status: "failed", p_error_text: "It failed." });
  const withdrawn = turn("Refused.");
  await rpc("begin_turn", withdrawn);
  await rpc("withdraw_turn", { ...who, ...chat, p_reply_id: withdrawn.p_reply_id, p_error_text: "Refused." });
  await noteBranch();

  await refuseRpc("begin_turn", turn("Another text.", { p_message_id: first.p_message_id }));
  await refuseRpc("begin_turn", turn("Lost.", { p_parent_id: "no-such-reply" }));
  await refuseRpc("get_reply", { ...session, p_conversation_id: randomUUID() });
  await refuse(asMember, "POST /rest/v1/rpc/begin_turn", turn("Only the server may."));
  await call(asMember, `GET /rest/v1/messages?conversation_id=eq.${chat.p_conversation_id}`);
  await call(asMember, `GET /rest/v1/conversations?id=eq.${chat.p_conversation_id}`);

  // This reply is never finished, as when its server is killed.
  const orphan = turn("Left unfinished.", { p_conversation_id: randomUUID() });
  await rpc("begin_turn", orphan);
  const left = { tenantId: made.tenantId, conversationId: orphan.p_conversation_id, id: orphan.p_reply_id };
  await rpc("checkpoint_replies", { p_replies: [{ ...left, parts: partsOf("The last checkpoint") }] });
}

export async function callMeteringFunctions(tour: Tour) {
  const { call, refuse, made } = tour;
  const { who, rpc, describeCall } = connect(tour);
  const place = { p_workspace_id: made.workspaceId };
  await rpc("begin_call", { ...who, p_environment: {}, p_task: "titles" });
  await rpc("begin_call", { ...who, ...place, p_environment: {}, p_task: "chat", p_model: model });
  const actor = { p_tenant_id: made.tenantId, p_actor_id: made.member.id };
  await rpc("route_transcription", { ...actor, ...place, p_environment: {}, p_models: ["openai/gpt-transcribe"] });

  const reservation = (more = {}) => ({
    ...who,
    ...place,
    p_id: randomUUID(),
    p_purpose: "titles",
    p_model: model,
    p_key_scope: "tenant",
    p_input_tokens: 1000,
    p_output_tokens: 2000,
    ...more,
  });
  const held = reservation({ p_audio_seconds: 0, p_list_price: LIST_PRICE, p_calls: [], p_is_forecast: false });
  const spent = describeCall();
  await rpc("reserve_usage", held);
  await noteLedger(tour, spent.id, held.p_id);
  await rpc("renew_reservation", { p_tenant_id: made.tenantId, p_id: held.p_id });
  await rpc("record_usage", { ...who, ...place, p_purpose: "titles", p_calls: [spent], p_reservation_id: held.p_id });
  await noteLedger(tour, spent.id, held.p_id);
  await rpc("record_usage", { p_tenant_id: made.tenantId, p_purpose: "titles", p_calls: [describeCall()] });
  // Never settled, so that a recording holds a reservation.
  await rpc("reserve_usage", reservation({ p_list_price: LIST_PRICE }));

  const tight = await call(made.admin, "PUT /api/admin/budgets", {
    memberId: made.member.id,
    unit: "tokens",
    amount: 1,
  });
  await rpc("reserve_usage", reservation());
  await refuse(made.member, "POST /api/chat", turnBody("Over the budget.", { model }));
  await call(made.admin, "GET /api/admin/budgets");
  await call(made.member, "GET /api/usage");
  made.spentBudgetId = tight.id;
}
