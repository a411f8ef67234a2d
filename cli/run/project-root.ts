import { fileURLToPath } from "node:url";

/** A checkout, or the package's dist/, which has the same layout. */
export const PROJECT_ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The package is compiled and built already, and holds no source. */
export const IS_PACKAGE = import.meta.url.endsWith(".js");

/** What to type before a command's name. */
export const COMMAND_PREFIX = IS_PACKAGE ? "livery" : "npm run livery --";
