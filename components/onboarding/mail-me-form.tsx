"use client";

import { type ReactElement, useState } from "react";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";

/** Asks for an address, and has the server mail it the next step. */
export function MailMeForm({ path, verb }: { path: string; verb: string }): ReactElement {
  const action = useAction();
  const [sentTo, setSentTo] = useState<string>();
  if (sentTo) {
    return (
      <Notice
        tone="success"
        action={
          <Button size="small" onClick={() => setSentTo(undefined)}>
            Use another address
          </Button>
        }
      >
        We have sent a mail to {sentTo}. It can take a minute.
      </Notice>
    );
  }
  return (
    <Form
      pending={action.pending}
      onSubmit={async (values) => (await action.run(() => callApi("POST", path, values))) && setSentTo(values.email)}
    >
      <TextField
        label="Email"
        name="email"
        type="email"
        autoComplete="email"
        required
        error={action.fieldError("email")}
      />
      <Notice>{action.formError("email")}</Notice>
      <Button type="submit" variant="primary" size="large" pending={action.pending}>
        {verb}
      </Button>
    </Form>
  );
}
