// A message names its remedy in words, for the command line too. In the editor each remedy also gets a button.

export interface Remedy {
  readonly title: string;
  readonly command: string;
  readonly args: readonly unknown[];
}

export function remediesIn(message: string): Remedy[] {
  const setting = /\bjdkLens(?:\.\w+)+/.exec(message)?.[0];
  const line = /Run '(bash configure|make images)([\w =-]*)'/.exec(message);
  const remedy = (title: string, command: string, ...args: unknown[]): Remedy[] => [{ title, command, args }];
  return [
    ...(line
      ? remedy(
          line[1] === 'make images' ? 'Build…' : 'Configure…',
          'jdkLens.typeInTerminal',
          `${line[1]}${line[2]}`,
        )
      : []),
    ...(setting ? remedy('Open Setting', 'workbench.action.openSettings', setting) : []),
    ...(message.includes('Manage Workspace Trust') ? remedy('Manage Trust', 'workbench.trust.manage') : []),
    ...(message.includes('Show Log') ? remedy('Show Log', 'jdkLens.showLog') : []),
    ...(/Install (clangd or )?the C\/C\+\+ extension/.test(message)
      ? remedy('Find Extensions', 'workbench.extensions.search', 'C/C++')
      : []),
    ...(/Use a folder at or below|Open a (whole )?JDK checkout/.test(message)
      ? remedy('Open Folder…', 'workbench.action.files.openFolder')
      : []),
  ];
}
