/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { SourcePart } from "@/lib/assistant/citations/schema";
import { numberOf } from "../chat/parts";
import { fill, words } from "../language";
import { Icon, IconButton } from "./icon";
import { Markdown } from "./markdown";
import { isSafeAddress, OutsideLink } from "./outside-link";
import { splitMarkers } from "./split-markers";

/** Passages that stand in the same place of one source. */
export type Passages = [SourcePart, ...SourcePart[]];

type Citing = { sources: SourcePart[]; onOpen(passages: Passages): void };

function placeOf({ providerMetadata: { citation } }: SourcePart): string {
  if (citation.page !== undefined) return fill(words.sources.page, { number: citation.page });
  if (citation.slide !== undefined) return fill(words.sources.slide, { number: citation.slide });
  return citation.sheet === undefined ? "" : fill(words.sources.sheet, { name: citation.sheet });
}

/** A piece of a reply, with a button in the place of each citation. */
export function drawCitedText(text: string, { sources, onOpen }: Citing): ComponentChildren {
  return splitMarkers(text, sources.map(numberOf)).map((piece) => {
    const source = sources.find((other) => numberOf(other) === piece);
    if (!source) return piece;
    const label = fill(words.sources.marker, { number: numberOf(source), title: source.title });
    return (
      // biome-ignore lint/correctness/useJsxKeyInIterable: the pieces of a text are never reordered.
      <button type="button" class="marker" aria-label={label} title={source.title} onClick={() => onOpen([source])}>
        {piece}
      </button>
    );
  });
}

export function SourceList({ sources, onOpen }: Citing): VNode {
  const groups = new Map<string, Passages>();
  for (const source of sources) {
    const key = `${source.sourceId} ${placeOf(source)}`;
    const group = groups.get(key);
    groups.set(key, group ? [...group, source] : [source]);
  }
  return (
    <ul class="sources" aria-label={words.sources.label}>
      {[...groups].map(([key, passages]) => (
        <li key={key}>
          <button type="button" class="row" onClick={() => onOpen(passages)}>
            <span class="marker">{passages.map(numberOf).join(", ")}</span>
            <bdi>{[passages[0].title, placeOf(passages[0])].filter(Boolean).join(" · ")}</bdi>
            <Icon name="next" />
          </button>
        </li>
      ))}
    </ul>
  );
}

export function PassageSheet({ passages, onClose }: { passages: Passages; onClose(): void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  const [source] = passages;
  const texts = passages.flatMap(({ providerMetadata }) => providerMetadata.citation.text || []);
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the click is on the backdrop, and Escape does the same.
    <dialog
      ref={dialog}
      class="sheet"
      aria-label={source.title}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <div class="sheet-heading">
        <div>
          <h2 dir="auto">{source.title}</h2>
          <p class="soft">{placeOf(source)}</p>
        </div>
        <IconButton icon="close" label={words.sources.close} onClick={close} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a long passage. */}
      <section class="passages" aria-label={words.sources.passage} tabIndex={0}>
        {texts.map((text) => (
          <Markdown key={text} text={text} />
        ))}
        {texts.length === 0 && <p class="soft">{words.sources.noPassage}</p>}
      </section>
      {source.type === "source-url" && isSafeAddress(source.url) && (
        <OutsideLink class="button" href={source.url}>
          {words.sources.openPage}
          <Icon name="link" />
        </OutsideLink>
      )}
    </dialog>
  );
}
