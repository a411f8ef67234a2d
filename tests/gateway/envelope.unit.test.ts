import * as fc from "fast-check";
import { expect, test } from "vitest";
import { openEnvelope, sealEnvelope } from "@/lib/gateway/keys/envelope";
import { createLocalMasterKey, type KeyRing, type MasterKey } from "@/lib/gateway/keys/master-key";

const seeded = { seed: 20261220 };
const ring: KeyRing = [createLocalMasterKey("ab".repeat(32))];
const secret = fc.string({ unit: "grapheme", maxLength: 2000 });
const binding = fc.record({
  id: fc.uuid(),
  tenantId: fc.uuid(),
  provider: fc.string(),
  config: fc.record({ baseUrl: fc.string(), region: fc.string() }),
});
const refused = { name: "EnvelopeError" };

test("any key opens as it was sealed, also under an older master key, and never seals alike twice", () =>
  fc.assert(
    fc.asyncProperty(secret, binding, async (key, row) => {
      const envelope = await sealEnvelope(key, row, ring);
      expect(await openEnvelope(envelope, row, [createLocalMasterKey("cd".repeat(32)), ...ring])).toBe(key);
      expect(await sealEnvelope(key, row, ring)).not.toBe(envelope);
    }),
    seeded,
  ));

test("any flipped bit is refused", () =>
  fc.assert(
    fc.asyncProperty(secret, binding, fc.constantFrom("wrapped", "sealed"), fc.nat(), async (key, row, field, bit) => {
      const envelope = JSON.parse(await sealEnvelope(key, row, ring));
      const bytes = Buffer.from(envelope[field], "base64url");
      const at = (bit >> 3) % bytes.length;
      bytes.writeUInt8(bytes.readUInt8(at) ^ (1 << (bit % 8)), at);
      const changed = JSON.stringify({ ...envelope, [field]: bytes.toString("base64url") });
      await expect(openEnvelope(changed, row, ring)).rejects.toMatchObject(refused);
    }),
    seeded,
  ));

test("any change to the row that it is bound to is refused", () =>
  fc.assert(
    fc.asyncProperty(secret, binding, async (key, row) => {
      const envelope = await sealEnvelope(key, row, ring);
      const changes = [
        ...(["id", "tenantId", "provider"] as const).map((field) => ({ [field]: `${row[field]}x` })),
        ...(["baseUrl", "region"] as const).map((field) => ({
          config: { ...row.config, [field]: `${row.config[field]}x` },
        })),
      ];
      for (const change of changes)
        await expect(openEnvelope(envelope, { ...row, ...change }, ring)).rejects.toMatchObject(refused);
    }),
    seeded,
  ));

test("data keys are zeroed after sealing, opening and failing to open", async () => {
  const dataKeys: Uint8Array[] = [];
  const watched: MasterKey = {
    id: ring[0].id,
    async generateDataKey(context) {
      const made = await ring[0].generateDataKey(context);
      dataKeys.push(made.dataKey);
      return made;
    },
    async unwrap(wrapped, context) {
      const dataKey = await ring[0].unwrap(wrapped, context);
      dataKeys.push(dataKey);
      return dataKey;
    },
  };
  const row = { id: "k", tenantId: "t", provider: "openai", config: {} };
  const envelope = await sealEnvelope("sk-secret", row, [watched]);
  await openEnvelope(envelope, row, [watched]);
  await expect(openEnvelope(envelope, { ...row, config: { region: "x" } }, [watched])).rejects.toMatchObject(refused);
  expect(dataKeys).toEqual(Array(3).fill(Buffer.alloc(32)));
});
