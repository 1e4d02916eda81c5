// Part of VS Code since 1.93. Older versions lack the class, and get the stack as text.
declare module 'vscode' {
  export class TestMessageStackFrame {
    constructor(label: string, uri?: Uri, position?: Position);
  }

  export interface TestMessage {
    stackTrace?: TestMessageStackFrame[];
  }
}
