import { Tokenizer } from "htmlparser2";
import type { Draft } from "../draft";
import type { XmlElement } from "../office/xml";
import { OpenElements } from "./open-elements";

const ignore = (): void => {};

/**
 * The elements and text that a browser would show. The library's own parser is not used, because it nests `<td><p>a<td>b`
 * and `<li><p>a<li>b`, which are valid HTML for two cells and two items. `onTag` is told of every element, shown or not.
 */
export function parseHtml(html: string, draft: Draft, onTag: (element: XmlElement) => void = ignore): XmlElement {
  const open = new OpenElements(draft);
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  let element = open.root;
  let attribute = { name: "", value: "" };
  const tokenizer = new Tokenizer(
    // In XHTML, <script/> is a whole element.
    { recognizeSelfClosing: true },
    {
      onopentagname(start, end) {
        element = { name: nameAt(start, end), attributes: {}, children: [] };
      },
      onattribname(start, end) {
        attribute = { name: nameAt(start, end), value: "" };
      },
      onattribdata(start, end) {
        attribute.value += html.slice(start, end);
      },
      onattribentity(code) {
        attribute.value += String.fromCodePoint(code);
      },
      onattribend() {
        element.attributes[attribute.name] ??= attribute.value;
      },
      onopentagend() {
        onTag(element);
        open.start(element);
      },
      onselfclosingtag() {
        onTag(element);
        open.start(element);
        open.end(element.name);
      },
      onclosetag: (start, end) => open.end(nameAt(start, end)),
      ontext: (start, end) => open.addText(html.slice(start, end)),
      ontextentity: (code) => open.addText(String.fromCodePoint(code)),
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return open.root;
}
