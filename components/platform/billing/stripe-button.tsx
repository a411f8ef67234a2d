"use client";

import type { ReactElement, ReactNode } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";

/** A script goes to Stripe, not a form, so the content security policy can keep every form on this site. */
export function StripeButton({
  path,
  plan,
  children,
}: {
  path: string;
  plan?: string;
  children: ReactNode;
}): ReactElement {
  const action = useAction({ toastErrors: true });
  async function leave(): Promise<void> {
    location.assign((await callApi<{ url: string }>("POST", path, { plan, hostname: location.hostname })).url);
  }
  return (
    <Button variant={plan ? "primary" : undefined} pending={action.pending} onClick={() => action.run(leave)}>
      {children}
    </Button>
  );
}
