// Starts pins-lsp. Highlighting, comments and brackets are declared in package.json.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const languages: readonly string[] = ["pins", "pins21", "pins23", "prev25", "proteus", "abba"];

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const command = vscode.workspace.getConfiguration("pins").get("serverPath", "pins-lsp");
  const documentSelector = languages.flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ scheme, language })),
  );
  client = new LanguageClient("pins", "pins-lsp", { command }, { documentSelector });
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(
      `Cannot start ${command}. Install pinsc or set pins.serverPath, then reload the window.`,
    );
  }
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) {
    await client.stop();
  }
}
