import { DecryptCommand, EncryptCommand, GenerateDataKeyCommand, KMSClient } from "@aws-sdk/client-kms";
import { afterAll, expect, test } from "vitest";
import { startFakeKms } from "../support/fake-kms";

const kms = await startFakeKms();
afterAll(() => kms.close());

const connect = (accessKeyId: string) =>
  new KMSClient({
    endpoint: kms.env.AWS_ENDPOINT_URL_KMS,
    region: kms.env.AWS_REGION,
    credentials: { accessKeyId, secretAccessKey: kms.env.AWS_SECRET_ACCESS_KEY },
    defaultsMode: "standard",
    maxAttempts: 1,
  });
const client = connect(kms.env.AWS_ACCESS_KEY_ID);
const context = { tenant: "a", purpose: "keys" };

const generate = (KeyId = kms.keyArn, sender = client) =>
  sender.send(new GenerateDataKeyCommand({ KeyId, KeySpec: "AES_256", EncryptionContext: context }));
const decrypt = (CiphertextBlob: Uint8Array | undefined, EncryptionContext?: Record<string, string>) =>
  client.send(new DecryptCommand({ CiphertextBlob, EncryptionContext }));

test("a data key decrypts under its context, in any order, and both calls are recorded", async () => {
  const generated = await generate();
  expect(generated.Plaintext).toHaveLength(32);
  const opened = await decrypt(generated.CiphertextBlob, { purpose: "keys", tenant: "a" });
  expect(opened).toMatchObject({ KeyId: kms.keyArn, Plaintext: generated.Plaintext });
  expect(kms.calls.slice(-2)).toEqual([
    { action: "GenerateDataKey", context },
    { action: "Decrypt", context },
  ]);
});

test("Encrypt round-trips", async () => {
  const Plaintext = new Uint8Array([1, 2, 3]);
  const sealed = await client.send(new EncryptCommand({ KeyId: kms.keyArn, Plaintext }));
  expect((await decrypt(sealed.CiphertextBlob)).Plaintext).toEqual(Plaintext);
});

test("a wrong context or a changed blob is invalid ciphertext", async () => {
  const { CiphertextBlob: blob = new Uint8Array() } = await generate();
  const changed = blob.map((byte, index) => (index === 20 ? byte ^ 1 : byte));
  const invalid = { name: "InvalidCiphertextException" };
  await expect(decrypt(blob, { ...context, tenant: "b" })).rejects.toMatchObject(invalid);
  await expect(decrypt(blob)).rejects.toMatchObject(invalid);
  await expect(decrypt(changed, context)).rejects.toMatchObject(invalid);
  await expect(decrypt(blob.subarray(0, 5), context)).rejects.toMatchObject(invalid);
});

test("an unknown key is not found", async () => {
  await expect(generate(`${kms.keyArn}0`)).rejects.toMatchObject({ name: "NotFoundException" });
});

test("another access key is refused", async () => {
  await expect(generate(kms.keyArn, connect("other"))).rejects.toMatchObject({ name: "UnrecognizedClientException" });
});

test("failWith holds until it is cleared", async () => {
  kms.failWith("DisabledException");
  await expect(generate()).rejects.toMatchObject({ name: "DisabledException" });
  kms.failWith(undefined);
  await expect(generate()).resolves.toMatchObject({ KeyId: kms.keyArn });
});
