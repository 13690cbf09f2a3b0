/** VS Code passes on to tsserver the requests of an extension that start with `_`. */
export const STEP_TYPES_REQUEST = "_pipewright:stepTypes";

export interface StepTypesArguments<File> {
  file: File;
  start: number;
  length: number;
}

export interface StepTypeHint {
  position: number;
  text: string;
}
