import { type ChatOptions, type Client, type Json, readUiStream, turnBody } from "./client";
import type { Vendor } from "./fake-provider";
import type { World } from "./world";

/** An agency with a key, and the chat calls that its provider has got. */
export async function setUpChat(world: World, vendor: Vendor = "openai") {
  const agency = await world.createAgency();
  const { key } = await world.addKey(agency.owner, vendor);
  return {
    agency,
    member: agency.owner,
    key,
    calls: () => world.fake.requests(key).filter(({ kind }) => kind === "chat"),
  };
}

/** One whole turn, with files or more fields. */
export async function send(
  who: Client,
  text: string,
  { files = [], more, ...options }: ChatOptions & { files?: Json[]; more?: object } = {},
) {
  const body = turnBody(text, options);
  const reply = await who.post("/api/chat", {
    ...body,
    ...more,
    message: { ...body.message, parts: [...files, ...body.message.parts] },
  });
  return { ...reply, ...readUiStream(reply.text), id: body.id };
}
