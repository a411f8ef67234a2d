import type { Draft } from "../draft";
import { decodeFile, expectText } from "./decode-file";

/** A Windows line end in UTF-32. */
const MAX_BYTES_A_CHARACTER = 8;

/** Reads any text file exactly as it is, but for its line ends. */
export function readText(bytes: Buffer, draft: Draft): void {
  expectText(bytes, draft);
  // A file that is too long in every encoding is refused without being decoded.
  draft.expect(bytes.length / MAX_BYTES_A_CHARACTER - 1);
  draft.write(decodeFile(bytes, draft));
}
