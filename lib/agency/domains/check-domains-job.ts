import pLimit from "p-limit";
import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import type { Job } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";
import { checkDomain, claimSchema } from "./check-domain";
import { releaseDomains } from "./release-domains";

const CHECKS_AT_ONCE = 8;

export const checkDomainsJob: Job = {
  name: "check-domains",
  payload: z.object({}),
  cron: "*/10 * * * *",
  retries: 0,
  async run(_payload, { signal }) {
    await callFunction("expire_domain_claims", {});
    let after: string | undefined;
    do {
      const due = z.array(claimSchema).parse(await callFunction("list_due_domains", { p_after: after }));
      await pLimit(CHECKS_AT_ONCE).map(due, async (claim) => {
        if (signal.aborted) return;
        await checkDomain(claim).catch((err: unknown) =>
          log().warn({ err, hostname: claim.hostname }, "a domain could not be checked"),
        );
      });
      after = due.at(-1)?.id;
    } while (after && !signal.aborted);
    await releaseDomains();
  },
};
