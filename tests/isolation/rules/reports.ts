import { currentMonth } from "@/lib/gateway/reports/schema";
import { defineRules } from "../define-rules";

const p_month = `${currentMonth()}-01`;

const FEES = { currency: "EUR", rate: 0.9, monthlyFee: 100, seatFee: 5 };

export default defineRules({
  async seed({ admin, workspaceId, addClient }) {
    await admin.must("PUT", "/api/admin/reports/markup", { percent: 20 });
    await admin.must("PUT", "/api/admin/reports/fees", { workspaceId, ...FEES });
    await admin.must("DELETE", `/api/admin/workspaces/${(await addClient()).id}`);
  },
  routes: {
    "GET /api/admin/reports/usage": { allow: "admin" },
    "GET /api/admin/reports/export": { allow: "admin", request: () => ({ query: "by=call" }) },
    "GET /api/admin/reports/statements/[id]": {
      allow: "manager",
      request: ({ workspaceId }) => ({ params: { id: workspaceId } }),
    },
    "PUT /api/admin/reports/markup": {
      allow: "admin",
      request: ({ workspaceId }) => ({ body: { workspaceId, percent: 5 } }),
    },
    "PUT /api/admin/reports/fees": {
      allow: "admin",
      request: ({ workspaceId }) => ({ body: { workspaceId, ...FEES } }),
    },
    "GET /api/admin/reports/earnings": { allow: "admin" },
    "GET /api/operator/margins": { allow: "operator" },
  },
  pages: {
    "/settings/usage": { allow: "member" },
    "/settings/earnings": { allow: "admin" },
    "/settings/margins": { allow: "operator" },
    "/statements/[id]": { allow: "manager", request: ({ workspaceId }) => ({ params: { id: workspaceId } }) },
  },
  tables: {
    markups: { read: "admin" },
    fees: { read: "nobody" },
    exchange_rates: { read: "nobody" },
    seat_counts: { read: "nobody" },
    former_workspaces: { read: "nobody" },
  },
  functions: {
    get_usage_report: { actor: "admin", args: () => ({ p_month }) },
    list_calls: { actor: "admin", args: () => ({ p_month }) },
    get_statement: {
      actor: "manager",
      args: ({ workspaceId }) => ({ p_month, p_workspace_id: workspaceId, p_for_client: false }),
    },
    set_markup: { actor: "admin", args: ({ workspaceId }) => ({ p_month, p_workspace_id: workspaceId, p_percent: 7 }) },
    set_fees: {
      actor: "admin",
      args: ({ workspaceId }) => ({ p_workspace_id: workspaceId, p_fees: { ...FEES, decimals: 2 } }),
    },
    list_exchange_rates: { actor: "admin" },
    list_earnings: { actor: "admin", args: () => ({ p_month }) },
    list_margins: { actor: "operator", args: () => ({ p_month }) },
  },
});
