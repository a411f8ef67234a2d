import { waitFor } from "@/tests/support/livery";
import type { Stage } from "../support/start-stage";
import { callChatFunctions, callMeteringFunctions } from "./call-functions";
import { chat, manageConversations, useOpenAiApi } from "./chat";
import { addKeys, chooseModels, writePrompts } from "./configure-gateway";
import { manageAccounts, openAgency, signUp, styleAgency } from "./manage-agency";
import { runCommands } from "./run-commands";
import { leave, readReports, runPlatform, sellPlan } from "./run-platform";
import { makeClaims, summarize } from "./summarize";

/** In order: each builds on those before it. A recording files its notes under these names. */
export const CHAPTERS = {
  openAgency,
  manageAccounts,
  styleAgency,
  signUp,
  addKeys,
  writePrompts,
  chat,
  manageConversations,
  useOpenAiApi,
  summarize,
  makeClaims,
  callChatFunctions,
  callMeteringFunctions,
  sellPlan,
  chooseModels,
  readReports,
  runCommands,
  runPlatform,
  leave,
};

/** The tour runs each scheduled job itself. One that the clock started would change what it sees. */
export async function stopTheClock({ sql }: Stage, jobs: string[]) {
  await waitFor("the jobs to be scheduled", async () => {
    return (await sql`select from pgboss.schedule where name in ${sql(jobs)}`).count === jobs.length;
  });
  await sql`delete from pgboss.schedule`;
  await sql`delete from pgboss.job where state < 'active'`;
}
