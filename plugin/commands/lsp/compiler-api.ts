import { pathToFileURL } from "node:url";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { isAtLeast } from "../../project/host-version";
import type { Range } from "../../compiler/text/code";
import { normalised, uriOf } from "./file-names";
import type { Installation } from "./installation";
import type { MappedFile } from "./mapping";
import type { NativeServer } from "./native-server";

// The parts of `typescript/async` that we use. This source is built with an earlier TypeScript.

interface Node {
  /** With the white space before it. */
  pos: number;
  end: number;
  forEachChild<T>(visit: (child: Node) => T | undefined): T | undefined;
}

interface Project {
  program: {
    getSourceFileNames(): Promise<string[]>;
    getSourceFile(fileName: string): Promise<(Node & { text: string }) | undefined>;
  };
  checker: {
    getTypeAtLocation(nodes: Node[]): Promise<(object | undefined)[]>;
    typeToString(type: object, enclosing: Node): Promise<string>;
  };
}

interface Snapshot {
  getProjects(): Project[];
  getDefaultProjectForFile(fileName: string): Promise<Project | undefined>;
  dispose(): Promise<void>;
}

interface Api {
  getCurrentLanguageServerSnapshot(): Promise<Snapshot>;
  /** The same, in 7.0. */
  updateSnapshot(): Promise<Snapshot>;
  clearSourceFileCache(): void;
}

interface ApiModule {
  API: { fromLSPConnection(session: { pipe: string }): Promise<Api> };
}

/** Asks the running server what the language server protocol has no request for. */
export class CompilerApi {
  private api: Promise<Api> | undefined;
  private readonly isStable: boolean;

  constructor(
    private readonly server: NativeServer,
    private readonly installation: Installation,
  ) {
    this.isStable = isAtLeast(installation.version, "7.1");
  }

  /** The files of every project that the server has loaded. Those of `uris` are up to date. */
  fileNames(uris: string[]): Promise<string[]> {
    return this.withSnapshot(uris, async (snapshot) => {
      const lists = snapshot.getProjects().map(({ program }) => program.getSourceFileNames());
      const names = new Set((await Promise.all(lists)).flat());
      return [...names].map(normalised);
    });
  }

  /** The type of the expression at each range of a file's projection. */
  typesAt({ fileName, checked }: MappedFile, ranges: Range[]): Promise<(string | undefined)[]> {
    return this.withSnapshot([uriOf(fileName)], async (snapshot, api) => {
      const project = await snapshot.getDefaultProjectForFile(fileName);
      // 7.0 would give an earlier version of the file.
      api.clearSourceFileCache();
      const file = await project?.program.getSourceFile(fileName);
      if (!project || !file) return [];
      // The API drops a byte order mark from the text, though not from the offsets.
      if (file.text.trimStart() !== checked.view.text.trimStart()) throw contentModified();
      const nodes = ranges.map((range) => innermostNode(file, range));
      const types = await project.checker.getTypeAtLocation(nodes);
      const names = nodes.map(
        async (node, n) => types[n] && project.checker.typeToString(types[n], node),
      );
      return (await Promise.all(names)).map((name) => name && checked.view.inUsersWords(name));
    });
  }

  private async withSnapshot<T>(
    uris: string[],
    use: (snapshot: Snapshot, api: Api) => Promise<T>,
  ): Promise<T> {
    const api = await (this.api ??= this.connect());
    // The API shows the projects as the last request of the protocol left them.
    await this.server.catchUp(uris);
    const snapshot = await (this.isStable
      ? api.getCurrentLanguageServerSnapshot()
      : api.updateSnapshot());
    try {
      return await use(snapshot, api);
    } finally {
      await snapshot.dispose();
    }
  }

  private async connect(): Promise<Api> {
    const entry = this.installation.resolve(this.isStable ? "async" : "unstable/async");
    const { API } = (await import(pathToFileURL(entry).href)) as ApiModule;
    return API.fromLSPConnection(await this.server.ask("custom/initializeAPISession", {}));
  }
}

export function contentModified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, "The file has changed.");
}

function innermostNode(node: Node, range: Range): Node {
  const inner = node.forEachChild((child) =>
    child.pos <= range.start && range.end <= child.end ? child : undefined,
  );
  return inner ? innermostNode(inner, range) : node;
}
