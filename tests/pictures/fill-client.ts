import { DEMO_AGENCIES } from "@/cli/demo/demo-agencies";
import { writePdf } from "@/cli/demo/write-pdf";
import type { Client } from "../support/client";
import { openChat } from "../support/inbox";
import { waitFor } from "../support/livery";
import { send } from "../support/send-turn";
import { createVisitor } from "../support/widgets";
import { buildDocx, paragraph, run } from "../support/word";
import { BOOKING, EXCHANGES } from "./replies";
import type { Stage } from "./start-stage";

/** The ids of what the pictures open. */
export type Subjects = Record<
  "guide" | "handbook" | "widget" | "plainChat" | "citingChat" | "toolChat" | "visitorChat",
  string
>;

const INSTRUCTIONS = `You help the front desk of {{brand}}.

Answer in two or three sentences that can be read out on the telephone. Put the price or the time first.

Never give a diagnosis. If a patient is in pain, offer the next emergency slot.`;

/** The fake provider names each of these chats after its message. */
const EARLIER_CHATS = [
  "Holiday opening notice",
  "Welcome letter for families",
  "Reply to a five-star review",
  "Aftercare for a filling",
  "Job advert for a hygienist",
  "Spring newsletter ideas",
];

async function findId(admin: Client, path: string, name: string): Promise<string> {
  const { items }: { items: { id: string; name: string }[] } = await admin.must("GET", path);
  const found = items.find((item) => item.name === name);
  if (!found) throw new Error(`The demo has no "${name}" in ${path}.`);
  return found.id;
}

async function addDocuments({ owner }: Stage, baseId: string): Promise<void> {
  const path = `/api/admin/knowledge/${baseId}`;
  const files = {
    "Aftercare leaflet.pdf": writePdf([{ heading: "After a filling", paragraphs: ["Wait two hours before eating."] }]),
    "New patient checklist.docx": buildDocx(
      paragraph(run("Ask for the medical history form and a list of medicines.")),
    ),
  };
  for (const [name, bytes] of Object.entries(files))
    await owner.must("POST", `${path}/files?name=${encodeURIComponent(name)}`, Buffer.from(bytes));
  await waitFor("indexing", async () => (await owner.must("GET", path)).pending === 0);
}

async function startChat({ member }: Stage, question: string, assistantId?: string): Promise<string> {
  const { id, status, text } = await send(member, question, { more: { assistantId } });
  if (status !== 200) throw new Error(`A chat was refused: ${text}`);
  await member.must("POST", `/api/conversations/${id}/title`);
  return id;
}

/** Gives the id of the chat that the manager has taken over. */
async function addVisitors({ manager }: Stage, widgetId: string): Promise<string> {
  const arrive = async (): Promise<ReturnType<typeof openChat>> =>
    openChat(await createVisitor(manager, { id: widgetId }), manager);
  const messages = {
    "parent@example.com": "Can I bring both children at once?",
    "commuter@example.com": "Please move my check-up to Friday.",
  };
  for (const [email, text] of Object.entries(messages))
    await (await arrive()).handOff({ email, message: { id: "left", text } });
  const chat = await arrive();
  await chat.say(EXCHANGES.insurance.question);
  await chat.handOff({ email: "patient@example.com" });
  await chat.reply("Hello! Yes, we can. Bring your insurance card, and we will send them an estimate first.");
  await chat.say("Great. Do you have time on Thursday?");
  return chat.id;
}

/** Gives Harbour Dental more documents, chats and visitors than the demo has. */
export async function fillClient(stage: Stage): Promise<Subjects> {
  const { owner } = stage;
  const findAssistant = (name: string): Promise<string> => findId(owner, "/api/admin/assistants", name);
  const guide = await findAssistant("Practice guide");
  const handbook = await findId(owner, "/api/admin/knowledge", "Practice handbook");
  const widget = await findId(owner, "/api/admin/widgets", "Practice website");
  const mark = DEMO_AGENCIES.find(({ client }) => client)?.client?.mark ?? "";
  for (const id of [guide, await findAssistant("Website assistant")])
    await owner.must("PUT", `/api/admin/assistants/${id}/picture`, Buffer.from(mark));
  await owner.must("PATCH", `/api/admin/assistants/${guide}`, {
    description: "Answers from the handbook and the price list.",
    instructions: INSTRUCTIONS,
  });
  await addDocuments(stage, handbook);
  for (const question of EARLIER_CHATS) await startChat(stage, question);
  return {
    guide,
    handbook,
    widget,
    toolChat: await startChat(stage, BOOKING.question, await findAssistant("Receptionist")),
    citingChat: await startChat(stage, EXCHANGES.cancellation.question, guide),
    plainChat: await startChat(stage, EXCHANGES.reminders.question),
    visitorChat: await addVisitors(stage, widget),
  };
}
