/** Such as "Order id" for `orderId` or `order_id`. Any other name is kept exactly, for it may be data, as a file's name is. */
export function labelField(name: string): string {
  if (!/^[a-z]+(_[a-z]+|[A-Z][a-z]+)*$/.test(name)) return name;
  const words = name.replace(/_|(?=[A-Z])/g, " ").toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
