"use client";

import { IntlProvider, type Messages } from "next-intl";
import { Direction } from "radix-ui";
import { createContext, type ReactElement, type ReactNode, use, useLayoutEffect, useMemo } from "react";
import { keepRequestWords } from "@/components/core/api/request-words";
import { directionOf } from "@/lib/core/language/schema";

const Loaded = createContext<Partial<Messages>>({});

type MessagesProviderProps = { language: string; messages: Partial<Messages>; children: ReactNode };

/** Adds to the messages of the providers above it. */
export function MessagesProvider({ language, messages, children }: MessagesProviderProps): ReactElement {
  const above = use(Loaded);
  const all = useMemo(() => ({ ...above, ...messages }), [above, messages]);
  const { common } = messages;
  // SWR asks from a layout effect, and its request can fail before an ordinary effect has run.
  useLayoutEffect(() => common && keepRequestWords(language, { common }), [language, common]);
  return (
    <Loaded value={all}>
      <IntlProvider locale={language} messages={all} timeZone="UTC">
        <Direction.Provider dir={directionOf(language)}>{children}</Direction.Provider>
      </IntlProvider>
    </Loaded>
  );
}
