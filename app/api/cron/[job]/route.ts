import { observeRoute } from "@/lib/core/http/observe-request";
import { respondWithError } from "@/lib/core/http/respond-with-error";
import { runScheduledJob } from "@/lib/registry/jobs/run-scheduled-job";

/** Answers on any host, since a scheduler calls the deployment's own address. */
export const GET = observeRoute(async (request, segment) => {
  try {
    const { job } = (await segment.params) as { job: string };
    await runScheduledJob(job, request.headers.get("authorization"));
    return new Response(null, { status: 204, headers: { "cache-control": "no-store" } });
  } catch (error) {
    return respondWithError(error);
  }
});
