"use client";

export { PageError as default } from "@/components/registry/shell/page-error";
