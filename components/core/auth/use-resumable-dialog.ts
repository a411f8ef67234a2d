"use client";

import { type Dispatch, type SetStateAction, useEffect, useState } from "react";

/** The address of this page, at which the dialog of this name opens again. */
export const toResumePath = (name: string): string => `${location.pathname}?resume=${name}`;

/** Which dialog is open. One of `names` opens by itself when the person comes back to it from their identity provider. */
export function useResumableDialog<Name extends string>(
  ...names: Name[]
): [Name | undefined, Dispatch<SetStateAction<Name | undefined>>] {
  const [dialog, setDialog] = useState<Name>();
  useEffect(() => {
    const resumed = names.find((name) => location.search === `?resume=${name}`);
    if (!resumed) return;
    history.replaceState(history.state, "", location.pathname);
    setDialog(resumed);
  });
  return [dialog, setDialog];
}
