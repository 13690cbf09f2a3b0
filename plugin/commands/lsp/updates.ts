import type { ClientCapabilities, Diagnostic } from "vscode-languageserver";
import type { Documents } from "./documents";
import type { Peer } from "./peer";

export const REFRESH_DIAGNOSTICS = "workspace/diagnostic/refresh";

const QUIET_MS = 100;

/** Keeps what the editor shows current: by asking it to ask again, or by sending it diagnostics. */
export class Updates {
  private readonly isPushing: boolean;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly editor: Peer,
    private readonly capabilities: ClientCapabilities,
    private readonly documents: Documents,
    private readonly diagnose: (uri: string) => Promise<Diagnostic[]>,
  ) {
    this.isPushing = !capabilities.textDocument?.diagnostic;
  }

  /** After a change that the editor knows nothing of. */
  refreshAll(): void {
    const { inlayHint, semanticTokens } = this.capabilities.workspace ?? {};
    if (inlayHint?.refreshSupport) this.request("workspace/inlayHint/refresh");
    if (semanticTokens?.refreshSupport) this.request("workspace/semanticTokens/refresh");
    this.refreshDiagnostics();
  }

  refreshDiagnostics(): void {
    if (this.isPushing) this.noteEdit();
    else if (this.capabilities.workspace?.diagnostics?.refreshSupport)
      this.request(REFRESH_DIAGNOSTICS);
  }

  noteEdit(): void {
    if (!this.isPushing) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.publishAll(), QUIET_MS);
  }

  noteClose(uri: string): void {
    if (this.isPushing) this.publish(uri, []);
    this.noteEdit();
  }

  private async publishAll(): Promise<void> {
    const round = this.timer;
    for (const uri of this.documents.editorUris) {
      const diagnostics = await this.diagnose(uri).catch(() => undefined);
      // Another round is due.
      if (this.timer !== round) return;
      if (diagnostics) this.publish(uri, diagnostics);
    }
  }

  private publish(uri: string, diagnostics: Diagnostic[]): void {
    this.editor.tell("textDocument/publishDiagnostics", { uri, diagnostics });
  }

  private request(method: string): void {
    this.editor.ask(method).catch(() => undefined);
  }
}
