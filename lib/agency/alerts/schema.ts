import * as z from "zod";
import { timeSchema } from "@/lib/core/text/schema";

const widget = { widgetId: z.string(), name: z.string(), workspaceName: z.string() };

export const alertFactsSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("limit"),
    limit: z.enum(["tenant", "workspace", "member", "default", "allowance", "cap"]),
    name: z.string(),
    percent: z.number(),
    /** These three are left out for a member who may not know what calls cost, and for a default budget. */
    unit: z.enum(["tokens", "usd"]).optional(),
    amount: z.number().default(0),
    spent: z.number().default(0),
  }),
  z.object({ kind: z.literal("key"), name: z.string(), status: z.enum(["invalid", "no_credit", "unreadable"]) }),
  z.object({ kind: z.literal("volume"), day: z.string(), tokens: z.number(), usual: z.number() }),
  z.object({
    kind: z.literal("widget-budget"),
    ...widget,
    unit: z.enum(["tokens", "usd"]),
    amount: z.number(),
    spent: z.number(),
  }),
  z.object({
    kind: z.literal("widget-down"),
    ...widget,
    cause: z.enum(["provider", "key", "model", "price", "limit", "assistant"]),
  }),
]);
export type AlertFacts = z.output<typeof alertFactsSchema>;

const alertSchema = z.object({
  title: z.string(),
  text: z.string(),
  link: z.object({ label: z.string(), href: z.string() }),
  id: z.string(),
  createdAt: timeSchema,
  kind: z.enum(alertFactsSchema.options.map(({ shape }) => shape.kind.value)),
});
export type AlertView = z.output<typeof alertSchema>;

/** `count` is of all of them, and `alerts` holds the newest. */
export const alertListSchema = z.object({ count: z.number(), alerts: z.array(alertSchema) });
export type AlertList = z.output<typeof alertListSchema>;
