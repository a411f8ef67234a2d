import { SetupError, settings } from "@/lib/infra/settings";
import { createSetupLink } from "@/lib/members/create-setup-link";
import type { Backend } from "../run/open-backend";
import { IS_PACKAGE } from "../run/project-root";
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

export async function dev(): Promise<number> {
  if (IS_PACKAGE) throw new SetupError("`dev` needs Livery's source. Run `npm run dev` in a checkout.");
  return serve({ mode: "development", prepare: greet });
}
