import type { Nodes, RootContent } from "mdast";

export function startOf(node: Nodes): number {
  return node.position?.start.offset ?? 0;
}

export function endOf(node: Nodes): number {
  return node.position?.end.offset ?? 0;
}

export function childrenOf(node: Nodes): RootContent[] {
  return "children" in node ? node.children : [];
}

/** The nodes and all that they hold, in reading order. */
export function flatten(nodes: RootContent[]): RootContent[] {
  return nodes.flatMap((node) => [node, ...flatten(childrenOf(node))]);
}

export function isDeeperThan(limit: number, nodes: RootContent[]): boolean {
  return nodes.some((node) => limit === 0 || isDeeperThan(limit - 1, childrenOf(node)));
}
