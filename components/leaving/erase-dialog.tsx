"use client";

import type { ReactElement } from "react";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { clearDrafts } from "@/components/chat/drafts";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";

type EraseProps = {
  title: string;
  description: string;
  verb: string;
  path: string;
  /** What must be typed besides the password. */
  slug?: string;
  onErased(): void;
  onClose(): void;
};

export function EraseDialog({ title, description, verb, path, slug, onErased, onClose }: EraseProps): ReactElement {
  const action = useAction();
  async function erase(values: Record<string, string>): Promise<void> {
    await callApi("POST", path, values);
    clearDrafts();
    onErased();
  }
  return (
    <Dialog title={title} description={description} locked={action.pending} onClose={onClose}>
      <Form pending={action.pending} onSubmit={(values) => action.run(() => erase(values))}>
        {slug && (
          <TextField
            label={`Type ${slug} to confirm`}
            name="slug"
            required
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            error={action.fieldError("slug")}
          />
        )}
        <TextField
          label="Your password"
          name="password"
          type="password"
          required
          autoComplete="current-password"
          error={action.fieldError("password")}
        />
        <Notice>{action.formError("slug", "password")}</Notice>
        <DialogActions>
          <Button disabled={action.pending} onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" variant="danger" pending={action.pending}>
            {verb}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
