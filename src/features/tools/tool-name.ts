/** The nearest name that every provider takes for a tool. */
export function asToolName(name: string): string {
  return name
    .replace(/[^\w-]/g, "_")
    .replace(/^(?![a-z_])/i, "_")
    .slice(0, 64);
}
