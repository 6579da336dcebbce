/** These end a call without anything having gone wrong with it. */
export const ORDERLY = ["answered", "called_tools", "stopped"];
