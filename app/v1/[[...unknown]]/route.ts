import { refuseUnknownRoute as refuse } from "@/lib/assistant/openai-api/refuse-unknown-route";

export { refuse as DELETE, refuse as GET, refuse as PATCH, refuse as POST, refuse as PUT };
