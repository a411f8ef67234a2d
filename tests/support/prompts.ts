import type { Client } from "./client";
import type { RecordedRequest } from "./fake-provider/types";
import { waitFor } from "./livery";
import type { World } from "./world";

export const PROMPT = "/api/admin/prompt";
export const GOOD = "Refunds take 30 days.";
export const BAD = "Refunds are instant.";
export const REFUNDS = { name: "Refunds", input: "How long?", checks: [{ type: "contains", value: "30 DAYS" }] };

/** A model that recites its system prompt, and as a judge passes a reply that holds the rubric's words. */
export function recite({ system, messages }: RecordedRequest) {
  if (!system.startsWith("You grade")) return system || "I have no instructions.";
  const { rubric, reply } = JSON.parse(messages[0]?.text ?? "");
  if (rubric === "ramble") return "Hard to say.";
  return `\`\`\`json\n${JSON.stringify({ reason: "Compared.", pass: reply.includes(rubric) })}\n\`\`\``;
}

export async function createRecitingAgency(world: World) {
  const agency = await world.createAgency();
  const { key } = await world.addKey(agency.owner, "openai", { behaviour: { answer: recite } });
  return { ...agency, key };
}

export function awaitRun(admin: Client, id: string) {
  return waitFor("the run to end", async () => {
    const run = await admin.must("GET", `${PROMPT}/runs/${id}`);
    return run.status !== "running" && run;
  });
}

export async function runSet(admin: Client, body: object) {
  return awaitRun(admin, (await admin.must("POST", `${PROMPT}/runs`, body)).id);
}
