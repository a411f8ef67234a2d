import { observeRoute } from "@/lib/core/http/observe-request";
import { respondWithError } from "@/lib/core/http/respond-with-error";
import { noSuchRoute } from "@/lib/core/infra/errors";

const refuse = observeRoute(async () => respondWithError(noSuchRoute()));

export { refuse as DELETE, refuse as GET, refuse as PATCH, refuse as POST, refuse as PUT };
