// What the core routes promise to answer, by method and path. Any route can give its own `returns` instead.
import { z } from "zod";
import { memberSchema } from "@/lib/core/auth/schema";
import { tenantSchema } from "@/lib/core/tenants/schema";
import { keyStatusSchema, STORED_SCOPES } from "@/lib/gateway/keys/schema";
import { providerConfigSchema } from "@/lib/gateway/providers/schema";
import { myUsageSchema } from "@/lib/gateway/usage/schema";

const text = z.string();
const time = z.iso.datetime({ offset: true });

const accessToken = z.object({ accessToken: text });
const message = z.object({
  id: text,
  role: z.enum(["user", "assistant"]),
  parts: z.array(z.object({ type: text, text: text.optional() })),
  metadata: z.record(text, z.unknown()).optional(),
});
const ownKey = z.object({ provider: text, keyHint: text, isActive: z.boolean() });
const keyCheck = z.object({
  valid: z.boolean(),
  provider: text,
  status: keyStatusSchema,
  models: z.array(text),
  error: text.optional(),
});
const key = z.object({
  id: text,
  provider: text,
  keyName: text,
  keyMask: text,
  scope: z.enum(STORED_SCOPES),
  workspaceId: text.nullable(),
  config: providerConfigSchema,
  isActive: z.boolean(),
  status: keyStatusSchema,
  usageCount: z.number(),
  lastUsed: time.nullable(),
  lastValidatedAt: time.nullable(),
  createdAt: time,
});
const fallbacks = z.object({ models: z.array(text) });
const domain = z.object({
  id: text,
  hostname: text,
  status: z.enum(["pending", "verified"]),
  records: z.array(z.object({ purpose: text, type: text, name: text, host: text, value: text })),
});

const keyRoutes = (base: string): Record<string, z.ZodType> => ({
  [`GET ${base}`]: z.array(key),
  [`POST ${base}`]: key,
  [`PATCH ${base}/{id}`]: key,
  [`POST ${base}/{id}/validate`]: keyCheck,
});

export const CORE_RESPONSES: Record<string, z.ZodType> = {
  "GET /api/health": z.object({ status: z.literal("ok"), redis: z.enum(["ok", "down", "off"]) }),
  "GET /api/health/live": z.object({ status: z.literal("ok") }),
  "POST /api/auth/sign-in": accessToken,
  "GET /api/me": memberSchema,
  "POST /api/chat/{id}/stop": z.object({ stopped: z.boolean() }),
  "GET /api/conversations": z.object({
    conversations: z.array(z.object({ id: text, title: text, updatedAt: time })),
    nextCursor: text.nullable(),
  }),
  "GET /api/conversations/{id}": z.object({ id: text, title: text, messages: z.array(message) }),
  "GET /api/provider-keys": z.array(ownKey.extend({ lastUsedAt: time.nullable(), lastValidatedAt: time.nullable() })),
  "PUT /api/provider-keys/{provider}": ownKey,
  "POST /api/provider-keys/{provider}/validate": keyCheck,
  ...keyRoutes("/api/api-keys"),
  ...keyRoutes("/api/admin/api-keys"),
  "GET /api/admin/fallbacks": fallbacks,
  "PUT /api/admin/fallbacks": fallbacks,
  "GET /api/admin/branding": tenantSchema.shape.brand,
  "PATCH /api/admin/branding": tenantSchema.shape.brand,
  "GET /api/admin/domains": z.object({ domains: z.array(domain), builtInUrl: text }),
  "POST /api/admin/domains": domain,
  "GET /api/usage": myUsageSchema,
};

export const EVENT_STREAMS: Record<string, string> = {
  "POST /api/chat": "The AI SDK's UI message stream.",
  "GET /api/chat/{id}/stream": "The reply under way, as the AI SDK's UI message stream. With none, the status is 204.",
  "POST /v1/chat/completions": "With stream: true, chat.completion.chunk objects and then [DONE].",
};
