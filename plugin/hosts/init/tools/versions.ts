import { isAtLeast } from "../../../io/host-version";
import type { Package } from "../package";

const LOWEST: Partial<Record<string, string>> = {
  "@babel/core": "7.15",
  "@rspack/core": "1",
  eslint: "8.57",
  jest: "29",
  prettier: "3.3",
  rolldown: "1",
  rollup: "3",
  typescript: "5.4",
  vite: "5",
  webpack: "5",
};

/** Our entry point would stop an older tool, which works today. So that is left alone, and named. */
export function isRecentEnough(member: Package, name: string): boolean {
  const [found, lowest] = [member.installed(name), LOWEST[name]];
  if (!found || !lowest || isAtLeast(found, lowest)) return true;
  member.plan.warnings.add(
    `${name} ${found}. Update it to ${lowest} or later, and run this again.`,
  );
  return false;
}
