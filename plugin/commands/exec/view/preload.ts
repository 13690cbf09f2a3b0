// Loaded before a tool, in each of its processes and threads.
import { patchTypeScript } from "../../../typescript/program/patch";
import { patchModules } from "./modules";
import { patchReads } from "./reads";
import { toolOfThisProcess } from "./request";
import { View } from "./view";
import { patchWrites } from "./writes";

const tool = toolOfThisProcess();
if (tool?.programs) patchTypeScript(tool.programs);
if (tool?.text) {
  const view = new View(tool);
  patchReads(view);
  if (!tool.onlyLoads) patchWrites(view);
  patchModules(view);
  if (tool.besides) patchReads(new View({ ...tool, ...tool.besides }));
}
