/** @jsxImportSource preact */
// A model's text becomes elements here, and never HTML: the frame shares its origin with the app, where admins sign in.
import { Marked, type MarkedToken, type Token, type Tokens } from "marked";
import cjkFriendly from "marked-cjk-friendly";
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { closeMarks } from "@/components/core/markdown/close-marks";
import { decodeEntities } from "@/components/core/markdown/decode-entities";
import { words } from "../language";
import { findDirection } from "./find-direction";
import { isSafeAddress, OutsideLink } from "./outside-link";

type DrawText = (text: string) => ComponentChildren;

// Plain Markdown leaves the stars of **「これ」**です as they are, because Japanese puts no space around them.
const reader = new Marked({ gfm: true, breaks: true }, cjkFriendly());

const plain: DrawText = (text) => text;

type WideProps = { label: string; dir: "ltr" | "rtl"; children: ComponentChildren };

/** What may be wider than the frame scrolls by itself, which a keyboard must be able to do too. */
function Wide({ label, dir, children }: WideProps): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: see above.
    <figure class="wide" dir={dir} aria-label={label} tabIndex={0}>
      {children}
    </figure>
  );
}

function drawTable({ header, rows, raw }: Tokens.Table, drawText: DrawText): VNode {
  const drawRow = (cells: Tokens.TableCell[], Cell: "th" | "td"): VNode => (
    <tr>
      {cells.map(({ align, text, tokens }) => (
        // biome-ignore lint/correctness/useJsxKeyInIterable: cells are never reordered.
        <Cell dir={findDirection(text)} data-align={align}>
          {drawAll(tokens, drawText)}
        </Cell>
      ))}
    </tr>
  );
  return (
    <Wide label={words.markdown.table} dir={findDirection(raw)}>
      <table>
        <thead>{drawRow(header, "th")}</thead>
        <tbody>{rows.map((cells) => drawRow(cells, "td"))}</tbody>
      </table>
    </Wide>
  );
}

function drawItem({ text, tokens, task, checked }: Tokens.ListItem, drawText: DrawText): VNode {
  const name = text.replace(/\n.*|\]\([^)]*\)|[*_`[]/gs, "");
  return (
    <li dir={findDirection(text)} class={task ? "task" : undefined}>
      {task && <input type="checkbox" disabled checked={checked} aria-label={name} />}
      {drawAll(tokens, drawText)}
    </li>
  );
}

function drawLink(href: string, label: ComponentChildren): ComponentChildren {
  return isSafeAddress(href) ? <OutsideLink href={decodeEntities(href)}>{label}</OutsideLink> : label;
}

function draw(token: MarkedToken, drawText: DrawText): ComponentChildren {
  const inner = (): ComponentChildren => drawAll("tokens" in token ? token.tokens : [], drawText);
  switch (token.type) {
    case "space":
      return null;
    case "text":
      return token.tokens ? inner() : drawText(decodeEntities(token.text));
    case "escape":
      return token.text;
    case "paragraph":
      return <p dir={findDirection(token.text)}>{inner()}</p>;
    case "heading":
      return <h2 dir={findDirection(token.text)}>{inner()}</h2>;
    case "blockquote":
      return <blockquote dir={findDirection(token.text)}>{inner()}</blockquote>;
    case "strong":
    case "em":
    case "br":
    case "hr":
      return <token.type>{inner()}</token.type>;
    case "del":
      // One tilde means "about" more often than it strikes anything out.
      return token.raw.startsWith("~~") ? <del>{inner()}</del> : ["~", inner(), "~"];
    case "codespan":
      return <code dir="ltr">{token.text}</code>;
    case "code":
      return (
        <Wide label={words.markdown.code} dir="ltr">
          <pre>{token.text}</pre>
        </Wide>
      );
    case "list": {
      const items = drawAll(token.items, drawText);
      const dir = findDirection(token.items[0]?.text ?? "");
      if (!token.ordered) return <ul dir={dir}>{items}</ul>;
      return (
        <ol dir={dir} start={Number(token.start)}>
          {items}
        </ol>
      );
    }
    case "list_item":
      return drawItem(token, drawText);
    case "checkbox":
      return null;
    case "table":
      return drawTable(token, drawText);
    case "link":
      return drawLink(token.href, drawAll(token.tokens, plain));
    // Loading it would tell its server of the visitor, and could carry the chat there in its address.
    case "image":
      return drawLink(token.href, token.text || words.markdown.image);
    case "def":
      return null;
    default:
      // A table's cell has no other way to break a line.
      return /^<br\s*\/?>$/i.test(token.raw) ? <br /> : token.raw;
  }
}

function drawAll(tokens: Token[] | undefined, drawText: DrawText): ComponentChildren {
  return tokens?.map((token) => draw(token as MarkedToken, drawText));
}

function read(text: string, isGrowing: boolean): Token[] {
  try {
    const whole = isGrowing ? closeMarks(text, (source) => reader.lexer(source)) : text;
    return reader.lexer(whole);
  } catch {
    // Thousands of nested quotes overflow the stack.
    return [{ type: "text", raw: text, text }];
  }
}

type Props = { text: string; isGrowing?: boolean; drawText?: DrawText };

export function Markdown({ text, isGrowing = false, drawText = plain }: Props): VNode {
  const tokens = useMemo(() => read(text, isGrowing), [text, isGrowing]);
  return <div class="markdown">{drawAll(tokens, drawText)}</div>;
}
