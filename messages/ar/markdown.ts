import type { Translation } from "../shapes";

export default {} satisfies Translation<"markdown">;
