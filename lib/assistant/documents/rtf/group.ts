import { overLimit } from "../refusal";

/** A control word such as `\fs22`, or a control symbol such as `\~`. */
export type Word = { word: string; value: number | undefined };

/** A string holds the bytes of some text, one in each character. Their code page depends on the font. */
export type Token = Group | Word | string;

const MAX_DEPTH = 100;
const START = /[\r\n]*(\\\*\s*)?(?:\\([a-z]+))?/iy;
const TOKEN = /\\([a-z]+)(-?\d+)? ?|\\'([\da-f]{2})|\\([\\{}])|([^\\{}\r\n]+)|\\(.)|[\r\n]+|\\/isy;
const STRUCTURE = /[{}]|\\bin(\d+) ?|\\[\\{}]/g;

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

/**
 * What stands between two braces. It is parsed while it is gone through and keeps nothing, so pictures are passed over
 * quickly, and a reader that stops early has not paid for the rest.
 */
export class Group {
  /** The first control word, which says what the group is if it is no running text. */
  readonly name: string;
  /** Begins with `\*`, which tells a program that does not know the name to skip the group. */
  readonly isOptional: boolean;
  readonly #source: string;
  readonly #start: number;
  readonly #depth: number;
  #end: number | undefined;

  /** `source` has a character for each byte of the file, and `start` is just after the opening brace. */
  constructor(source: string, start: number, depth = 1) {
    if (depth > MAX_DEPTH) throw overLimit(MAX_DEPTH, "nesting");
    const [, star, name = ""] = matchAt(START, source, start) ?? [];
    this.name = name;
    this.isOptional = star !== undefined;
    this.#source = source;
    this.#start = start;
    this.#depth = depth;
  }

  /** Whether the file ends before the closing brace. */
  get isCutShort(): boolean {
    return this.#findEnd() > this.#source.length;
  }

  *[Symbol.iterator](): Generator<Token> {
    const source = this.#source;
    let at = this.#start;
    // The two bytes of one character can be written in different ways, and on different lines.
    let bytes = "";
    while (at < source.length && source[at] !== "}") {
      const [all = "", word, digits, hex, escaped, plain, symbol] = matchAt(TOKEN, source, at) ?? [];
      at += all.length;
      bytes += hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (escaped ?? plain ?? "");
      if (all && !word && !symbol) continue;
      if (bytes) yield bytes;
      bytes = "";
      if (all) {
        const value = digits ? Number(digits) : undefined;
        if (word === "bin") at += Math.max(value ?? 0, 0);
        else yield { word: word ?? symbol ?? "", value };
      } else {
        const child = new Group(source, at + 1, this.#depth + 1);
        yield child;
        at = child.#findEnd();
      }
    }
    this.#end = at + 1;
    if (bytes) yield bytes;
  }

  /** The groups directly inside, or only those with this name. */
  *groups(name?: string): Generator<Group> {
    for (const token of this) if (token instanceof Group && (name ?? token.name) === token.name) yield token;
  }

  /** The first group with this name at any depth. */
  find(name: string): Group | undefined {
    for (const child of this.groups()) {
      const found = child.name === name ? child : child.find(name);
      if (found) return found;
    }
    return undefined;
  }

  /** The text directly inside, not decoded. */
  bytes(): string {
    return [...this].filter((token) => typeof token === "string").join("");
  }

  /** The control words directly inside, with their values. A word without a value counts as 1. */
  settings(): Map<string, number> {
    const settings = new Map<string, number>();
    for (const token of this) if (isWord(token)) settings.set(token.word, token.value ?? 1);
    return settings;
  }

  #findEnd(): number {
    for (let at = this.#start, open = 1; this.#end === undefined; ) {
      const match = matchAt(STRUCTURE, this.#source, at);
      if (!match) return this.#source.length + 1;
      at = STRUCTURE.lastIndex + Number(match[1] ?? 0);
      if (match[0] === "{") open++;
      if (match[0] === "}" && --open === 0) this.#end = at;
    }
    return this.#end;
  }
}

export const isWord = (token: Token): token is Word => typeof token !== "string" && !(token instanceof Group);
