import type { Features } from "../question";
import { callHierarchyFeatures } from "./call-hierarchy";
import { codeActionFeatures } from "./code-actions";
import { diagnosticFeatures } from "./diagnostics";
import { navigationFeatures } from "./navigation";
import { readingFeatures } from "./reading";
import { renamingFeatures } from "./renaming";
import { shapeFeatures } from "./shape";
import { typingFeatures } from "./typing";

export const FEATURES: Features = {
  ...callHierarchyFeatures,
  ...codeActionFeatures,
  ...diagnosticFeatures,
  ...navigationFeatures,
  ...readingFeatures,
  ...renamingFeatures,
  ...shapeFeatures,
  ...typingFeatures,
};
