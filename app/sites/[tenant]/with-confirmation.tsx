import type { ReactNode } from "react";
import { ConfirmationProvider } from "@/components/core/auth/confirmation-context";
import { getConfirmation } from "@/lib/core/auth/confirm-password";
import { pageArrival } from "@/lib/core/pages/load-page-context";

/** Tells each `ConfirmationField` inside how this member confirms. Only the server can render it. */
export async function WithConfirmation({ children }: { children: ReactNode }): Promise<ReactNode> {
  const arrival = await pageArrival();
  if (!arrival || arrival.owes === "code") return children;
  return <ConfirmationProvider {...(await getConfirmation(arrival))}>{children}</ConfirmationProvider>;
}
