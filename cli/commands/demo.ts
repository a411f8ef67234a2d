import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { DEMO_AGENCIES, DEMO_PASSWORD, OPERATOR_EMAIL } from "../demo/demo-agencies";
import { seedDemo } from "../demo/seed-demo";
import { startPracticeSystem } from "../demo/start-practice-system";
import { startPracticeWebsite } from "../demo/start-practice-website";
import { startScriptedProvider } from "../demo/start-scripted-provider";
import { serve } from "../run/serve";
import { showStep } from "../steps/show-step.js";

const describeSite = (slug: string, head: string): string =>
  `  ${buildOrigin({ slug }).padEnd(32)} ${head}@${slug}.test, user@${slug}.test`;

export async function demo(): Promise<number> {
  const scripted = await startScriptedProvider();
  const practice = await startPracticeSystem();
  const hosts = [scripted.baseUrl, practice].map((url) => new URL(url).host);
  // The demo's password is public, so it never listens beyond this machine and never seeds a real project.
  Object.assign(process.env, {
    LIVERY_BIND: "127.0.0.1",
    LIVERY_ROOT_URL: "",
    SUPABASE_URL: "",
    SUPABASE_DB_URL: "",
    LIVERY_DATA_DIR: process.env.LIVERY_DATA_DIR || ".livery-demo",
    LIVERY_PRIVATE_ENDPOINTS: [process.env.LIVERY_PRIVATE_ENDPOINTS, ...hosts].join(),
  });
  return serve({
    mode: "production",
    async prepare({ dataDir = "" }, stop) {
      const website = await startPracticeWebsite();
      await showStep("Setting up the example agencies", () => seedDemo(dataDir, { scripted, practice, website }), stop);
      return [
        `The demo is running. Every account's password is ${DEMO_PASSWORD}`,
        ...DEMO_AGENCIES.flatMap(({ slug, client }) => [
          describeSite(slug, "admin"),
          ...(client ? [`${describeSite(client.slug, "manager")} (a client of ${slug})`] : []),
        ]),
        `  ${buildOrigin({ slug: null }).padEnd(32)} ${OPERATOR_EMAIL}`,
        "On harbour, Practice guide cites its sources, and Receptionist uses tools.",
        `Harbour's website has a widget: ${website.origin}`,
        "Its manager answers the visitors in Settings → Inbox.",
        "Replies are scripted until you add a real key in Settings → Providers.",
      ];
    },
  });
}
