import { posix } from "node:path";
import { unzipSync } from "fflate";
import { overLimit } from "../refusal";
import { childrenOf, streamXml, type XmlElement } from "./xml";

/** `type` is the last word of its address, such as "header". `target` is a part's name, or a link's address. */
type Relation = { type: string; target: string };

/** What one part refers to, by id. */
export type Relations = ReadonlyMap<string, Relation>;

const MAX_UNZIPPED_MB = 200;
const HOLDS_TEXT = /\.(xml|rels|x?html?|mht|rtf|txt|docx)$|^mimetype$/i;

/** Part names ignore case, and some programs write them with backslashes. */
const keyOf = (name: string): string => name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();

/** The parts of an office file, which is a ZIP archive. Pictures and other media are never unzipped. */
export class Archive {
  readonly #parts: Map<string, Uint8Array>;

  constructor(bytes: Uint8Array) {
    let unzipped = 0;
    const parts = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (!HOLDS_TEXT.test(name)) return false;
        unzipped += originalSize;
        if (unzipped > MAX_UNZIPPED_MB * 2 ** 20) throw overLimit(MAX_UNZIPPED_MB, "unzipped");
        return true;
      },
    });
    this.#parts = new Map(Object.entries(parts).map(([name, part]) => [keyOf(name), part]));
  }

  bytesOf(part: string | undefined): Uint8Array | undefined {
    return this.#parts.get(keyOf(part ?? ""));
  }

  /** The root element of a part. A part that may be large is better given to `streamXml`. */
  readXml(part: string | undefined): XmlElement | undefined {
    const [root] = streamXml(this.bytesOf(part) ?? new Uint8Array(), () => true);
    return root;
  }

  /** What a part refers to, by id. The empty name gives what the file as a whole refers to. */
  relationsOf(part: string): Relations {
    const folder = posix.dirname(part);
    const relations = childrenOf(this.readXml(posix.join(folder, "_rels", `${posix.basename(part)}.rels`)));
    return new Map(
      relations.map(({ attributes: { Id = "", Type = "", Target = "", TargetMode } }) => {
        const target = TargetMode === "External" ? Target : posix.resolve("/", folder, Target).slice(1);
        return [Id, { type: posix.basename(Type), target }];
      }),
    );
  }

  /** The first part of this type that `part` refers to. */
  findRelated(part: string, type: string): string | undefined {
    return this.relationsOf(part)
      .values()
      .find((relation) => relation.type === type)?.target;
  }
}
