// Lets Node run a checkout's TypeScript by itself, which starts a command in half the time that a compiler takes.
// Node strips the types; it only has to be told that our imports leave out ".ts" and that "@/" is the project's root.
import { enableCompileCache, registerHooks } from "node:module";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url).href;

enableCompileCache(fileURLToPath(new URL("node_modules/.cache/livery", root)));
registerHooks({
  resolve(specifier, context, next) {
    const isSource = context.parentURL?.endsWith(".ts") && /^(\.|@\/)/.test(specifier) && !specifier.endsWith(".js");
    return next(isSource ? `${specifier.replace(/^@\//, () => root)}.ts` : specifier, context);
  },
});
