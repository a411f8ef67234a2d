import * as z from "zod";
import type { Language } from "@/lib/core/language/schema";

export { parseOrigins } from "./parse-origins";

/** In characters, but for `origins`. */
export const WIDGET_LIMITS = { name: 60, origins: 20, launcherLabel: 30, greeting: 1000, consentText: 500 };

const sideSchema = z.enum(["left", "right"]);
const leadFormSchema = z.enum(["off", "before", "during"]).describe("When visitors are asked for their details.");
export const dailyBudgetSchema = z.object({ unit: z.enum(["tokens", "usd"]), amount: z.number() });

/** What an admin sees of a widget. */
export const widgetSchema = z.object({
  id: z.string(),
  name: z.string(),
  workspaceId: z.string(),
  workspaceName: z.string(),
  assistantId: z.string().nullable().describe("Null once its assistant has been deleted."),
  assistantName: z.string().nullable(),
  origins: z.array(z.string()).describe("The sites that may frame it."),
  isPaused: z.boolean(),
  dailyBudget: dailyBudgetSchema,
  spentToday: z.number().describe("In the budget's unit, since midnight in UTC."),
  side: sideSchema,
  launcherLabel: z.string(),
  greeting: z.string().describe("Empty for the assistant's own welcome."),
  leadForm: leadFormSchema,
  asksPhone: z.boolean(),
  consentText: z.string().describe("Empty for the standard sentence."),
  offersPerson: z.boolean(),
  requiresIdentity: z.boolean(),
  toolIds: z.array(z.string()).describe("The tools that are open to visitors."),
  snippet: z.string().describe("One line of HTML, for a bubble."),
  inlineSnippet: z.string().describe("HTML that puts the chat into the page where it stands."),
  pageUrl: z.string().describe("The chat as a page of its own."),
  createdAt: z.string(),
});
export type Widget = z.output<typeof widgetSchema>;

/** A tool of a widget's assistant. */
export const widgetToolSchema = z.object({
  id: z.string(),
  name: z.string(),
  title: z.string(),
  description: z.string(),
  serverName: z.string(),
  policy: z.enum(["auto", "ask", "off"]),
  problem: z.string().nullable().describe("Why it cannot be opened to visitors."),
});
export type WidgetTool = z.output<typeof widgetToolSchema>;
export const widgetToolsSchema = z.object({ tools: z.array(widgetToolSchema) });

export const widgetSecretSchema = z.object({ id: z.string(), createdAt: z.string(), lastFour: z.string() });
export type WidgetSecret = z.output<typeof widgetSecretSchema>;
export const widgetSecretsSchema = z.object({ secrets: z.array(widgetSecretSchema) });
export const newWidgetSecretSchema = z.object({ id: z.string(), secret: z.string().describe("Shown only this once.") });
export type NewWidgetSecret = z.output<typeof newWidgetSecretSchema>;

/** All that the frame knows of its widget. Anyone can read it. */
export type FrameConfig = Pick<
  Widget,
  "id" | "isPaused" | "leadForm" | "asksPhone" | "offersPerson" | "requiresIdentity"
> & {
  brand: { name: string; logoUrl: string | null; darkLogoUrl: string | null; iconUrl: string; privacyUrl: string };
  /** Null once it has been deleted. */
  assistant: { name: string; pictureUrl: string | null; starterPrompts: string[] } | null;
  /** These two have their defaults filled in. */
  greeting: string;
  consentText: string;
  maxMessageCharacters: number;
  /** It is framed by the setup screen, which may change any of this. */
  isPreview: boolean;
};

export type WidgetTexts = Pick<FrameConfig, "greeting" | "consentText">;

/** What the loader needs in order to draw the launcher. The colours are CSS colours. */
export type LauncherConfig = Pick<Widget, "origins" | "isPaused" | "side" | "launcherLabel"> & {
  lang: Language;
  dir: "ltr" | "rtl";
  title: string;
  words: Record<"open" | "close" | "loading" | "failed", string>;
  background: string;
  foreground: string;
};

export const languageQuerySchema = z.object({
  language: z.string().optional().describe("Such as de or pt-BR. One that there is no translation for is ignored."),
});

export const MAX_VISITOR_MESSAGE_CHARACTERS = 2000;

export const visitorSessionSchema = z.object({
  accessToken: z.string(),
  expiresAt: z.string(),
  conversationId: z.string().nullable().describe("A known customer's latest chat."),
});
export type VisitorSession = z.output<typeof visitorSessionSchema>;

/** What visitors are told of themselves. */
export const visitorProfileSchema = z.object({
  name: z.string(),
  email: z.string().nullable(),
  isKnown: z.boolean().describe("The client's server vouched for them."),
  hasLead: z.boolean(),
});
export type VisitorProfile = z.output<typeof visitorProfileSchema>;
