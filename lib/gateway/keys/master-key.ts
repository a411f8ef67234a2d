import { createHash, randomBytes } from "node:crypto";
import { decrypt, encrypt } from "./aes-gcm";

/** What a data key is wrapped for. It must match to unwrap, and KMS writes it to its audit trail. */
export type WrapContext = { tenant: string; provider: string; key: string };

export type MasterKey = {
  /** Stored in every envelope that this key wraps. Not secret. */
  id: string;
  generateDataKey(context: WrapContext): Promise<{ dataKey: Uint8Array; wrapped: Uint8Array }>;
  unwrap(wrapped: Buffer, context: WrapContext): Promise<Uint8Array>;
};

/** The first seals; all of them open. */
export type KeyRing = [MasterKey, ...MasterKey[]];

/** Why an envelope did not open, in words for the operator. They hold no secret. */
export class EnvelopeError extends Error {
  override readonly name = "EnvelopeError";
  /** True when the envelope may be fine and the key service is what failed. */
  readonly isPassing: boolean;

  constructor(message: string, isPassing = false) {
    super(message);
    this.isPassing = isPassing;
  }
}

export function createLocalMasterKey(hex: string): MasterKey {
  const key = Buffer.from(hex, "hex");
  const associate = (context: WrapContext): string => JSON.stringify([context.tenant, context.provider, context.key]);
  return {
    id: `local:${createHash("sha256").update(key).digest("hex").slice(0, 12)}`,
    async generateDataKey(context) {
      const dataKey = randomBytes(32);
      return { dataKey, wrapped: encrypt(key, dataKey, associate(context)) };
    },
    unwrap: async (wrapped, context) => decrypt(key, wrapped, associate(context)),
  };
}
