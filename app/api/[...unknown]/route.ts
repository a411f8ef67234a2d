import { observeRoute } from "@/lib/http/observe-request";
import { respondWithError } from "@/lib/http/respond-with-error";
import { AppError } from "@/lib/infra/errors";

const refuse = observeRoute(async () => respondWithError(new AppError("not_found", "There is no such route.")));

export { refuse as DELETE, refuse as GET, refuse as PATCH, refuse as POST, refuse as PUT };
