import { SetupError } from "@/lib/core/infra/settings";

const cutShort = (): SetupError => new SetupError("Stopped before the end.");

/** Ctrl-C, a service manager's signal, or the death of the npm or older Node that started us, which can pass no signal on. */
export function whenAskedToStop(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
    process.once("disconnect", () => resolve());
    const parent = process.ppid;
    if (process.env.npm_lifecycle_event) setInterval(() => process.ppid !== parent && resolve(), 200).unref();
  });
}

/** For a command that has an end of its own: resolves to the error that it fails with if it is stopped first. */
export function whenCutShort(): Promise<SetupError> {
  return whenAskedToStop().then(cutShort);
}

/** A signal for work that is done in steps. Its `reason` is the error that a stopped step should throw. */
export function signalOf(asked: Promise<void>): AbortSignal {
  const stopping = new AbortController();
  void asked.then(() => stopping.abort(cutShort()));
  return stopping.signal;
}
