// Never run: returns.unit.test.ts gives this to the type checker, which must refuse the marked lines and no others.
import { z } from "zod";
import { defineHostlessRoute } from "@/lib/core/http/define-hostless-route";
import { defineRoute } from "@/lib/core/http/define-route";
import { defineClaimsRoute } from "@/lib/summaries/claims/define-claims-route";

const access = "anyone";
const named = z.object({ name: z.string() });
const csv = { "text/csv": "Rows." };

defineRoute({ access, returns: named }, async () => ({ name: "Ada" }));
defineRoute({ access, returns: "nothing" }, async () => {});
defineRoute({ access, returns: "redirect" }, () => new URL("https://example.test"));
defineRoute({ access, returns: csv }, () => new Response(""));
defineRoute({ access, returns: { ...csv, orNothing: true } }, () => undefined);

// @ts-expect-error: it does not say what it returns.
defineRoute({ access }, () => new Response(""));
// @ts-expect-error: a field has another type.
defineRoute({ access, returns: named }, () => ({ name: 1 }));
// @ts-expect-error: a field is missing.
defineRoute({ access, returns: named }, async () => ({}));
// @ts-expect-error: it may give nothing.
defineRoute({ access, returns: named }, ({ bearerToken }) => (bearerToken ? { name: "Ada" } : undefined));
// @ts-expect-error: a Response would hide its JSON from the type checker.
defineRoute({ access, returns: named }, () => Response.json({}));
// @ts-expect-error: it gives something.
defineRoute({ access, returns: "nothing" }, async () => ({ name: "Ada" }));
// @ts-expect-error: text would be sent as JSON.
defineRoute({ access, returns: "redirect" }, () => "https://example.test");
// @ts-expect-error: a file is a Response.
defineRoute({ access, returns: csv }, () => "a,b");
// @ts-expect-error: without `orNothing`, there must be a file.
defineRoute({ access, returns: csv }, () => undefined);
// @ts-expect-error: the other two kinds of route are held to the same.
defineHostlessRoute({ access, returns: named }, () => ({ name: 1 }));
// @ts-expect-error: as above.
defineClaimsRoute({ rate: null, returns: named }, () => ({ name: 1 }));
