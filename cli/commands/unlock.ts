import { parseArgs } from "node:util";
import { unlockMember } from "@/lib/agency/second-factor/reset-factor";
import { SetupError } from "@/lib/core/infra/settings";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { findTenant } from "@/lib/core/tenants/find-tenant";
import { emailSchema } from "@/lib/core/text/schema";
import { joinDeployment } from "../run/find-deployment";
import { openBackend } from "../run/open-backend";

function readArguments(args: string[]): { email: string; slug: string | null } | undefined {
  try {
    const { values, positionals } = parseArgs({
      args,
      options: { agency: { type: "string" } },
      allowPositionals: true,
    });
    return positionals.length === 1
      ? { email: emailSchema.parse(positionals[0]), slug: values.agency ?? null }
      : undefined;
  } catch {
    return undefined;
  }
}

/** For an operator, or an agency's only owner, who has lost both phone and recovery codes. */
export async function unlock(args: string[]): Promise<number> {
  const asked = readArguments(args);
  if (!asked) {
    console.error("Use `unlock <email address>`. For someone at an agency, add `--agency <slug>`.");
    return 2;
  }
  const backend = await openBackend(joinDeployment);
  try {
    const origin = buildOrigin(asked);
    const site = await findTenant(new URL(origin).host);
    if (!site) throw new SetupError(`Nothing is served at ${origin}.`);
    if (!(await unlockMember(site, asked.email)))
      throw new SetupError(`At ${origin}, ${asked.email} has no second factor, or no account.`);
    console.log(
      `The second factor of ${asked.email} is removed, and their sessions have ended. They can sign in at ${origin} with their password.`,
    );
    return 0;
  } finally {
    await backend.stop();
  }
}
