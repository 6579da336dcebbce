import type { DraftNode } from "./draft";

/**
 * Visits every node once, parents first and siblings oldest first, handing each what its parent's
 * visit returned. An orphan is a root, and a cycle is cut where it is first met.
 */
export function walkTree<Handed>(
  nodes: DraftNode[],
  visit: (node: DraftNode, fromParent: Handed | undefined) => Handed | undefined,
): void {
  const byKey = new Map(nodes.map((node) => [node.key, node]));
  const parentOf = ({ parentKey }: DraftNode) =>
    parentKey === undefined ? undefined : byKey.get(parentKey);
  const children = Map.groupBy(nodes, parentOf);
  const visited = new Set<DraftNode>();

  function descend(root: DraftNode) {
    const stack: [DraftNode, Handed | undefined][] = [[root, undefined]];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [node, fromParent] = next;
      if (visited.has(node)) continue;
      visited.add(node);
      const handed = visit(node, fromParent);
      for (const child of oldestFirst(children.get(node) ?? []).toReversed()) {
        stack.push([child, handed]);
      }
    }
  }

  for (const root of children.get(undefined) ?? []) descend(root);
  for (let node of nodes) {
    if (visited.has(node)) continue;
    const climbed = new Set<DraftNode>();
    for (; !climbed.has(node); node = parentOf(node) ?? node) climbed.add(node);
    descend(node);
  }
}

/** Unless all have a date, the order of the file is the better guide. */
export function oldestFirst<Dated extends { createdAt?: Date }>(all: Dated[]): Dated[] {
  if (all.length < 2 || !all.every(({ createdAt }) => createdAt)) return all;
  return all.toSorted((a, b) => Number(a.createdAt) - Number(b.createdAt));
}
