import { notFound } from "next/navigation";

/** Brings every unknown path under the tenant's layout, so that its 404 is branded. */
export default function UnknownPage(): never {
  notFound();
}
