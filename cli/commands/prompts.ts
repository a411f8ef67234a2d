import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { withSite } from "../prompts/connect-to-site";
import { evalPrompts } from "../prompts/eval-prompts";
import { pullPrompts } from "../prompts/pull-prompts";
import { pushPrompts } from "../prompts/push-prompts";
import { COMMAND_PREFIX } from "../run/project-root";

const USAGE = `Usage: ${COMMAND_PREFIX} prompts <pull | eval | push> [options]

  --site <url>         The agency's address, or LIVERY_SITE
  --token <token>      An API token for prompts, or LIVERY_TOKEN
  --email <address>    In place of a token: an admin's, or LIVERY_EMAIL
  --password <text>    Theirs, or LIVERY_PASSWORD
  --code <code>        From their authenticator app, if they have one
  --dir <folder>       Where the files are (prompts)
  --note <text>        push: the version's note (the commit's subject)
  --override <reason>  push: publish despite the golden set
  --force              Overwrite what the other side has changed`;

const text = { type: "string" } as const;
const OPTIONS = {
  site: text,
  token: text,
  email: text,
  password: text,
  code: text,
  dir: text,
  note: text,
  override: text,
  force: { type: "boolean" },
} as const;
const ACTIONS = new Map(Object.entries({ pull: pullPrompts, eval: evalPrompts, push: pushPrompts }));

function refuse(problem: string): number {
  console.error(`${problem}\n\n${USAGE}`);
  return 2;
}

/** Talks to a site over HTTP, as an admin. It needs none of the server's settings. */
export async function prompts([name = "", ...args]: string[]): Promise<number> {
  const action = ACTIONS.get(name);
  if (!action) return refuse("Choose pull, eval or push.");
  let flags: ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];
  try {
    flags = parseArgs({ args, options: OPTIONS }).values;
  } catch (error) {
    return refuse((error as Error).message);
  }
  const { env } = process;
  const { site = env.LIVERY_SITE, email = env.LIVERY_EMAIL, password = env.LIVERY_PASSWORD, dir = "prompts" } = flags;
  // What is typed goes before what the environment holds.
  const token = flags.token ?? (flags.password ? undefined : env.LIVERY_TOKEN);
  const credentials = token ? { token } : email && password && { email, password, code: flags.code };
  if (!site || !credentials) return refuse("Give the site, and an API token or an admin's email and password.");
  // npm runs a script in the package's folder, and keeps the caller's in INIT_CWD.
  const root = resolve(env.INIT_CWD ?? ".", dir);
  return withSite(site, credentials, (connected) => action(connected, root, flags));
}
