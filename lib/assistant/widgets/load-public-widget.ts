import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { brandSchema, type Tenant } from "@/lib/core/tenants/schema";
import { widgetSchema } from "./schema";

const publicWidgetSchema = widgetSchema
  .pick({
    id: true,
    workspaceId: true,
    origins: true,
    isPaused: true,
    side: true,
    launcherLabel: true,
    greeting: true,
    leadForm: true,
    asksPhone: true,
    consentText: true,
    offersPerson: true,
    requiresIdentity: true,
  })
  .extend({
    brand: brandSchema,
    assistant: z
      .object({
        name: z.string(),
        welcomeText: z.string(),
        starterPrompts: z.array(z.string()),
        pictureVersion: z.string().nullable(),
      })
      .nullable(),
  });
export type PublicWidget = z.output<typeof publicWidgetSchema>;

/** A widget in its client's brand, on whichever host. On another client's host there is no such widget. */
export async function loadPublicWidget(tenant: Pick<Tenant, "id">, id: string): Promise<PublicWidget> {
  return publicWidgetSchema.parse(await callFunction("get_public_widget", { p_tenant_id: tenant.id, p_id: id }));
}
