import sharp from "sharp";
import { extracted, untilEnded } from "@/tests/support/claims";
import { makeWav } from "@/tests/support/media";
import { keyOf, PAYERS } from "../support/start-stage";
import type { Tour } from "./start-tour";

export async function summarize({ call, refuse, made, fake }: Tour) {
  const { admin, member } = made;
  await refuse(member, "GET /api/summaries");
  await call(admin, "PATCH /api/admin/features", { summaries: true });
  const written = await call(member, "POST /api/summaries", { title: "Written", text: "Bread rises." });
  made.summaryId = written.id;
  await call(member, `PATCH /api/summaries/${written.id}`, { text: "Bread rises. Yeast is why.", version: 1 });

  const { model } = PAYERS.tenant;
  function summarizeFrom(source: string, input: object) {
    fake.script(keyOf("tenant"), { text: `A summary of the ${source}.` });
    return call(member, "POST /api/summaries", { source, title: source, model, ...input });
  }
  const { id } = await summarizeFrom("text", { text: "A long text.", focus: "Baking" });
  await summarizeFrom("conversation", { conversationId: made.branched.id });
  await summarizeFrom("collection", { summaryIds: [written.id, id] });
  await call(member, `GET /api/summaries/sampling?model=${model}`);
  const frame = await sharp({ create: { width: 16, height: 16, channels: 3, background: "#2040c0" } })
    .jpeg()
    .toBuffer();
  await summarizeFrom("video", { durationSeconds: 2, frames: [{ seconds: 1, image: frame.toString("base64") }] });
  await call(member, "POST /api/summaries/transcribe", makeWav(1));
  await summarizeFrom("audio", { transcript: "Words that were spoken." });

  await call(member, "GET /api/summaries?limit=5");
  await call(member, `GET /api/summaries/${id}`);
  const spare = await member.must("POST", "/api/summaries", { text: "Spare." });
  await call(member, `POST /api/summaries/${spare.id}/claims/bulk`, { claims: [{ text: "One" }, { text: "Two" }] });
  await call(member, `DELETE /api/summaries/${spare.id}/claims`);
  await call(member, `DELETE /api/summaries/${spare.id}`);
}

export async function makeClaims({ call, made, fake }: Tour) {
  const { admin, member, summaryId } = made;
  const type = await call(member, "POST /api/glossary", { kind: "type", name: "Loaf", definition: "Baked dough" });
  await call(member, "POST /api/glossary", { kind: "object", name: "Rye", typeId: type.id });
  const relation = await call(member, "POST /api/glossary", { kind: "relation", name: "Feeds" });
  await call(member, `PUT /api/glossary/${type.id}`, { name: "Bread", definition: "Baked dough" });
  await call(member, `GET /api/glossary?summaryId=${summaryId}`);
  await call(member, `DELETE /api/glossary/${relation.id}`);

  const claims = `/api/summaries/${summaryId}/claims`;
  await call(admin, "PATCH /api/admin/models", { tasks: { chat: PAYERS.tenant.model } });
  fake.script(keyOf("tenant"), extracted({ text: "Bread rises.", confidence: 0.9 }));
  const { jobId } = await call(member, `POST ${claims}/extract`, { strategy: "sentence-based", maxClaims: 5 });
  const [extractedId] = (await untilEnded(member, jobId)).result.claimIds;
  await call(member, `GET /api/jobs/${jobId}`);
  await call(member, `GET ${claims}/extract`);

  const { id } = await call(member, `POST ${claims}`, {
    text: "Yeast is why.",
    gloss: [{ type: "typeRef", content: "Bread", refId: type.id }],
    parentClaimId: extractedId,
    textSpans: [{ sentenceIndex: 1, charStart: 13, charEnd: 26 }],
    claimerType: "author",
    confidence: 0.75,
    notes: "Added to the extracted claim.",
  });
  await call(member, `PUT /api/claims/${id}`, { confidence: 0.5 });
  const relate = (relationTypeId: string) =>
    call(member, `POST /api/claims/${id}/relations`, { targetClaimId: extractedId, relationTypeId, confidence: 1 });
  const { id: relationId } = await relate("supports");
  await call(member, `GET /api/claims/${id}/relations`);
  await call(member, `DELETE /api/claims/relations/${relationId}`);
  await relate("supports");
  await call(member, `GET /api/claims/${extractedId}`);
  await call(member, `GET ${claims}?includeSubclaims=true&minConfidence=0.1`);
  await call(member, `DELETE /api/claims/${(await member.must("POST", claims, { text: "Spare" })).id}`);
}
