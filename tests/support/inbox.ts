import type { Client, Json } from "./client";
import { createVisitor, createWidget } from "./widgets";
import { unique, type World } from "./world";

export const newAddress = () => `${unique("visitor")}@example.com`;

/** One visitor's chat, as they and as staff reach it. */
export function openChat(visitor: Client, staff: Client, id: string = crypto.randomUUID()) {
  const [path, inboxPath] = [`/api/conversations/${id}`, `/api/inbox/${id}`];
  return {
    id,
    visitor,
    path,
    inboxPath,
    handOff: (body: Json = {}) => visitor.must("POST", `${path}/handoff`, body),
    say: (text: string) => visitor.chat(text, { id }),
    reply: (text: string) => staff.must("POST", `${inboxPath}/messages`, { text }),
    inInbox: () => staff.must("GET", inboxPath),
    texts: async (): Promise<string[]> =>
      (await visitor.must("GET", path)).messages.map(({ parts }: Json) => parts[0]?.text),
  };
}

/** A client with a host, a manager and a widget. */
export async function setUpInbox(world: World, widgetFields: Json = {}) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const [{ key }, client] = await Promise.all([world.addKey(agency.owner), agency.addClient()]);
  const [manager, widget] = await Promise.all([
    client.addMember("manager"),
    createWidget(agency.owner, { workspaceId: client.id, ...widgetFields }),
  ]);
  const admit = (identity?: string) => createVisitor(client.stranger, widget, identity);
  return {
    ...agency,
    key,
    client,
    manager,
    widget,
    admit,
    /** A new chat that waits for a person, and that no model has seen. */
    async leaveMessage({ text = "Please call me.", ...contact }: Json = {}, visitor?: Client) {
      const chat = openChat(visitor ?? (await admit()), manager);
      await chat.handOff({ ...contact, message: { id: "left", text } });
      return chat;
    },
  };
}
