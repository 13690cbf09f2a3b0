import { isAtLeast, lowestOf } from "../../project/host-version";
import type { Package } from "../package";

/** Our entry point would stop an older tool, which works today. So that is left alone, and named. */
export function isRecentEnough(member: Package, name: string): boolean {
  const [found, lowest] = [member.installed(name), lowestOf(name)];
  if (!found || !lowest || isAtLeast(found, lowest)) return true;
  member.plan.warn(`${name} ${found}`, `Update it to ${lowest} or later, and run this again.`);
  return false;
}
