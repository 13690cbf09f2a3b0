/** What the project around a file shows of how it is written. Without it, only the file tells. */
export interface Conventions {
  /** The project's own `pipe`, or its module that passes on a library's. */
  ownPipe?: OwnPipe;
  /** The module of Effect or fp-ts that the project would import `pipe` from. */
  libraryPipe?: string;
  /** For a value that has the `pipe` method of Effect. */
  prefersFunction?: boolean;
  /** In its imports, capitals come before all small letters. */
  sortsByCase?: boolean;
  /** The members in the file's pipelines, such as `a.b.c`, that the types show to have no getter. */
  plainPaths?: ReadonlySet<string>;
  /** The named imports that are whole modules. */
  namespaces?: ReadonlySet<string>;
  /** In a component, the words in the rest of the file, which a new name must not hide. */
  wordsAround?: ReadonlySet<string>;
  /** The module that has the helper functions of this and other files. */
  helpersFrom?: string;
}

export interface OwnPipe {
  /** Undefined in the module that declares it. */
  specifier: string | undefined;
  mostSteps?: number;
  /** The file is written with it, whether or not it imports its module. */
  isUsual?: boolean;
}
