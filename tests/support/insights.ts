import { createAssistant } from "./assistants";
import type { ChatOptions, Client, Json } from "./client";
import { createBase } from "./knowledge";
import { createVisitor, createWidget } from "./widgets";
import type { World } from "./world";

export const INSIGHTS = "/api/admin/insights";
export const QUESTIONS = `${INSIGHTS}/questions`;

type Turn = { id: string; chunks: Json[] };

export const rate = (who: Client, { id, chunks }: Turn, rating: string | null) =>
  who.must("PUT", `/api/conversations/${id}/rating`, { messageId: chunks[0].messageId, rating });

export const handOff = (visitor: Client, { id }: { id: string }, given: Json = {}) =>
  visitor.must("POST", `/api/conversations/${id}/handoff`, given);

export const listQuestions = async (who: Client, query = ""): Promise<Json[]> =>
  (await who.must("GET", `${QUESTIONS}?${query}`)).items;

/** A client whose assistant has a little knowledge and a widget. */
export async function setUpBakery(world: World) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  const [{ key }, client] = await Promise.all([world.addKey(owner), agency.addClient({ name: "Corner Bakery" })]);
  const workspaceId = client.id;
  const base = await createBase(owner, { workspaceId });
  await base.add({ title: "Bread", text: "Our rye loaf costs 4 euros." });
  const fields = { workspaceId, knowledgeBaseIds: [base.id], model: "openai/gpt-4o" };
  const assistant = await createAssistant(owner, fields);
  const widget = await createWidget(owner, { assistantId: assistant.id });
  const admit = () => createVisitor(agency.stranger, widget);
  /** The fake provider's usual echo would cite the passages that it was given. */
  function askInVain(who: Client, text: string, options?: ChatOptions) {
    world.fake.script(key, { text: "I do not know." });
    return who.chat(text, options);
  }
  return { agency, owner, key, client, base, assistant, askInVain, admit, visitor: await admit() };
}
