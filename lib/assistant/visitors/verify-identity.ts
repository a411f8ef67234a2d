// A known customer is named by a JWT that the client's server signs with one of the widget's secrets.
import { errors, type JWTPayload, type JWTVerifyOptions, jwtVerify } from "jose";
import { z } from "zod";
import { identityUse } from "@/lib/assistant/widgets/manage-secrets";
import { callFunction } from "@/lib/core/infra/database";
import { type AppError, fieldError } from "@/lib/core/infra/errors";
import { emailSchema, toOneLine, toStorableText } from "@/lib/core/text/schema";
import { openSecret, sealedSecretSchema } from "@/lib/gateway/keys/seal-secret";

/** `vouchedBy` is the id of the secret that signed for them. */
export type Customer = { id: string; name: string | undefined; email: string | undefined; vouchedBy: string };

const CHECKS: JWTVerifyOptions = { algorithms: ["HS256"], requiredClaims: ["exp", "sub"], clockTolerance: 30 };
const MAX_LIFETIME_SECONDS = 366 * 24 * 60 * 60;
const MAX_ID_CHARACTERS = 255;
const MAX_NAME_CHARACTERS = 100;

const secretsSchema = z.array(z.object({ id: z.string(), sealed: sealedSecretSchema }));

// An id is never tidied, since that could make two customers one.
const customerIdSchema = z
  .union([z.string(), z.int().transform(String)])
  .refine((id) => id.trim() !== "" && id.length <= MAX_ID_CHARACTERS && id === toStorableText(id));
const nameSchema = z.string().transform((name) => toOneLine(name.slice(0, MAX_NAME_CHARACTERS).toWellFormed()));

const refuse = (message: string): AppError => fieldError("identity", message, "invalid_credentials");

function explainFailure(error: unknown): AppError {
  if (error instanceof errors.JWTExpired) return refuse("The identity has expired. Sign a new one.");
  if (error instanceof errors.JOSEAlgNotAllowed) return refuse("The identity must be signed with HS256.");
  if (!(error instanceof errors.JWTClaimValidationFailed)) return refuse("The identity is not a signed JWT.");
  return refuse(`The identity's "${error.claim}" is ${error.reason === "missing" ? "missing" : "not valid"}.`);
}

/** Undefined if another secret signed it. */
async function readClaims(identity: string, secret: string): Promise<JWTPayload | undefined> {
  try {
    return (await jwtVerify(identity, new TextEncoder().encode(secret), CHECKS)).payload;
  } catch (error) {
    if (error instanceof errors.JWSSignatureVerificationFailed) return undefined;
    throw explainFailure(error);
  }
}

/** A customer whose record has an odd name or address can still chat, without it. */
function toCustomer({ sub, exp = 0, name, email }: JWTPayload, vouchedBy: string): Customer {
  if (exp > Date.now() / 1000 + MAX_LIFETIME_SECONDS)
    throw refuse(`The identity's "exp" is over a year away. It must be in seconds, not milliseconds.`);
  const { data: id } = customerIdSchema.safeParse(sub);
  if (!id) throw refuse(`The identity's "sub" must be a customer's id, of 1 to ${MAX_ID_CHARACTERS} characters.`);
  return {
    id,
    name: nameSchema.safeParse(name).data || undefined,
    email: emailSchema.safeParse(email).data,
    vouchedBy,
  };
}

export async function verifyIdentity(tenantId: string, widgetId: string, identity: string): Promise<Customer> {
  const which = { p_tenant_id: tenantId, p_widget_id: widgetId };
  const secrets = secretsSchema.parse(await callFunction("get_identity_secrets", which));
  if (secrets.length === 0) throw refuse("This widget has no identity secret. An admin must make one first.");
  for (const { id, sealed } of secrets) {
    const claims = await readClaims(identity, await openSecret(sealed, identityUse(tenantId, widgetId)));
    if (claims) return toCustomer(claims, id);
  }
  throw refuse("The identity was not signed with one of this widget's secrets.");
}
