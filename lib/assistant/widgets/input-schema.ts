import * as z from "zod";
import { pageQuerySchema } from "@/lib/core/paging/schema";
import { idSchema, lineSchema, paragraphsSchema } from "@/lib/core/text/schema";
import { MAX_AMOUNT } from "@/lib/gateway/budgets/schema";
import { dailyBudgetSchema, parseOrigins, WIDGET_LIMITS, widgetSchema } from "./schema";

const MAX_OPEN_TOOLS = 500;
const MAX_PASTED_ENTRIES = 100;
const MAX_PASTED_CHARACTERS = 2000;

const originsSchema = z
  .array(z.string().max(MAX_PASTED_CHARACTERS))
  .max(MAX_PASTED_ENTRIES)
  .describe("The sites that may frame it, as people paste them. An empty list allows none.")
  .transform((pasted, context) => {
    const { origins, problems } = parseOrigins(pasted.join("\n"));
    const [problem] = problems;
    if (problem) context.addIssue(`cannot be saved: ${problem.message.replace(/\.$/, "")}`);
    else if (origins.length > WIDGET_LIMITS.origins) context.addIssue(`must be at most ${WIDGET_LIMITS.origins} sites`);
    return origins;
  });

const budgetSchema = z
  .strictObject({ unit: dailyBudgetSchema.shape.unit, amount: z.number().min(0).max(MAX_AMOUNT) })
  .refine(({ unit, amount }) => unit === "usd" || Number.isInteger(amount), {
    path: ["amount"],
    message: "must be a whole number of tokens",
  });

const { isPaused, side, leadForm, asksPhone, offersPerson, requiresIdentity } = widgetSchema.shape;

export const widgetChangeSchema = z
  .strictObject({
    name: lineSchema(WIDGET_LIMITS.name),
    assistantId: idSchema,
    workspaceId: idSchema.describe("The client that it is for. It never changes."),
    origins: originsSchema,
    dailyBudget: budgetSchema,
    launcherLabel: lineSchema(WIDGET_LIMITS.launcherLabel, 0),
    greeting: paragraphsSchema(WIDGET_LIMITS.greeting),
    consentText: paragraphsSchema(WIDGET_LIMITS.consentText),
    toolIds: z.array(idSchema).max(MAX_OPEN_TOOLS),
    isPaused,
    side,
    leadForm,
    asksPhone,
    offersPerson,
    requiresIdentity,
  })
  .partial();
export type WidgetChange = z.output<typeof widgetChangeSchema>;

export const newWidgetSchema = widgetChangeSchema.extend({
  assistantId: idSchema,
  workspaceId: idSchema.nullish().describe("By default, the assistant's client, or else the default workspace."),
  origins: originsSchema,
});
export type NewWidget = z.output<typeof newWidgetSchema>;

export const widgetQuerySchema = pageQuerySchema.extend({
  workspaceId: idSchema.optional().describe("Only this client's widgets."),
  assistantId: idSchema.optional().describe("Only those that show this assistant."),
});
export type WidgetQuery = z.output<typeof widgetQuerySchema>;
