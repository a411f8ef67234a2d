import { existsSync } from "node:fs";
import { SetupError } from "@/lib/core/infra/settings";
import { readSchemaVersion } from "@/supabase/migrate";
import { FORMAT, writeBackupFile } from "../database/backup-file";
import { dumpDatabase } from "../database/dump-database";
import { fixSession } from "../database/list-tables";
import { listMasterKeysInUse } from "../database/master-keys";
import { readFileArgument } from "../database/read-file-argument";
import { withDatabase } from "../database/with-database";
import { checkSettings } from "../run/open-backend";

export async function backup(args: string[]): Promise<number> {
  const path = readFileArgument(args);
  if (!path) {
    console.error("Use `backup <file>`.");
    return 2;
  }
  if (existsSync(path)) throw new SetupError(`${path} exists. Choose another name: a backup never overwrites.`);
  const { masterKeys } = await withDatabase(checkSettings(), (sql) =>
    sql.begin("isolation level repeatable read read only", async (snapshot) => {
      await fixSession(snapshot);
      const schemaVersion = await readSchemaVersion(snapshot);
      if (!schemaVersion) throw new SetupError("This database has no Livery schema, so there is nothing to back up.");
      const createdAt = new Date().toISOString();
      const header = { ...FORMAT, schemaVersion, createdAt, masterKeys: await listMasterKeysInUse(snapshot) };
      await writeBackupFile(path, dumpDatabase(snapshot, header));
      return header;
    }),
  );
  console.log(`Wrote ${path}. It holds every chat and password hash, so keep it private.`);
  if (masterKeys.length > 0) {
    console.log(`It holds no master key. To restore it you need ${masterKeys.join(" and ")}, kept somewhere else:`);
    console.log(
      "ENCRYPTION_KEY, the KMS key or, only if you set neither, encryptionKey in the data folder's secrets.json.",
    );
  }
  return 0;
}
