import * as z from "zod";
import { localPathSchema } from "@/lib/core/text/schema";

/** A client's id or secret, which OAuth keeps to printable ASCII. */
export const credentialSchema = z
  .string()
  .trim()
  .max(500)
  .regex(/^[ -~]*$/, "must have only ASCII letters, digits and punctuation");

const scopeSchema = z
  .string()
  .max(2000)
  .transform((scope) => scope.trim().replace(/\s+/g, " "))
  .pipe(z.string().regex(/^[ !#-[\]-~]*$/, "must be words of ASCII without quotes, with spaces between them"));

export const signInSetupSchema = z
  .strictObject({
    clientId: credentialSchema
      .optional()
      .describe("Of an app that you registered at the service. It is kept if left out, and removed if empty."),
    clientSecret: credentialSchema.optional().describe("Kept if left out, while the client id stays the same."),
    scope: scopeSchema
      .optional()
      .describe("In place of what the server asks for. Kept if left out, and removed if empty."),
  })
  .refine(({ clientId, clientSecret }) => clientId || !clientSecret, {
    path: ["clientId"],
    message: "is needed with a client secret",
  });
export type SignInSetup = z.output<typeof signInSetupSchema>;

export const connectSchema = z.strictObject({ returnTo: localPathSchema });

const answerPart = z
  .string()
  .max(8000)
  .regex(/^[ -~]*$/)
  .optional()
  .catch(undefined);

/** What an authorisation server sends back through the browser. Its own description of an error is not taken. */
export const answerSchema = z.object({ code: answerPart, iss: answerPart.catch("unreadable"), error: answerPart });
export type Answer = z.output<typeof answerSchema>;
export const callbackQuerySchema = answerSchema.extend({ state: answerPart });

export const clientDocumentSchema = z.object({
  client_id: z.string(),
  client_name: z.string(),
  client_uri: z.string(),
  application_type: z.string(),
  redirect_uris: z.array(z.string()),
  grant_types: z.array(z.string()),
  response_types: z.array(z.string()),
  token_endpoint_auth_method: z.string(),
});
export type ClientDocument = z.output<typeof clientDocumentSchema>;
