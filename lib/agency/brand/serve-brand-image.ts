import { LRUCache } from "lru-cache";
import { respondWithPicture } from "@/lib/core/http/respond-with-picture";
import { callFunction } from "@/lib/core/infra/database";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { type TenantKey, tenantKey } from "@/lib/core/infra/tenant-key";
import type { ImageKind, Tenant } from "@/lib/core/tenants/schema";
import { drawAppIcon, drawCard, drawMonogram, drawServerMonogram } from "./draw-brand-images";
import { type PictureKind, sourceOf, versionOf } from "./schema";

type Site = Pick<Tenant, "id" | "workspaceId" | "brand">;
type Picture = { bytes: Buffer; type: "image/png" | "image/svg+xml" };

export const PICTURE_TYPES = {
  "image/png": "The picture.",
  "image/svg+xml": "A monogram, where no picture was uploaded.",
};

// Anyone may ask for these, so neither the database nor the drawing is paid for each time.
const pictures = oncePerProcess(
  "brand-pictures",
  () => new LRUCache<TenantKey, Picture>({ maxSize: 32 * 1024 * 1024, sizeCalculation: ({ bytes }) => bytes.length }),
);

async function loadUpload({ id, workspaceId, brand }: Site, kind: ImageKind): Promise<Buffer | undefined> {
  const which = { p_tenant_id: id, p_workspace_id: workspaceId, p_kind: kind };
  const png = brand.images[kind] && (await callFunction("get_brand_image", which));
  return png ? Buffer.from(png, "base64") : undefined;
}

async function makePicture(tenant: Site, kind: PictureKind): Promise<Picture> {
  const { brand } = tenant;
  const upload = await loadUpload(tenant, sourceOf(brand, kind));
  if (kind === "app-icon" || kind === "card") {
    const mark = upload ?? (await drawServerMonogram(brand));
    return { bytes: await (kind === "card" ? drawCard(brand, mark) : drawAppIcon(mark)), type: "image/png" };
  }
  return upload
    ? { bytes: upload, type: "image/png" }
    : { bytes: Buffer.from(drawMonogram(brand)), type: "image/svg+xml" };
}

export async function serveBrandImage(tenant: Site, kind: PictureKind, version: string | undefined): Promise<Response> {
  const current = versionOf(tenant.brand, kind);
  const key = tenantKey(tenant.id, "picture", kind, current);
  const picture = pictures().get(key) ?? (await makePicture(tenant, kind));
  pictures().set(key, picture);
  const lifetime = version === current ? "max-age=31536000, immutable" : "max-age=60";
  return respondWithPicture(
    picture.bytes,
    picture.type,
    `${tenant.brand.workspaceId ? "private" : "public"}, ${lifetime}`,
  );
}
