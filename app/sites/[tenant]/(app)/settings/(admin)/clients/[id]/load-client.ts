import { notFound } from "next/navigation";
import { cache } from "react";
import { getClient } from "@/lib/agency/workspaces/list-clients";
import type { Client } from "@/lib/agency/workspaces/schema";
import type { MemberContext } from "@/lib/core/auth/context";
import { orNotFound, pageAdmin } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";

export type ClientPageProps = { params: Promise<{ id: string }>; searchParams: Promise<unknown> };
type Loaded = { context: MemberContext; client: Client };

const loadById = cache(async (id: string): Promise<Loaded> => {
  const context = await pageAdmin();
  return { context, client: await orNotFound(getClient(context, idSchema.safeParse(id).data ?? notFound())) };
});

/** Checks the caller too, so every page under a client calls it. */
export async function loadClient({ params }: Pick<ClientPageProps, "params">): Promise<Loaded> {
  return loadById((await params).id);
}
