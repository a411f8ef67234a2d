"use client";

import { useChat } from "@ai-sdk/react";
import { DefaultChatTransport, type UIMessage } from "ai";
import dynamic from "next/dynamic";
import { type ReactElement, useEffect, useState } from "react";
import { fetchOrThrow } from "@/components/core/api/call-api";
import { Button } from "@/components/ui/button";
import { Notice, Skeleton } from "@/components/ui/feedback";
import { Input } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";
import type { Scope } from "@/lib/gateway/prompts/schema";

const Markdown = dynamic(() => import("@/components/core/markdown/markdown"));

const readText = ({ parts }: UIMessage): string =>
  parts.map((part) => (part.type === "text" ? part.text : "")).join("");

const transport = new DefaultChatTransport({
  api: "/api/admin/prompt/playground",
  fetch: fetchOrThrow,
  prepareSendMessagesRequest: ({ messages, body }) => ({
    body: {
      ...body,
      messages: messages
        .map((message) => ({ role: message.role, text: readText(message) }))
        .filter(({ text }) => text.trim()),
    },
  }),
});

export function Playground({ scope, prompt }: { scope: Scope; prompt: string }): ReactElement {
  const { messages, sendMessage, regenerate, setMessages, status, error, clearError, stop } = useChat({ transport });
  const [text, setText] = useState("");
  const isBusy = status === "submitted" || status === "streaming";
  const options = { body: { ...scope, prompt } };
  useEffect(() => () => void stop(), [stop]);

  function send(): void {
    if (!text.trim() || isBusy) return;
    void sendMessage({ text }, options);
    setText("");
  }

  function clear(): void {
    setMessages([]);
    clearError();
  }

  return (
    <Section
      title="Playground"
      description="Chat with the text above before anyone else does. It counts as usage, but no chat is stored."
      action={
        messages.length > 0 && (
          <div className="flex gap-2">
            <Button variant="ghost" disabled={isBusy} onClick={clear}>
              Clear
            </Button>
            <Button disabled={isBusy} onClick={() => regenerate(options)}>
              Ask again
            </Button>
          </div>
        )
      }
    >
      {messages.length > 0 && (
        <Card role="log" aria-busy={isBusy} className="grid grid-cols-1 gap-3 p-4 text-sm wrap-anywhere">
          {messages.map((message) =>
            message.role === "user" ? (
              <p key={message.id} dir="auto" className="max-w-[85%] justify-self-end rounded-2xl bg-muted px-3.5 py-2">
                {readText(message)}
              </p>
            ) : (
              <Markdown key={message.id} text={readText(message)} streaming={isBusy && message === messages.at(-1)} />
            ),
          )}
          {isBusy && <Skeleton className="h-4 w-16" />}
        </Card>
      )}
      <Notice>{error?.message}</Notice>
      <Form pending={false} onSubmit={send} className="flex gap-2">
        <Input
          aria-label="Test message"
          placeholder="Ask what a client would ask"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        {isBusy ? (
          <Button key="stop" size="large" onClick={stop}>
            Stop
          </Button>
        ) : (
          <Button key="send" size="large" type="submit" disabled={!text.trim()}>
            Send
          </Button>
        )}
      </Form>
    </Section>
  );
}
