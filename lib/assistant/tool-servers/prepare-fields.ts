// From what an admin sent to the fields that `private.set_tool_server_fields` takes.
import { fieldError } from "@/lib/core/infra/errors";
import type { SealedSecret } from "@/lib/gateway/keys/seal-secret";
import { defineAction } from "./actions/define-action";
import { hideSecrets } from "./clean-result";
import { type Endpoint, openHeaders, sealHeaders } from "./endpoint";
import type { ServerChange } from "./input-schema";
import { type Listing, packTool } from "./prepare-listing";
import { probeServer } from "./probe-server";
import { readAddress } from "./read-address";
import { type HeaderValues, hasAuthorization, readHeaders } from "./read-headers";
import type { Action, SignIn } from "./schema";

/** A server as it is now. One that is being added has no address yet. */
type Present = Pick<Endpoint, "tenantId" | "name" | "action" | "signIn" | "sealedHeaders"> & { url?: string };

type Fields = {
  name?: string;
  url?: string;
  action?: Action;
  signIn?: SignIn;
  headers?: { names: string[]; sealed: SealedSecret | null };
  listing?: Listing;
};

function refuseMisfit(present: Present, { action, signIn }: ServerChange): void {
  if (action !== undefined && Boolean(action) !== Boolean(present.action)) {
    throw fieldError("action", "An MCP server cannot become an action, nor an action a server. Add a new one instead.");
  }
  if (present.action && signIn && signIn !== "none") {
    throw fieldError("signIn", "An action cannot sign in with OAuth. Give it a header instead.");
  }
}

/**
 * Otherwise an admin could send a secret that they cannot read to a host of their own. It does go to a new path on the
 * same host, which can be the admin's own where strangers share a host, as at a webhook service.
 */
function refuseMovingSecrets(present: Present, url: string): void {
  if (!present.sealedHeaders || new URL(url).origin === new URL(present.url ?? url).origin) return;
  throw fieldError(
    "headers",
    "Saved headers go only to the host that they were given for. Enter them again, or remove them.",
  );
}

/** Undefined leaves it to the server's answer. A token travels as the Authorization header, so there cannot be both. */
function chooseSignIn(present: Present, asked: SignIn | undefined, headers: HeaderValues): SignIn | undefined {
  if (!hasAuthorization(headers)) return asked ?? (present.signIn === "none" ? undefined : present.signIn);
  if (!asked || asked === "none") return "none";
  throw fieldError(
    "headers",
    "A server that signs in with OAuth cannot also have an Authorization header. Remove one.",
  );
}

/**
 * People paste a sample request, key and all, into a description, which models read. Saved headers are left out of this,
 * since what gets hidden would tell an admin whether they had guessed one.
 */
function hideInAction(action: Action, given: HeaderValues): Action {
  const hide = <Described extends { description: string }>(described: Described): Described => ({
    ...described,
    description: hideSecrets(described.description, given),
  });
  return { ...hide(action), fields: action.fields.map(hide) };
}

/** Only a change to how an MCP server is reached sends it a request, so one that is down can still be turned off. */
export async function prepareFields(present: Present, change: ServerChange): Promise<Fields> {
  refuseMisfit(present, change);
  const action = change.action ?? present.action;
  const isAddressGiven = change.url !== undefined || Boolean(change.action);
  const url = isAddressGiven || !present.url ? readAddress(change.url ?? present.url ?? "", action) : present.url;
  const headers = change.headers && readHeaders(change.headers, { isAction: action !== null });
  if (!headers) refuseMovingSecrets(present, url);

  const fields: Fields = { name: change.name, url };
  if (action) {
    if (change.action) fields.action = hideInAction(change.action, headers ?? {});
    if (change.action || change.name) {
      fields.listing = { tools: [packTool(defineAction(change.name ?? present.name, fields.action ?? action))] };
    }
  } else if (headers || url !== present.url || (change.signIn ?? present.signIn) !== present.signIn) {
    const sent = headers ?? (await openHeaders({ ...present, url }));
    Object.assign(fields, await probeServer({ url, headers: sent }, chooseSignIn(present, change.signIn, sent)));
  }
  if (headers)
    fields.headers = { names: Object.keys(headers), sealed: await sealHeaders(headers, { ...present, url }) };
  return fields;
}
