import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "member" }, ({ member }) => member);
