import { createCipheriv, createDecipheriv, randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

type Context = Record<string, string>;
type Input = {
  KeyId?: string;
  EncryptionContext?: Context;
  KeySpec?: string;
  NumberOfBytes?: number;
  Plaintext?: string;
  CiphertextBlob?: string;
};

const REGION = "us-east-1";
const IV_BYTES = 12;
const TAG_BYTES = 16;
const KEY_SPEC_BYTES: Record<string, number> = { AES_128: 16, AES_256: 32 };
const SERVER_FAULTS = ["KMSInternalException", "DependencyTimeoutException", "KeyUnavailableException"];

function kmsError(name: string, message: string): Error {
  return Object.assign(new Error(message), { name });
}

/** KMS ignores the order of a context's entries. */
function associatedData(context: Context): Buffer {
  return Buffer.from(JSON.stringify(Object.entries(context).sort(([a], [b]) => (a < b ? -1 : 1))));
}

function seal(key: Buffer, plaintext: Buffer, context: Context): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv("aes-256-gcm", key, iv).setAAD(associatedData(context));
  return Buffer.concat([iv, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]).toString("base64");
}

function unseal(key: Buffer, blob: Buffer, context: Context): string {
  try {
    const decipher = createDecipheriv("aes-256-gcm", key, blob.subarray(0, IV_BYTES), { authTagLength: TAG_BYTES });
    decipher.setAAD(associatedData(context)).setAuthTag(blob.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(blob.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]).toString("base64");
  } catch {
    throw kmsError("InvalidCiphertextException", "The ciphertext or its encryption context is not valid.");
  }
}

/** Starts a loopback AWS KMS with one symmetric key. It checks who signed a request, not the signature itself. */
export async function startFakeKms() {
  const keyId = randomUUID();
  const keyArn = `arn:aws:kms:${REGION}:111122223333:key/${keyId}`;
  const masterKey = randomBytes(32);
  const accessKeyId = `AKIA${randomBytes(8).toString("hex").toUpperCase()}`;
  /** Every call, refused ones included. */
  const calls: { action: string; context: Context }[] = [];
  let failure: string | undefined;

  function perform(action: string, input: Input, context: Context): object {
    // Decrypt may leave the key out, because a real blob names its own.
    const named = input.KeyId ?? (action === "Decrypt" ? keyArn : undefined);
    if (named !== keyArn && named !== keyId) throw kmsError("NotFoundException", `Key '${named}' does not exist`);
    switch (action) {
      case "GenerateDataKey": {
        const size = input.NumberOfBytes ?? KEY_SPEC_BYTES[input.KeySpec ?? ""];
        if (!size) throw kmsError("ValidationException", "Specify either KeySpec or NumberOfBytes.");
        const dataKey = randomBytes(size);
        return { Plaintext: dataKey.toString("base64"), CiphertextBlob: seal(masterKey, dataKey, context) };
      }
      case "Encrypt":
        if (!input.Plaintext) throw kmsError("ValidationException", "Plaintext must not be empty.");
        return { CiphertextBlob: seal(masterKey, Buffer.from(input.Plaintext, "base64"), context) };
      case "Decrypt":
        return { Plaintext: unseal(masterKey, Buffer.from(input.CiphertextBlob ?? "", "base64"), context) };
      default:
        throw kmsError("UnknownOperationException", `The fake KMS does not support "${action}".`);
    }
  }

  async function answer(request: IncomingMessage): Promise<object> {
    const input = (await json(request)) as Input;
    const action = String(request.headers["x-amz-target"]).replace("TrentService.", "");
    const context = input.EncryptionContext ?? {};
    calls.push({ action, context });
    if (!request.headers.authorization?.startsWith(`AWS4-HMAC-SHA256 Credential=${accessKeyId}/`)) {
      throw kmsError("UnrecognizedClientException", "The request was not signed with a known access key.");
    }
    if (failure) throw kmsError(failure, "The test asked for this failure.");
    return { KeyId: keyArn, ...perform(action, input, context) };
  }

  const server = createServer({ noDelay: true, keepAliveTimeout: 600_000 }, async (request, response) => {
    const [status, body] = await answer(request).then(
      (result) => [200, result] as const,
      ({ name, message }: Error) => [SERVER_FAULTS.includes(name) ? 500 : 400, { __type: name, message }] as const,
    );
    response.writeHead(status, { "content-type": "application/x-amz-json-1.1", "x-amzn-requestid": randomUUID() });
    response.end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    keyArn,
    env: {
      KMS_KEY_ARN: keyArn,
      AWS_ENDPOINT_URL_KMS: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
      AWS_ACCESS_KEY_ID: accessKeyId,
      AWS_SECRET_ACCESS_KEY: randomBytes(30).toString("base64"),
      AWS_REGION: REGION,
      AWS_EC2_METADATA_DISABLED: "true",
    },
    calls,
    /** Fails every call with that error name until it is called with undefined. */
    failWith(errorName: string | undefined): void {
      failure = errorName;
    },
    async close(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
