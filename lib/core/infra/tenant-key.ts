declare const scoped: unique symbol;

/** The only kind of key that caches and limits accept, so none can be shared by two tenants. */
export type TenantKey = string & { readonly [scoped]: true };

export function tenantKey(tenantId: string, ...parts: string[]): TenantKey {
  return [tenantId, ...parts.map(encodeURIComponent)].join(":") as TenantKey;
}
