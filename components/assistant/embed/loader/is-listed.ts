/** Foresees what the browser will make of `frame-ancestors`, which is what really decides. */
export function isListed(site: string, origins: string[]): boolean {
  // A policy that allows a site over http allows it over https too.
  const forms = [site, site.replace(/^https:/, "http:")];
  return origins.some((origin) => {
    const [start = "", end] = origin.split("*");
    return forms.some((form) => (end === undefined ? form === origin : form.startsWith(start) && form.endsWith(end)));
  });
}
