import { cookies } from "next/headers";
import { z } from "zod";
import { loadDocument } from "@/app/load-document";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  {
    access: "anyone",
    params: z.object({ subject: z.array(z.string()).optional() }),
    returns: { "text/html": "A page of this reference." },
  },
  async ({ tenant }, { params }) => {
    const document = await loadDocument(tenant);
    const { serveReference } = await import("@/lib/registry/reference/serve-reference");
    return serveReference(tenant, document, params.subject?.join("/"), (await cookies()).get("theme")?.value);
  },
);
