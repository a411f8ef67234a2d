import { settings } from "@/lib/infra/settings";
import { createSetupLink } from "@/lib/members/create-setup-link";
import type { Backend } from "../run/open-backend";
import { serve } from "../run/serve";

async function greet({ dataDir }: Backend): Promise<string[]> {
  const setupLink = await createSetupLink();
  return [
    `Livery is running at ${settings().rootUrl.origin}`,
    dataDir ? `Its data is in ${dataDir}` : "It uses the Supabase project at SUPABASE_URL.",
    ...(setupLink ? ["", "Create the operator's account with this one-time link:", `  ${setupLink}`] : []),
  ];
}

export const start = (): Promise<number> => serve({ mode: "production", prepare: greet });
export const dev = (): Promise<number> => serve({ mode: "development", prepare: greet });
