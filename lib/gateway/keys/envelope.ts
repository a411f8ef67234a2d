// The stored form of a key or secret. Released data is in this format, so version 1 must always open.
//
//   { "v": 1, "master": "local:3f9a1c0b7d2e", "wrapped": "…", "sealed": "…" }
//
//   master    "local:" and the first 12 hex digits of the master key's SHA-256, or "kms:" and its ARN
//   wrapped   a fresh 32-byte data key under the master key, bound to `contextOf`
//   sealed    the key under the data key, bound to `associatedData`
//
// The last two are base64url. Local encryption is AES-256-GCM, as a 12-byte IV, the ciphertext and a 16-byte tag. Buffers
// are zeroed after use. The string that goes into a request cannot be, and stays in memory until it is collected.
import { z } from "zod";
import type { ProviderConfig } from "@/lib/gateway/providers/schema";
import { decrypt, encrypt } from "./aes-gcm";
import { EnvelopeError, type KeyRing, type WrapContext } from "./master-key";

/** The row that an envelope belongs to. Moved to another row, or pointed at another endpoint, it does not open. */
export type Binding = { id: string; tenantId: string; provider: string; config: ProviderConfig };

const envelopeSchema = z.object({
  v: z.literal(1),
  master: z.string().max(300),
  wrapped: z.base64url(),
  sealed: z.base64url(),
});
type Envelope = z.output<typeof envelopeSchema>;

const contextOf = ({ tenantId, provider, id }: Binding): WrapContext => ({ tenant: tenantId, provider, key: id });

function associatedData({ tenantId, provider, id, config }: Binding): string {
  return JSON.stringify([1, tenantId, provider, id, config.baseUrl ?? null, config.region ?? null]);
}

function parseEnvelope(text: string | null | undefined): Envelope {
  try {
    return envelopeSchema.parse(JSON.parse(text ?? ""));
  } catch {
    throw new EnvelopeError("Its Vault secret is missing or is not an envelope.");
  }
}

export function readMasterKeyId(envelope: string | null): string {
  return parseEnvelope(envelope).master;
}

export async function sealEnvelope(apiKey: string, binding: Binding, [master]: KeyRing): Promise<string> {
  const { dataKey, wrapped } = await master.generateDataKey(contextOf(binding));
  const plaintext = Buffer.from(apiKey);
  try {
    const sealed = encrypt(dataKey, plaintext, associatedData(binding)).toString("base64url");
    const envelope: Envelope = { v: 1, master: master.id, wrapped: Buffer.from(wrapped).toString("base64url"), sealed };
    return JSON.stringify(envelope);
  } finally {
    dataKey.fill(0);
    plaintext.fill(0);
  }
}

export async function openEnvelope(text: string | null | undefined, binding: Binding, ring: KeyRing): Promise<string> {
  const envelope = parseEnvelope(text);
  const master = ring.find(({ id }) => id === envelope.master);
  if (!master) {
    const setting = envelope.master.startsWith("kms:") ? "KMS_KEY_ARN or KMS_RETIRED_KEY_ARNS" : "ENCRYPTION_KEY";
    throw new EnvelopeError(`The master key ${envelope.master} is missing from ${setting}.`);
  }
  let dataKey: Uint8Array | undefined;
  let plaintext: Buffer | undefined;
  try {
    dataKey = await master.unwrap(Buffer.from(envelope.wrapped, "base64url"), contextOf(binding));
    plaintext = decrypt(dataKey, Buffer.from(envelope.sealed, "base64url"), associatedData(binding));
    return plaintext.toString();
  } catch (error) {
    if ((error as Error).name === "EnvelopeError") throw error;
    throw new EnvelopeError("Its envelope was changed, or belongs to another key or endpoint.");
  } finally {
    dataKey?.fill(0);
    plaintext?.fill(0);
  }
}
