import { createHmac } from "node:crypto";
import type { Client } from "./client";
import { PASSWORD, type Person, type World } from "./world";

export const currentStep = () => Math.floor(Date.now() / 30_000);

/** RFC 6238, written apart from the library that the product uses. */
export function codeAt(secret: string, step = currentStep()) {
  const bits = [...secret].map((letter) =>
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"),
  );
  const key = Buffer.from((bits.join("").match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(step));
  const hash = createHmac("sha1", key).update(counter).digest();
  return String((hash.readUInt32BE(hash[19] & 15) & 0x7fffffff) % 1_000_000).padStart(6, "0");
}

/** Six digits that the app shows at no time near now. */
export function wrongCode(secret: string) {
  const near = [-2, -1, 0, 1, 2].map((offset) => codeAt(secret, currentStep() + offset));
  return [..."0123456"].map((digit) => digit.repeat(6)).find((code) => !near.includes(code)) as string;
}

/** Turns on two-step verification from this person's session. */
export async function addAuthenticator(world: World, person: Client & Pick<Person, "id">) {
  const { secret } = await person.must("POST", "/api/me/totp", { password: PASSWORD });
  const { recoveryCodes } = await person.must("POST", "/api/me/totp/confirm", { code: codeAt(secret) });
  return {
    secret: secret as string,
    recoveryCodes: recoveryCodes as string[],
    /** Stands in for waiting until the app shows its next code. */
    async nextCode() {
      await world.sql`update second_factors set last_step = 0 where member_id = ${person.id}`;
      return codeAt(secret);
    },
  };
}
