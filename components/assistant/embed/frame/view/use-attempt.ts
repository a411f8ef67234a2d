import { useState } from "preact/hooks";
import { report } from "../chat/queue";

type Attempt = { isPending: boolean; problem: string | undefined; attempt(act: () => Promise<void>): Promise<void> };

/** For a button that waits for the server, and shows its refusal beside it. */
export function useAttempt(): Attempt {
  const [isPending, setIsPending] = useState(false);
  const [problem, setProblem] = useState<string>();
  async function attempt(act: () => Promise<void>): Promise<void> {
    if (isPending) return;
    setIsPending(true);
    setProblem(undefined);
    await act().catch((error) => setProblem(report(error)));
    setIsPending(false);
  }
  return { isPending, problem, attempt };
}
