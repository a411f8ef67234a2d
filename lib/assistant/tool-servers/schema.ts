// A tool server is a remote MCP server, or one HTTP action. This is what screens and routes know of them.
import * as z from "zod";
import type { Phrase } from "@/lib/core/language/schema";
import { jsonObjectSchema } from "@/lib/core/text/schema";

/** Lengths are in characters. */
export const SERVER_LIMITS = { name: 60, url: 2000, headers: 20, headerName: 100, headersLength: 8192, tools: 200 };

export const policySchema = z.enum(["auto", "ask", "off"]).describe("It runs freely, asks first, or stays off.");
export type Policy = z.output<typeof policySchema>;

export const signInSchema = z
  .enum(["none", "shared", "personal"])
  .describe("OAuth: not at all, once for everyone, or by each member for themselves.");
export type SignIn = z.output<typeof signInSchema>;

/** What a server says of a tool. `title` is for people, and falls back on the name in plain words. */
export const toolDefinitionSchema = z.object({
  name: z.string(),
  title: z.string(),
  description: z.string(),
  inputSchema: jsonObjectSchema,
});
export type ToolDefinition = z.output<typeof toolDefinitionSchema>;

export const toolSchema = toolDefinitionSchema.extend({
  version: z.string().describe("Changes with the definition. Give it in `versions` to accept only what you have read."),
  policy: policySchema,
  review: z
    .enum(["new", "changed"])
    .nullable()
    .describe("Why it waits for an admin. No model is offered it until its policy is set again."),
});
export type Tool = z.output<typeof toolSchema>;

export const ACTION_METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"] as const;
export const FIELD_TYPES = ["text", "number", "integer", "boolean", "date", "choice"] as const;

/** A field fills `{name}` in the address. Any other goes in the query of a GET or DELETE, and else in a JSON body. */
const actionFieldSchema = z.object({
  name: z.string(),
  type: z.enum(FIELD_TYPES),
  description: z.string(),
  required: z.boolean(),
  choices: z.array(z.string()).optional(),
});
export type ActionField = z.output<typeof actionFieldSchema>;

/** `{{name}}`, `{name}`, the same as a browser copies it, and `:name` at the start of a path's part or a query's value. */
export const PLACEHOLDER =
  /\{\{([^{}]*)\}\}|\{([^{}]*)\}|(?:%7B){1,2}([^{}/&]{1,600}?)(?:%7D){1,2}|(?<=[/=]):([\p{L}_][\p{L}\p{N}_]*)/giu;

const actionSchema = z.object({
  description: z.string(),
  method: z.enum(ACTION_METHODS),
  fields: z.array(actionFieldSchema),
});
export type Action = z.output<typeof actionSchema>;

export const toolServerSchema = z.object({
  id: z.string(),
  name: z.string(),
  url: z.string(),
  workspaceId: z.string().nullable(),
  workspaceName: z.string().nullable(),
  action: actionSchema.nullable().describe("Null for an MCP server."),
  headerNames: z.array(z.string()).describe("Their values are sealed, and never shown again."),
  signIn: signInSchema,
  isSignedIn: z.boolean().describe("For everyone or, where each member signs in, for the caller."),
  problem: z.string().nullable().describe("Why its tools, or some of them, could not be listed the last time."),
  listedAt: z.string().nullable(),
  tools: z.array(toolSchema),
  usedBy: z.array(z.object({ id: z.string(), name: z.string() })).describe("The assistants that have it."),
  createdAt: z.string(),
});
export type ToolServer = z.output<typeof toolServerSchema>;

/** A server in a list, which leaves out its tools' definitions. */
export const listedServerSchema = toolServerSchema.extend({
  tools: z.array(toolSchema.pick({ name: true, policy: true, review: true })),
});
export type ListedServer = z.output<typeof listedServerSchema>;

const needsMoreAccessSchema = z
  .boolean()
  .describe("A tool asked for more than was allowed. Signing in again asks for it.");

/** A server that each member signs in to for themselves, as a member sees it. */
export const connectionSchema = z.object({
  id: z.string(),
  name: z.string(),
  isSignedIn: z.boolean(),
  needsMoreAccess: needsMoreAccessSchema,
});
export type Connection = z.output<typeof connectionSchema>;

/** What an admin has set up for a server's sign-in. */
export const signInViewSchema = z.object({
  redirectUri: z.string().describe("To enter at the service, when you register an app there."),
  clientId: z.string().nullable().describe("Of that app. Its secret is never shown again."),
  scope: z.string().nullable().describe("Null to ask for what the server suggests."),
  needsMoreAccess: needsMoreAccessSchema,
});
export type SignInView = z.output<typeof signInViewSchema>;

const CONNECT_ERRORS = [
  "denied",
  "expired",
  "bad_client",
  "bad_scope",
  "wrong_issuer",
  "unreachable",
  "refused",
] as const;
export type ConnectError = (typeof CONNECT_ERRORS)[number];

/** For `?connectError=`, which anyone can put in a link, so an unknown code is never shown. */
export const readConnectError = (code: string): ConnectError =>
  CONNECT_ERRORS.find((known) => known === code) ?? "refused";

/** How a call ended. `text` is the result or, for any other status, the reason. It is shown, and given to the model. */
export const toolOutcomeSchema = z.object({
  status: z
    .enum(["done", "failed", "unknown", "needs-sign-in"])
    .describe("It is unknown if the request went out and no answer came, so that the tool may have run."),
  text: z.string(),
});
/** `phrase` says the same as `text` in any language, where the words are ours. */
export type ToolOutcome = z.output<typeof toolOutcomeSchema> & { phrase?: Phrase };

/** A tool that an assistant may use now. `version` changes with its definition, and with where its calls go. */
export type OfferedTool = ToolDefinition & {
  id: string;
  version: string;
  policy: Exclude<Policy, "off">;
  serverId: string;
  serverName: string;
  /** What is wrong with a model's values, told before anyone is asked about them. */
  findProblem(input: Record<string, unknown>): string | undefined;
};
