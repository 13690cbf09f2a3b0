export { applyEdits, insertion, type Edit } from "../compiler/text/changes";
