import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import { type Brand, brandSchema, type ImageKind, tenantSchema } from "@/lib/core/tenants/schema";
import { encodeImage } from "./encode-image";
import type { BrandChanges } from "./schema";

/** A client's brand, with the agency's fields where it has none, or the agency's own. Never cached. */
export async function getBrand(context: MemberContext, workspaceId?: string | null): Promise<Brand> {
  if (!workspaceId)
    return tenantSchema.parse(await callFunction("get_tenant", { p_tenant_id: context.tenant.id })).brand;
  const client = await callFunction("get_client", { ...asActor(context), p_id: workspaceId });
  return { ...z.object({ brand: brandSchema }).parse(client).brand, workspaceId };
}

export async function updateBrand(context: MemberContext, { workspaceId, ...changes }: BrandChanges): Promise<Brand> {
  const args = { ...asActor(context), p_changes: changes };
  if (workspaceId) await callFunction("update_client_brand", { ...args, p_workspace_id: workspaceId });
  else await callFunction("update_branding", args);
  forgetTenant(context.tenant.id);
  return getBrand(context, workspaceId);
}

/** With no bytes, removes the image. */
export async function setBrandImage(
  context: MemberContext,
  { kind, workspaceId }: { kind: ImageKind; workspaceId?: string },
  bytes?: Buffer,
): Promise<Brand> {
  const image = bytes && (await encodeImage(bytes, kind));
  const picture = { p_png_base64: image?.png.toString("base64"), p_width: image?.width, p_height: image?.height };
  await callFunction("set_brand_image", { ...asActor(context), p_kind: kind, p_workspace_id: workspaceId, ...picture });
  forgetTenant(context.tenant.id);
  return getBrand(context, workspaceId);
}
