import { type Binding, openEnvelope, sealEnvelope } from "./envelope";
import { keyRing } from "./key-ring";

type Purpose = { tenantId: string; purpose: string };

// No provider's id holds a colon, so this can never open a provider key.
const bind = ({ tenantId, purpose }: Purpose): Binding => ({
  id: "text",
  tenantId,
  provider: `text:${purpose}`,
  config: {},
});

/** For a short-lived secret that must wait in the database, such as the link in a queued mail. Rotation passes it by. */
export const sealText = (text: string, purpose: Purpose): Promise<string> =>
  sealEnvelope(text, bind(purpose), keyRing());

export const openText = (sealed: string, purpose: Purpose): Promise<string> =>
  openEnvelope(sealed, bind(purpose), keyRing());
