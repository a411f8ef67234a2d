import { Parser } from "htmlparser2";
import { overLimit } from "../refusal";
import { usualPrefixOf } from "./namespaces";

/** Names have the usual prefix of their namespace, as in `w:p` and `r:id`, whichever prefix the file gave it. */
export type XmlElement = { name: string; attributes: Record<string, string>; children: XmlNode[] };
export type XmlNode = XmlElement | string;

/** The usual prefix for each prefix that the file has declared. The default namespace's key is the empty string. */
type Prefixes = ReadonlyMap<string, string>;
type Pick = (name: string, parent: XmlElement | undefined) => boolean;

const MAX_DEPTH = 250;
const CHUNK_BYTES = 64 * 1024;

function declare(outer: Prefixes, attributes: Record<string, string>): Prefixes {
  const declared = Object.keys(attributes).filter((name) => name === "xmlns" || name.startsWith("xmlns:"));
  if (declared.length === 0) return outer;
  const inner = new Map(outer);
  for (const name of declared) inner.set(name.slice(6), usualPrefixOf(attributes[name] ?? "") ?? name.slice(6));
  return inner;
}

function rename(name: string, prefixes: Prefixes): string {
  const colon = name.indexOf(":");
  const given = colon < 0 ? "" : name.slice(0, colon);
  const usual = prefixes.get(given) ?? given;
  return usual === given ? name : (usual && `${usual}:`) + name.slice(colon + 1);
}

function renameAttributes(given: Record<string, string>, prefixes: Prefixes): Record<string, string> {
  // A worksheet has millions of elements, and hardly any attribute to rename.
  if (Object.keys(given).every((name) => !name.includes(":") || rename(name, prefixes) === name)) return given;
  const attributes: Record<string, string> = {};
  for (const [name, value] of Object.entries(given))
    attributes[name.includes(":") ? rename(name, prefixes) : name] = value;
  return attributes;
}

/**
 * Gives each element that `pick` chooses, whole, as soon as it ends, and keeps nothing else. So a caller that stops early
 * has not paid for the rest of a large part. No entity of the file's own is expanded.
 */
export function* streamXml(bytes: Uint8Array, pick: Pick): Generator<XmlElement> {
  const open: { element: XmlElement; prefixes: Prefixes; isKept: boolean }[] = [];
  const ended: XmlElement[] = [];
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (open.length >= MAX_DEPTH) throw overLimit(MAX_DEPTH, "nesting");
        const parent = open.at(-1);
        const prefixes = declare(parent?.prefixes ?? new Map(), attributes);
        const element = {
          name: rename(name, prefixes),
          attributes: renameAttributes(attributes, prefixes),
          children: [],
        };
        if (parent?.isKept) parent.element.children.push(element);
        open.push({ element, prefixes, isKept: parent?.isKept || pick(element.name, parent?.element) });
      },
      ontext(text) {
        const parent = open.at(-1);
        if (!parent?.isKept) return;
        const { children } = parent.element;
        // The parser gives text in bits, parted at each entity.
        children.push(typeof children.at(-1) === "string" ? children.pop() + text : text);
      },
      onclosetag() {
        const closed = open.pop();
        if (closed?.isKept && !open.at(-1)?.isKept) ended.push(closed.element);
      },
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8");
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true }));
    yield* ended.splice(0);
  }
  if (open.length > 0) throw new Error("The XML is cut short.");
}

/** The child elements, or only those with this name. */
export function childrenOf(element: XmlElement | undefined, name?: string): XmlElement[] {
  return (element?.children ?? []).filter(
    (child): child is XmlElement => typeof child !== "string" && (name === undefined || child.name === name),
  );
}

/** Follows a path of names down, taking the first child that has each. */
export function childOf(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((parent, name) => childrenOf(parent, name)[0], element);
}

/** The elements with this name at any depth, but not those inside one another. */
export function findAll(element: XmlElement | undefined, name: string): XmlElement[] {
  return childrenOf(element).flatMap((child) => (child.name === name ? child : findAll(child, name)));
}

export function textOf(node: XmlNode | undefined): string {
  return typeof node === "string" ? node : (node?.children ?? []).map(textOf).join("");
}

export const isOn = (value: string | undefined): boolean => value === "1" || value === "true" || value === "on";

/** Whether a switch such as `<strike val="0"/>` is there and on. One without a value is on. */
export const isSet = (element: XmlElement | undefined): boolean =>
  element !== undefined && isOn(element.attributes.val ?? "on");
