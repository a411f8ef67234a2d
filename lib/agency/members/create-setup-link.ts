import { callFunction } from "@/lib/core/infra/database";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { buildJoinUrl } from "./invite-member";

/** The link that creates the operator's account, for as long as there is none. */
export async function createSetupLink(): Promise<string | undefined> {
  const { token, hash } = createLinkToken();
  return (await callFunction("create_setup_invitation", { p_token_hash: hash }))
    ? buildJoinUrl({ slug: null }, token)
    : undefined;
}
