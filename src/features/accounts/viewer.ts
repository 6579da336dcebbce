import "server-only";
import { settings } from "@/platform/settings";
import { roleOf } from "./admission";
import { isGithubConfigured } from "./github-address";
import type { User } from "./tables";

/** What the browser is told about the signed-in user. */
export interface Viewer {
  id: string;
  name: string | null;
  githubLogin: string | null;
  isAdmin: boolean;
  canLinkGithub: boolean;
  timeZone: string;
  enterSends: boolean;
  suggestsFollowUps: boolean;
}

export function toViewer(user: User, hasUtilityModel: boolean): Viewer {
  const { id, name, githubLogin, timeZone } = user;
  return {
    id,
    name,
    githubLogin,
    isAdmin: roleOf(user, settings()) === "admin",
    canLinkGithub: isGithubConfigured() && githubLogin === null,
    timeZone,
    enterSends: user.enterSends,
    suggestsFollowUps: suggestsFollowUps(user, hasUtilityModel),
  };
}

export function suggestsFollowUps(user: User, hasUtilityModel: boolean): boolean {
  return user.suggestsFollowUps ?? hasUtilityModel;
}
