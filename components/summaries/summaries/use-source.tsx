"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactElement, useEffect, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { readDraft, writeDraft } from "@/components/core/api/drafts";
import { useSite, useUploadLimit } from "@/components/core/site/site-context";
import { Notice } from "@/components/ui/feedback";
import { TextareaField } from "@/components/ui/field";
import { describeLimit } from "@/lib/core/http/schema";
import {
  MAX_AUDIO_BYTES,
  MAX_COLLECTION,
  MAX_SOURCE_CHARS,
  MAX_SUMMARY_CHARS,
  type SamplingPlan,
  type SummarySource,
} from "@/lib/summaries/summaries/schema";
import { FileField } from "./file-field";
import { FrameStrip } from "./frame-strip";
import { type Picked, SourcePicker } from "./source-picker";
import { useSampledVideo } from "./use-sampled-video";
import { useVideoSound } from "./use-video-sound";

export type Source = {
  fields: ReactElement;
  isReady: boolean;
  /** Whether a transcript will be kept with the summary. */
  hasTranscript?: boolean;
  /** Its part of the request. `say` is told what is being waited for. */
  prepare(say: (stage: string) => void): Promise<object>;
  onStored?(): void;
};

function useVideoSource(workspaceId: string, plan: SamplingPlan | undefined): Source {
  const t = useTranslations("summaries.source");
  const [file, setFile] = useState<File>();
  const sampling = plan?.sampling;
  const state = useSampledVideo(file, sampling);
  const { video } = state;
  const sound = useVideoSound(file, workspaceId, plan?.canTranscribe ?? true);

  return {
    isReady: Boolean(video) && sound.isReady,
    hasTranscript: sound.isUsed,
    async prepare(say) {
      const showProgress = (seconds: number): void =>
        say(t("transcribingPart", { share: Math.min(1, seconds / (video?.durationSeconds ?? 1)) }));
      return { ...video, transcript: await sound.hear(showProgress) };
    },
    onStored: sound.onStored,
    fields: (
      <>
        <FileField label={t("videoFile")} hint={t("videoHint")} accept="video/*" file={file} onChoose={setFile} />
        <Notice tone="warning">{sampling === null && t("noVision")}</Notice>
        {file && sampling && <FrameStrip {...state} />}
        {video && sound.fields}
      </>
    ),
  };
}

function useAudioSource(workspaceId: string): Source {
  const t = useTranslations("summaries.source");
  const language = useLocale();
  const [file, setFile] = useState<File>();
  const [heard, setHeard] = useState<{ file: File; transcript: string }>();
  const transcript = heard?.file === file ? heard?.transcript : undefined;
  const maxBytes = useUploadLimit(MAX_AUDIO_BYTES);
  const limit = describeLimit(maxBytes, language);
  const isTooLarge = (file?.size ?? 0) > maxBytes;
  const hint = t("audioHint", { limit });
  return {
    isReady: Boolean(file) && !isTooLarge,
    hasTranscript: true,
    async prepare(say) {
      if (transcript || !file) return { transcript };
      say(t("transcribing"));
      const result = await callApi<{ transcript: string }>(
        "POST",
        `/api/summaries/transcribe?workspaceId=${workspaceId}`,
        file,
      );
      setHeard({ file, ...result });
      return result;
    },
    fields: (
      <>
        <FileField label={t("audioFile")} hint={hint} accept="audio/*,.m4a,.webm" file={file} onChoose={setFile} />
        <Notice>{isTooLarge && t("audioTooLarge", { limit })}</Notice>
        {transcript && <TextareaField label={t("transcript")} readOnly rows={5} value={transcript} />}
      </>
    ),
  };
}

/** Drafts are kept under these names, whatever the page's language. */
const DRAFT_NAMES = { text: "Text to summarise", written: "Summary" };

/** No `maxLength`, which would cut a long paste without a word. */
function useTextSource(kind: "text" | "written", max: number): Source {
  const t = useTranslations("summaries.source");
  const draftKey = `${useSite().member.id}:summary:${DRAFT_NAMES[kind]}`;
  const [text, setText] = useState("");
  useEffect(() => setText(readDraft(draftKey)), [draftKey]);
  const size = { length: text.length, max };
  return {
    isReady: text.trim() !== "" && text.length <= max,
    prepare: async () => ({ text }),
    onStored: () => writeDraft(draftKey, ""),
    fields: (
      <TextareaField
        label={t(kind)}
        rows={10}
        value={text}
        hint={t("length", size)}
        error={text.length > max ? t("tooLong", size) : undefined}
        onChange={({ target }) => {
          setText(target.value);
          writeDraft(draftKey, target.value);
        }}
      />
    ),
  };
}

function useConversationSource(): Source {
  const t = useTranslations("summaries.source");
  const [picked, setPicked] = useState<Picked[]>([]);
  const pathFor = (q: string): string =>
    q ? `/api/conversations/search?${new URLSearchParams({ q })}` : "/api/conversations";
  return {
    isReady: picked.length === 1,
    prepare: async () => ({ conversationId: picked[0]?.id }),
    fields: (
      <SourcePicker label={t("chat")} kind="chats" max={1} pathFor={pathFor} picked={picked} onChange={setPicked} />
    ),
  };
}

function useCollectionSource(workspaceId: string): Source {
  const t = useTranslations("summaries.source");
  const [picked, setPicked] = useState<Picked[]>([]);
  const pathFor = (search: string): string =>
    `/api/summaries?${new URLSearchParams({ workspaceId, search, limit: "100" })}`;

  return {
    isReady: picked.length >= 2,
    prepare: async () => ({ summaryIds: picked.map(({ id }) => id) }),
    fields: (
      <SourcePicker
        label={t("collection", { max: MAX_COLLECTION })}
        kind="summaries"
        max={MAX_COLLECTION}
        pathFor={pathFor}
        picked={picked}
        onChange={setPicked}
      />
    ),
  };
}

/** Every source keeps its state, so that a look at another loses nothing. */
export function useSource(kind: SummarySource, workspaceId: string, plan: SamplingPlan | undefined): Source {
  return {
    video: useVideoSource(workspaceId, plan),
    audio: useAudioSource(workspaceId),
    text: useTextSource("text", MAX_SOURCE_CHARS),
    conversation: useConversationSource(),
    collection: useCollectionSource(workspaceId),
    written: useTextSource("written", MAX_SUMMARY_CHARS),
  }[kind];
}
