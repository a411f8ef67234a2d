"use client";

import { type ReactElement, useState } from "react";
import type { Action } from "@/components/core/api/use-action";
import { TextField } from "@/components/ui/field";
import { slugify } from "@/lib/core/text/schema";

type FieldsProps = { rootHost: string; action: Action; label?: string; placeholder?: string; hasAddress?: boolean };

/** A site's name, and the address that follows from it until it is typed over. */
export function SiteNameFields({
  rootHost,
  action,
  label = "Product name",
  placeholder = "Acme Assistant",
  hasAddress = true,
}: FieldsProps): ReactElement {
  const [name, setName] = useState("");
  const [typedSlug, setTypedSlug] = useState<string>();
  const slug = typedSlug ?? slugify(name);
  return (
    <>
      <TextField
        label={label}
        name="name"
        required
        maxLength={60}
        placeholder={placeholder}
        value={name}
        onChange={(event) => setName(event.target.value)}
        error={action.fieldError("name")}
      />
      {hasAddress && (
        <TextField
          label="Address"
          name="slug"
          required
          maxLength={40}
          spellCheck={false}
          autoCapitalize="none"
          value={slug}
          onChange={(event) => setTypedSlug(event.target.value)}
          hint={`${slug || slugify(placeholder)}.${rootHost}`}
          error={action.fieldError("slug")}
        />
      )}
    </>
  );
}
