"use client";

import { PencilIcon, Trash2Icon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { TextField } from "@/components/ui/field";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { basePath } from "./describe";
import { WhoLosesIt } from "./used-by";

type DialogProps = { base: Base; onDone(): void; onClose(): void };

function RenameDialog({ base, onDone, onClose }: DialogProps): ReactElement {
  const t = useTranslations("knowledge.bases");
  const common = useTranslations("common");
  const action = useAction();
  return (
    <FormDialog
      title={t("renameTitle", { name: base.name })}
      description={t("renameText")}
      verb={common("rename")}
      action={action}
      fields={["name"]}
      onSubmit={(values) => callApi("PATCH", basePath(base.id), values).then(onDone)}
      onClose={onClose}
    >
      <TextField
        label={common("name")}
        name="name"
        dir="auto"
        required
        maxLength={100}
        defaultValue={base.name}
        error={action.fieldError("name")}
      />
    </FormDialog>
  );
}

function DeleteDialog({ base, onDone, onClose }: DialogProps): ReactElement {
  const t = useTranslations("knowledge.bases");
  const common = useTranslations("common");
  const { member } = useSite();
  return (
    <FormDialog
      title={t("deleteTitle", { name: base.name })}
      description={t("deleteText")}
      verb={common("delete")}
      variant="danger"
      action={useAction()}
      onSubmit={() => callApi("DELETE", basePath(base.id)).then(onDone)}
      onClose={onClose}
    >
      {isAdmin(member) && <WhoLosesIt base={base} />}
    </FormDialog>
  );
}

type MenuProps = { base: Base; onRenamed(): void; onDeleted(): void };

export function BaseMenu({ base, onRenamed, onDeleted }: MenuProps): ReactElement {
  const t = useTranslations("knowledge.bases");
  const common = useTranslations("common");
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <MoreMenu label={t("moreFor", { name: base.name })}>
        <MenuItem onSelect={() => setDialog("rename")}>
          <PencilIcon />
          {common("rename")}
        </MenuItem>
        <MenuItem danger onSelect={() => setDialog("delete")}>
          <Trash2Icon />
          {common("delete")}
        </MenuItem>
      </MoreMenu>
      {dialog === "rename" && <RenameDialog base={base} onDone={onRenamed} onClose={close} />}
      {dialog === "delete" && <DeleteDialog base={base} onDone={onDeleted} onClose={close} />}
    </>
  );
}
