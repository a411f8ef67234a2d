import { type Row, toIso } from "@/lib/core/infra/database";
import { providerConfigSchema } from "@/lib/gateway/providers/schema";
import { type KeyView, keyStatusSchema, type StoredScope } from "./schema";

export type StoredKey = Omit<Row<"provider_keys">, "secret_id">;

export function convertKeyRow(row: StoredKey): KeyView {
  return {
    id: row.id,
    provider: row.provider,
    keyName: row.key_name,
    keyMask: row.key_hint,
    scope: row.scope as StoredScope,
    workspaceId: row.workspace_id,
    config: providerConfigSchema.parse(row.config),
    isActive: row.is_active,
    status: keyStatusSchema.parse(row.status),
    usageCount: row.usage_count,
    lastUsed: toIso(row.last_used_at),
    lastValidatedAt: toIso(row.last_validated_at),
    createdAt: new Date(row.created_at).toISOString(),
  };
}
