import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { type Client, clientSchema } from "./schema";

const storedSchema = clientSchema
  .omit({ url: true })
  .extend({ primaryHostname: z.string().nullable() })
  .transform(
    ({ primaryHostname, ...client }): Client => ({
      ...client,
      url: client.slug && buildOrigin({ slug: client.slug, primaryHostname }),
      brand: { ...client.brand, workspaceId: client.id },
    }),
  );

/** By name, with the default workspace last. */
export async function listClients(context: MemberContext): Promise<Client[]> {
  return storedSchema.array().parse(await callFunction("list_clients", asActor(context)));
}

export async function getClient(context: MemberContext, id: string): Promise<Client> {
  return storedSchema.parse(await callFunction("get_client", { ...asActor(context), p_id: id }));
}
