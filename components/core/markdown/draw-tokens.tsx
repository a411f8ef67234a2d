// A model's text becomes elements here, and never HTML.
import type { Token, Tokens } from "marked";
import { useTranslations } from "next-intl";
import { Fragment, type ReactElement, type ReactNode } from "react";
import { CodeBlock } from "./code-block";
import { decodeEntities } from "./decode-entities";
import { Maths } from "./maths";
import { Table } from "./table";
import { addressOf, directionOf, labelOf, type Piece } from "./tokens";
import { writeText } from "./write-text";

/** Draws a run of words that is outside code, maths and links. */
export type DrawText = (text: string) => ReactNode;

/** `id` sets one text's footnotes apart from another's. `task` is the wording of the list item that is being drawn. */
type Setting = { id: string; drawText?: DrawText; task?: string };

function Link({ to, children }: { to: Tokens.Link | Tokens.Image; children: ReactNode }): ReactNode {
  const href = addressOf(to);
  if (!href) return children;
  return (
    <a href={href} title={to.title ?? undefined} target="_blank" rel="noopener noreferrer" className="link">
      {children}
    </a>
  );
}

function ImageName({ name }: { name: string }): string {
  const t = useTranslations("markdown");
  return name ? t("namedImage", { name }) : t("image");
}

function drawItem({ tokens, task }: Tokens.ListItem, setting: Setting): ReactElement {
  const wording = task ? writeText(tokens.filter(({ type }) => type !== "checkbox").slice(0, 1)) : undefined;
  return (
    <li dir={directionOf(tokens)} className={task ? "task" : undefined}>
      {drawTokens(tokens, { ...setting, task: wording })}
    </li>
  );
}

function draw(token: Piece, setting: Setting): ReactNode {
  const inner = (tokens: Token[]): ReactNode => drawTokens(tokens, setting);
  switch (token.type) {
    case "text":
      if (token.tokens) return inner(token.tokens);
      return setting.drawText ? setting.drawText(decodeEntities(token.text)) : decodeEntities(token.text);
    case "escape":
      return token.text;
    case "paragraph":
      return <p dir={directionOf(token.tokens)}>{inner(token.tokens)}</p>;
    case "heading": {
      // The page has its own h1.
      const Heading = `h${Math.max(2, token.depth)}` as "h2";
      return (
        <Heading dir={directionOf(token.tokens)} data-depth={token.depth}>
          {inner(token.tokens)}
        </Heading>
      );
    }
    case "blockquote":
      return <blockquote dir={directionOf(token.tokens)}>{inner(token.tokens)}</blockquote>;
    case "list": {
      const list = { dir: directionOf(token.items), children: inner(token.items) };
      return token.ordered ? <ol start={Number(token.start)} {...list} /> : <ul {...list} />;
    }
    case "list_item":
      return drawItem(token, setting);
    case "checkbox":
      return <input type="checkbox" disabled checked={token.checked} aria-label={setting.task} />;
    case "strong":
    case "em":
    case "del":
      return <token.type>{inner(token.tokens)}</token.type>;
    case "br":
    case "hr":
      return <token.type />;
    case "codespan":
      return <code>{token.text}</code>;
    case "code":
      return <CodeBlock token={token} />;
    case "maths":
      return <Maths token={token} />;
    case "table":
      return <Table table={token} draw={inner} />;
    case "link": {
      const label = labelOf(token);
      return <Link to={token}>{label.length > 0 ? drawTokens(label, { id: setting.id }) : token.href}</Link>;
    }
    // Loading a picture would tell its server what the model chose to put in its address.
    case "image":
      return (
        <Link to={token}>
          <ImageName name={writeText(token.tokens, "")} />
        </Link>
      );
    case "footnoteMark":
      // A model may cite a passage in this way too.
      if (setting.drawText && /^\d{1,3}$/.test(token.label)) return setting.drawText(`[${token.label}]`);
      return (
        <sup>
          <a href={`#${setting.id}${token.label}`} className="link px-0.5">
            {token.label}
          </a>
        </sup>
      );
    case "footnote":
      return (
        <p id={setting.id + token.label} dir={directionOf(token.tokens)} className="footnote">
          <sup>{token.label}</sup> {inner(token.tokens)}
        </p>
      );
    default:
      return null;
  }
}

export function drawTokens(tokens: Token[], setting: Setting): ReactNode {
  // biome-ignore lint/suspicious/noArrayIndexKey: text grows only at its end.
  return tokens.map((token, place) => <Fragment key={place}>{draw(token as Piece, setting)}</Fragment>);
}
