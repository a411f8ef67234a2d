// Unless it is told `store: false`, the AI SDK plays an earlier reply back as the ids of its items and nothing more. A
// message gets its id before its text is written. So for that client a reply ends with an empty reasoning item whose id
// holds the texts, and which comes back beside the others.
import { z } from "zod";
import { parseJson } from "@/lib/core/text/parse-json";
import type { InputItem, OutputItem, ResponseRequest } from "./schema";

const PREFIX = "rs_texts_";
const textsSchema = z.array(z.tuple([z.string(), z.string()]));

export const playsBackIds = ({ store }: ResponseRequest, userAgent: string | null): boolean =>
  store !== false && /\bai-sdk\b/.test(userAgent ?? "");

/** Undefined if the items hold no message. */
export function packTexts(items: OutputItem[]): string | undefined {
  const texts = items.flatMap((item) => (item.type === "message" ? [[item.id, item.content[0]?.text]] : []));
  return texts.length > 0 ? PREFIX + Buffer.from(JSON.stringify(texts)).toString("base64url") : undefined;
}

/** Each carried text, by its message's id. */
export function unpackTexts(items: InputItem[]): Map<string, string> {
  const packs = items.flatMap((item) =>
    "id" in item && item.id?.startsWith(PREFIX) ? item.id.slice(PREFIX.length) : [],
  );
  return new Map(
    packs.flatMap((pack) => textsSchema.safeParse(parseJson(Buffer.from(pack, "base64url").toString())).data ?? []),
  );
}
