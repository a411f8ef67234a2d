import type { Messages } from "next-intl";
import { getLocale, getMessages } from "next-intl/server";
import type { ReactElement, ReactNode } from "react";
import { compileMessages } from "./compile-messages";
import { MessagesProvider } from "./messages-provider";

/** The server says these itself. */
const SERVER_GROUPS = ["errors", "mail"];

type WithMessagesProps = { areas: readonly (keyof Messages)[]; language?: string; children: ReactNode };

/** Sends these areas of one language to the browser, for the components inside. Only the server can render it. */
export async function WithMessages({ areas, language, children }: WithMessagesProps): Promise<ReactElement> {
  const catalogue = await getMessages(language ? { locale: language } : undefined);
  const messages = areas.map((area) => [
    area,
    Object.fromEntries(
      Object.entries(compileMessages(catalogue[area]) as object).filter(([group]) => !SERVER_GROUPS.includes(group)),
    ),
  ]);
  return (
    <MessagesProvider language={language ?? (await getLocale())} messages={Object.fromEntries(messages)}>
      {children}
    </MessagesProvider>
  );
}
