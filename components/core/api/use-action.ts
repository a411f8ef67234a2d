"use client";

import { useState } from "react";
import { toastError } from "@/components/ui/toast-error";
import { ApiError } from "./call-api";

export type Action = {
  pending: boolean;
  error: ApiError | undefined;
  /** Gives true if the work went through. */
  run(work: () => Promise<unknown>): Promise<boolean>;
  reset(): void;
  /** The server's complaint about one field, as a sentence. */
  fieldError(field: string): string | undefined;
  /** The error, unless it is shown at one of these fields. */
  formError(...fields: string[]): string | undefined;
};

/** The state of a form or button that calls the server. With `toastErrors`, for one that has nowhere to show them. */
export function useAction({ toastErrors = false } = {}): Action {
  const [pending, setPending] = useState(false);
  const [error, setError] = useState<ApiError>();

  function fieldError(name: string): string | undefined {
    const message = error?.details.find(({ field }) => field === name || field.startsWith(`${name}.`))?.message;
    // An English detail can be the end of a sentence. In other languages it is a whole one.
    return message && /^(must|is) /.test(message) ? `This ${message}.` : message;
  }

  return {
    pending,
    error,
    fieldError,
    formError: (...fields) => (fields.some(fieldError) ? undefined : error?.message),
    reset: () => setError(undefined),
    async run(work) {
      setPending(true);
      setError(undefined);
      try {
        await work();
        return true;
      } catch (thrown) {
        const failure = thrown instanceof ApiError ? thrown : new ApiError(0, {});
        if (toastErrors) toastError(failure.message);
        setError(failure);
        return false;
      } finally {
        setPending(false);
      }
    },
  };
}
