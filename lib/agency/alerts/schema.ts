import * as z from "zod";

export const alertFactsSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("limit"),
    limit: z.enum(["tenant", "workspace", "member", "allowance", "cap"]),
    name: z.string(),
    percent: z.number(),
    unit: z.enum(["tokens", "usd"]),
    amount: z.number(),
    spent: z.number(),
  }),
  z.object({ kind: z.literal("key"), name: z.string(), status: z.enum(["invalid", "no_credit", "unreadable"]) }),
  z.object({ kind: z.literal("volume"), day: z.string(), tokens: z.number(), usual: z.number() }),
]);
export type AlertFacts = z.output<typeof alertFactsSchema>;

export type AlertWording = { title: string; text: string; link: { label: string; href: string } };
export type AlertView = AlertWording & { id: string; createdAt: string; kind: AlertFacts["kind"] };
