import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import { type Brand, type ImageKind, tenantSchema } from "@/lib/core/tenants/schema";
import { encodeImage } from "./encode-image";
import type { BrandChanges } from "./schema";

function publish(described: unknown): Brand {
  const { id, brand } = tenantSchema.parse(described);
  forgetTenant(id);
  return brand;
}

export async function updateBrand(context: MemberContext, changes: BrandChanges): Promise<Brand> {
  return publish(await callFunction("update_branding", { ...asActor(context), p_changes: changes }));
}

/** With no bytes, removes the image. */
export async function setBrandImage(context: MemberContext, kind: ImageKind, bytes?: Buffer): Promise<Brand> {
  const image = bytes && (await encodeImage(bytes, kind));
  const picture = { p_png_base64: image?.png.toString("base64"), p_width: image?.width, p_height: image?.height };
  return publish(await callFunction("set_brand_image", { ...asActor(context), p_kind: kind, ...picture }));
}
