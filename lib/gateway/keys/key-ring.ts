import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { SetupError, settings } from "@/lib/core/infra/settings";
import { createKmsMasterKey } from "./create-kms-master-key";
import { createLocalMasterKey, type KeyRing } from "./master-key";

/** KMS seals when it is set; the local keys then only open what has not been rotated yet. */
export const keyRing = oncePerProcess<KeyRing>("key-ring", () => {
  const { KMS_KEY_ARN, KMS_RETIRED_KEY_ARNS, ENCRYPTION_KEY = [] } = settings();
  const [current, ...older] = [
    ...(KMS_KEY_ARN ? [createKmsMasterKey(KMS_KEY_ARN)] : []),
    ...ENCRYPTION_KEY.map(createLocalMasterKey),
  ];
  if (!current) throw new SetupError("There is no master key. Set ENCRYPTION_KEY or KMS_KEY_ARN.");
  return [current, ...older, ...KMS_RETIRED_KEY_ARNS.map(createKmsMasterKey)];
});
