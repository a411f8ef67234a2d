import type { ReactNode } from "react";
import { getConfirmation } from "@/lib/core/auth/confirm-password";
import { pageArrival } from "@/lib/core/pages/load-page-context";
import { ConfirmationProvider } from "./confirmation-context";

/** Tells each `ConfirmationField` inside how this member confirms. Only the server can render it. */
export async function WithConfirmation({ children }: { children: ReactNode }): Promise<ReactNode> {
  const arrival = await pageArrival();
  if (!arrival || arrival.owes === "code") return children;
  return <ConfirmationProvider {...(await getConfirmation(arrival))}>{children}</ConfirmationProvider>;
}
