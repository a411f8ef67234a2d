import { defineRules } from "../define-rules";

export default defineRules({ routes: { "GET /api/admin/usage/live": { allow: "admin" } } });
