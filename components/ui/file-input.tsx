import type { ComponentProps, ReactElement } from "react";

type FileInputProps = Omit<ComponentProps<"input">, "onChange"> & { label: string; onFiles(files: File[]): void };

/** Hidden, for a button to click through its `ref`. The same file can be chosen twice in a row. */
export function FileInput({ label, onFiles, ...input }: FileInputProps): ReactElement {
  return (
    <input
      type="file"
      hidden
      aria-label={label}
      onChange={({ target }) => {
        onFiles([...(target.files ?? [])]);
        target.value = "";
      }}
      {...input}
    />
  );
}
