// The frame's page holds the messages of one language, which the server has chosen.
import type { ICUArgs } from "use-intl/core";
import type { English } from "@/lib/core/language/schema";

export const language: string = document.documentElement.lang;

/** They have the type of the English ones, from which the type checker reads each one's placeholders. */
export const words: English["widget"] = JSON.parse(document.getElementById("words")?.textContent ?? "");

type Kinds = { ICUArgument: string | number; ICUNumberArgument: never; ICUDateArgument: never };

export function fill<Message extends string>(message: Message, values: ICUArgs<Message, Kinds>): string {
  return message.replace(/\{(\w+)\}/g, (_, name) => String((values as Record<string, unknown>)[name]));
}
