"use client";

import { type ReactElement, useState } from "react";
import type { Action } from "@/components/core/api/use-action";
import { TextareaField } from "@/components/ui/field";
import { parseOrigins } from "@/lib/assistant/widgets/schema";

/** `action` sends the form that the field is in. */
type SitesProps = { text: string; action: Action; onChange(text: string): void };

function describeReading(text: string, origins: string[]): string {
  if (origins.length === 0) return "One address on each line. It shows on no website that is not listed here.";
  if (origins.join("\n") === text.trim()) return "It shows on these websites alone, on any of their pages.";
  return `Read as ${new Intl.ListFormat("en-GB").format(origins)}`;
}

/** Takes sites as people paste them, and shows how they are read. The server reads the same text in the same way. */
export function SitesField({ text, action, onChange }: SitesProps): ReactElement {
  const { origins, problems } = parseOrigins(text);
  // Half an address is no mistake, so a problem is not shown while someone types.
  const [isTyping, setTyping] = useState(false);
  const problem = isTyping ? undefined : problems[0]?.message;
  return (
    <TextareaField
      label="Allowed sites"
      rows={Math.min(6, Math.max(2, text.split("\n").length))}
      placeholder="example.com"
      autoCapitalize="none"
      spellCheck={false}
      className="wrap-anywhere"
      value={text}
      hint={describeReading(text, origins)}
      error={problem ?? action.fieldError("origins")}
      onChange={({ target }) => {
        setTyping(true);
        action.reset();
        onChange(target.value);
      }}
      onBlur={() => setTyping(false)}
    />
  );
}

/** The field's text as the routes take it. */
export const readSites = (text: string): string[] => text.split("\n").filter((line) => line.trim());
