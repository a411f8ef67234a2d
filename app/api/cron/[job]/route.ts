import { defineHostlessRoute } from "@/lib/core/http/define-hostless-route";
import { runScheduledJob } from "@/lib/registry/jobs/run-scheduled-job";

export const GET = defineHostlessRoute({ access: "scheduler", returns: "nothing" }, (request, params) =>
  runScheduledJob((params as { job: string }).job, request.headers.get("authorization")),
);
