import { randomUUID } from "node:crypto";
import sharp from "sharp";
import { type Json, turnBody } from "@/tests/support/client";
import { waitFor } from "@/tests/support/livery";
import { keyOf, PAYERS } from "../support/start-stage";
import type { Tour } from "./start-tour";

const { model } = PAYERS.tenant;
const AWKWARD = "NUL \u0000, a lone \ud83d, \u2028, 👩‍👩‍👧, עברית, a \\ and a '";

export async function chat({ call, refuse, send, made, fake, note }: Tour) {
  const { member } = made;
  async function say(text: string, { id = randomUUID() as string, files = [] as Json[], ...more }: Json = {}) {
    const body = { ...turnBody(text, { id, model }), ...more };
    body.message.parts.push(...files);
    const { chunks } = await call(member, "POST /api/chat", body);
    return { id, body, replyId: chunks[0].messageId as string };
  }

  for (const [scope, payer] of Object.entries(PAYERS)) {
    await say(`Ask the key of the ${scope}.`, { model: payer.model });
    note(`the key of the ${scope}`, fake.requests(keyOf(scope)).at(-1)?.messages);
  }

  // One chat with files, a second reply to its first message, and an edit of its second.
  const background = "#c02040";
  const picture = await sharp({ create: { width: 16, height: 16, channels: 3, background } })
    .png()
    .toBuffer();
  const files = [
    (await call(member, "POST /api/attachments?name=notes.txt", "The oven is at 230 °C.")).part,
    (await call(member, "POST /api/attachments?name=red.png", picture)).part,
    { type: "file", url: `data:text/plain;base64,${btoa("Rye needs longer.")}`, filename: "inline.txt" },
  ];
  // The first release gave no image its size, so its programs send none.
  delete files[1].size;
  await call(member, `GET ${files[0].url}`);
  await call(member, "POST /api/attachments?name=unsent.txt&encoding=windows-1252", "Never sent.");
  const first = await say("Read these.", { files: files.slice(0, 2) });
  const { id } = first;
  await call(member, "POST /api/chat", first.body);
  const again = await call(member, "POST /api/chat", { ...first.body, trigger: "regenerate-message" });
  const parentId = again.chunks[0].messageId;
  const replaced = await say("The first wording.", { id, parentId, append: true });
  const edited = await say("The second wording.", { id, parentId, files: files.slice(2) });
  made.branched = { id, replyId: edited.replyId, otherBranch: replaced.body.message.id };

  fake.script(keyOf("workspace"), { reasoning: "Let me think.", text: "I have thought." });
  await say("Think first.", { model: PAYERS.workspace.model, workspaceId: made.workspaceId });
  await say(AWKWARD);
  fake.script(keyOf("tenant"), { fail: "bad_request" });
  await say("This one fails.");
  fake.script(keyOf("tenant"), { text: "Half of an answer", breakAfter: 2, breakWith: "error", fail: "server_error" });
  await say("This one breaks off.");

  // The provider holds its reply until after the Stop, so the text is the same in every run.
  const hold = Promise.withResolvers<void>();
  fake.script(keyOf("tenant"), { text: "Begun and never ended", holdAfter: { tokens: 1, until: hold.promise } });
  const running = await member.startChat("This one is stopped.", { model });
  await waitFor("the first word", () => running.soFar().reply);
  const resumed = await member.open("GET", `/api/chat/${running.id}/stream`);
  await call(member, `POST /api/chat/${running.id}/stop`);
  await send({ open: async () => resumed } as never, `GET /api/chat/${running.id}/stream`);
  await running.ended;
  hold.resolve();
  await call(member, `GET /api/chat/${running.id}/stream`);
  await call(member, `GET /api/conversations/${running.id}`);

  await refuse(member, "POST /api/chat", turnBody(" "));
  await refuse(member, "POST /api/chat", turnBody("Hello.", { model: "cohere/command-a" }));
  await refuse(made.admin, "POST /api/chat", turnBody("Not mine.", { id }));
}

export async function manageConversations({ call, refuse, made }: Tour) {
  const { member, branched } = made;
  const path = `/api/conversations/${branched.id}`;
  await call(member, `PUT ${path}/rating`, { messageId: branched.replyId, rating: "up" });
  await call(member, `PATCH ${path}`, { branch: branched.otherBranch });
  await call(member, `PATCH ${path}`, { title: "Branched", isPinned: true, branch: branched.replyId });
  await call(member, `GET ${path}`);
  await call(member, `GET ${path}/export?format=json`);
  await call(member, `GET ${path}/export?format=md`);
  await refuse(made.admin, `GET ${path}`);
  await call(member, "GET /api/conversations?limit=3");
  await call(member, "GET /api/conversations/search?q=wording");

  const { id } = await member.chat("To be deleted.", { model });
  await call(member, `POST /api/conversations/${id}/title`);
  await call(member, `DELETE /api/conversations/${id}`);
}

export async function useOpenAiApi({ call, refuse, made, fake }: Tour) {
  const { member, workspaceId } = made;
  made.apiToken = (await call(member, "POST /api/tokens", { name: "Kept", workspaceId, expiresInDays: null })).token;
  const revoked = await call(member, "POST /api/tokens", { name: "Revoked", expiresInDays: 30 });
  const program = member.withToken(made.apiToken);
  const request = { model, messages: [{ role: "user", content: "Hello there." }] };
  await call(program, "GET /v1/models");
  await call(program, `GET /v1/models/${model}`);
  await call(program, "POST /v1/chat/completions", { ...request, temperature: 0.5, max_tokens: 100 });
  await call(program, "POST /v1/chat/completions", {
    ...request,
    stream: true,
    stream_options: { include_usage: true },
  });
  fake.script(keyOf("workspace"), { toolCalls: [{ name: "weigh", input: { grams: 500 } }] });
  const tools = [{ type: "function", function: { name: "weigh", parameters: { type: "object" } } }];
  await call(program, "POST /v1/chat/completions", { ...request, model: PAYERS.workspace.model, tools });
  await refuse(program, "POST /v1/chat/completions", { model, messages: [] });
  await refuse(program, "GET /v1/nothing");
  await call(member, "GET /api/tokens");
  await call(member, `DELETE /api/tokens/${revoked.id}`);
  await refuse(member.withToken(revoked.token), "GET /v1/models");
}
