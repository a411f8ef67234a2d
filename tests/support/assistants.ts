import sharp from "sharp";
import type { Client, Json } from "./client";
import { send } from "./send-turn";

export const ASSISTANTS = "/api/admin/assistants";

/** An assistant, and a turn with it. */
export async function createAssistant(admin: Client, given: Json = {}) {
  const { id } = await admin.must("POST", ASSISTANTS, { name: "Concierge", ...given });
  return {
    id: id as string,
    path: `${ASSISTANTS}/${id}`,
    ask: (who: Client, text = "Hello", more: Json = {}) => send(who, text, { more: { assistantId: id, ...more } }),
  };
}

export const drawPhoto = (background = "teal") =>
  sharp({ create: { width: 900, height: 600, channels: 3, background } })
    .jpeg()
    .toBuffer();
