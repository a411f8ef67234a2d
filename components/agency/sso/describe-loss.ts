import { count } from "@/components/ui/count";
import type { Connection } from "@/lib/agency/sso/schema";

/** What happens to a connection's people when their links end. */
export function describeLoss({ people: { linked, withoutPassword } }: Connection): string {
  if (linked === 0) return "No account is connected to it.";
  const ending = `This disconnects ${count(linked, "account")} and ends the sessions that came through the provider.`;
  if (withoutPassword === 0) return ending;
  return `${ending} No password is set for ${count(withoutPassword, "account")}: each is mailed, and must choose one to get back in.`;
}
