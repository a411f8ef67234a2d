// A widget's pictures have addresses of their own, since the app's need a session or show the host's brand.

import { z } from "zod";
import { versionOf } from "@/lib/agency/brand/schema";
import { serveBrandImage } from "@/lib/agency/brand/serve-brand-image";
import { respondWithPicture } from "@/lib/core/http/respond-with-picture";
import { callFunction } from "@/lib/core/infra/database";
import { IMAGE_KINDS, type ImageKind, type Tenant } from "@/lib/core/tenants/schema";
import { loadPublicWidget, type PublicWidget } from "./load-public-widget";

export const pictureKindSchema = z.enum([...IMAGE_KINDS, "assistant"]);
type Wanted = { id: string; kind: z.output<typeof pictureKindSchema>; version: string | undefined };

const pictureSchema = z.object({ version: z.string(), base64: z.string() });

export const brandPictureUrl = ({ id, brand }: PublicWidget, kind: ImageKind): string =>
  `/api/widgets/${id}/pictures/${kind}?v=${versionOf(brand, kind)}`;

export const assistantPictureUrl = ({ id, assistant }: PublicWidget): string | null =>
  assistant?.pictureVersion ? `/api/widgets/${id}/pictures/assistant?v=${assistant.pictureVersion}` : null;

export async function serveWidgetPicture(tenant: Tenant, { id, kind, version }: Wanted): Promise<Response> {
  if (kind !== "assistant") {
    const { workspaceId, brand } = await loadPublicWidget(tenant, id);
    return serveBrandImage({ id: tenant.id, workspaceId, brand }, kind, version);
  }
  const picture = pictureSchema.parse(await callFunction("get_widget_picture", { p_tenant_id: tenant.id, p_id: id }));
  const lifetime = version === picture.version ? "max-age=31536000, immutable" : "max-age=60";
  return respondWithPicture(Buffer.from(picture.base64, "base64"), "image/png", `public, ${lifetime}`);
}
