/** What a native debugger starts. */
export interface NativeProgram {
  /** For the session. */
  readonly name: string;
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
  /** The checkout. A reproducible build names its sources from here. */
  readonly sourceRoot: string;
  /** The code of interest runs in the first process that the program starts. */
  readonly followsChild: boolean;
}

/** How a session ended. */
export interface NativeEnd {
  /** Absent if the debugger did not tell. */
  readonly exitCode?: number;
}
