"use client";

import { type Dispatch, type SetStateAction, useEffect, useState } from "react";

/** The address of this page, at which the dialog of this name opens again. */
export function toResumePath(name: string): string {
  const query = new URLSearchParams(location.search);
  query.set("resume", name);
  return `${location.pathname}?${query}`;
}

/** Which dialog is open. One of `names` opens by itself when the person comes back to it from their identity provider. */
export function useResumableDialog<Name extends string>(
  ...names: Name[]
): [Name | undefined, Dispatch<SetStateAction<Name | undefined>>] {
  const [dialog, setDialog] = useState<Name>();
  useEffect(() => {
    const resumed = names.find((name) => new URLSearchParams(location.search).get("resume") === name);
    if (!resumed) return;
    history.replaceState(history.state, "", location.pathname);
    setDialog(resumed);
  });
  return [dialog, setDialog];
}
