// Every edit of a user's file passes one of these: the result is parsed, and compared with what was meant.
export { carryBack, carryBackAll, type Carried } from "./carry-back";
export type { OurText } from "./change";
export { editsBetween } from "./differences";
export { refuseFormatting } from "./formatting";
export { refuseRewrite } from "./rewriting";
export type { Refusal, Subject } from "./subject";
