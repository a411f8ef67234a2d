import * as z from "zod";
import { codeSchema } from "@/lib/core/auth/schema";

export const codeOnlySchema = z.strictObject({ code: codeSchema });

export const setupSchema = z.object({
  secret: z.string().describe("In base 32, for typing into an authenticator app."),
  uri: z.string().describe("The otpauth: address that the QR code holds."),
});
export type Setup = z.output<typeof setupSchema>;

export const recoveryCodesSchema = z.object({
  recoveryCodes: z.array(z.string()).describe("They are shown only once."),
});
export type RecoveryCodes = z.output<typeof recoveryCodesSchema>;

export const ownFactorSchema = z.object({ isOn: z.boolean(), isRequired: z.boolean(), recoveryCodesLeft: z.number() });
export type OwnFactor = z.output<typeof ownFactorSchema>;

const circleSchema = z.enum(["nobody", "admins", "everyone"]);
/** Who must have a second factor. */
export type Circle = z.output<typeof circleSchema>;

export const ruleChangeSchema = z.strictObject({ requiredOf: circleSchema });

export const ruleSchema = z.object({
  requiredOf: circleSchema,
  operatorRequiresOf: circleSchema.describe("The operator's rule for every agency, which holds as well."),
  people: z.number(),
  peopleWithIt: z.number(),
});
export type Rule = z.output<typeof ruleSchema>;
