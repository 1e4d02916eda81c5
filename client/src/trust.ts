import * as vscode from 'vscode';
import { UserError } from '../../server/src/core/errors';

/** Refuses in an untrusted workspace. `reason` opens the message, and says which program would be started. */
export function requireTrust(reason: string): void {
  if (!vscode.workspace.isTrusted)
    throw new UserError(
      `${reason}, and this workspace is not trusted. Trust it with Workspaces: Manage Workspace Trust.`,
    );
}
