import { defineRules } from "../define-rules";

const IMAGE = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><circle r="40"/></svg>');

export default defineRules({
  seed: ({ admin }) => admin.must("PUT", "/api/admin/branding/logo", IMAGE),
  routes: {
    "GET /api/brand/[kind]": { allow: "anyone", request: () => ({ params: { kind: "logo" } }) },
    "GET /api/admin/branding": { allow: "admin" },
    "PATCH /api/admin/branding": { allow: "admin", request: () => ({ body: { name: "Renamed" } }) },
    "GET /api/admin/branding/[kind]": {
      allow: "admin",
      request: ({ workspaceId }) => ({ params: { kind: "logo" }, query: `workspaceId=${workspaceId}` }),
    },
    "PUT /api/admin/branding/[kind]": { allow: "admin", request: () => ({ params: { kind: "icon" }, body: IMAGE }) },
    "DELETE /api/admin/branding/[kind]": { allow: "admin", request: () => ({ params: { kind: "icon" } }) },
  },
  pages: { "/settings/brand": { allow: "admin" } },
  tables: { brand_images: { read: "nobody" } },
  functions: {
    get_tenant: { actor: "server" },
    update_branding: { actor: "admin", args: () => ({ p_changes: { name: "Renamed again" } }) },
    set_brand_image: { actor: "admin", args: () => ({ p_kind: "logo-dark" }) },
    get_brand_image: { actor: "server", args: () => ({ p_kind: "logo" }) },
  },
});
