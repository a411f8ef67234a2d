import type { KMS } from "@aws-sdk/client-kms";
import { EnvelopeError, type MasterKey } from "./master-key";

/** A master key that never leaves AWS KMS. Credentials come from the AWS SDK's usual sources. */
export function createKmsMasterKey(arn: string): MasterKey {
  let client: Promise<KMS> | undefined;

  async function call<Result>(send: (kms: KMS) => Promise<Result>): Promise<Result> {
    const requestHandler = { connectionTimeout: 3000, requestTimeout: 5000, throwOnRequestTimeout: true };
    client ??= import("@aws-sdk/client-kms").then(({ KMS }) => new KMS({ region: arn.split(":")[3], requestHandler }));
    try {
      return await send(await client);
    } catch (error) {
      const { name } = error as Error;
      const isDamaged = name === "InvalidCiphertextException" || name === "IncorrectKeyException";
      throw new EnvelopeError(`AWS KMS answered ${name} for ${arn}.`, !isDamaged);
    }
  }

  function required(bytes: Uint8Array | undefined): Uint8Array {
    if (!bytes) throw new EnvelopeError(`AWS KMS gave an empty answer for ${arn}.`, true);
    return bytes;
  }

  return {
    id: `kms:${arn}`,
    async generateDataKey(context) {
      const made = await call((kms) =>
        kms.generateDataKey({ KeyId: arn, KeySpec: "AES_256", EncryptionContext: context }),
      );
      return { dataKey: required(made.Plaintext), wrapped: required(made.CiphertextBlob) };
    },
    async unwrap(wrapped, context) {
      const opened = await call((kms) =>
        kms.decrypt({ KeyId: arn, CiphertextBlob: wrapped, EncryptionContext: context }),
      );
      return required(opened.Plaintext);
    },
  };
}
