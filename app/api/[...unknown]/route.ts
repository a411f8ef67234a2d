import { observeRoute } from "@/lib/http/observe-request";
import { respondWithError } from "@/lib/http/respond-with-error";
import { noSuchRoute } from "@/lib/infra/errors";

const refuse = observeRoute(async () => respondWithError(noSuchRoute()));

export { refuse as DELETE, refuse as GET, refuse as PATCH, refuse as POST, refuse as PUT };
