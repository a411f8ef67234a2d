import { defineRules } from "../define-rules";

export default defineRules({
  routes: {
    "GET /api/health/live": { allow: "visitor" },
    "GET /api/cron/[job]": { allow: "visitor", status: 404, request: () => ({ params: { job: "send-alerts" } }) },
  },
});
