import { defineRules } from "../define-rules";

export default defineRules({
  routes: {
    "GET /api/health/live": { allow: "anyone" },
    "GET /api/cron/[job]": { allow: "anyone", status: 404, request: () => ({ params: { job: "send-alerts" } }) },
  },
});
