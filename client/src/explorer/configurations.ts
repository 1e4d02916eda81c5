import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { UserError } from '../../../server/src/core/errors';
import type { Configuration } from '../../../server/src/make/configurations';
import type { RunSettings } from '../../../server/src/run/request';
import { showInformation } from '../notify';
import { uriOf } from '../paths';
import type { CheckoutTree } from './checkout-tree';

/** Which build configuration each checkout is tested in. */
export class ConfigurationChoice {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly state: vscode.Memento) {}

  /** The chosen one if it still exists, else the only one. */
  async current(tree: CheckoutTree): Promise<{ name: string | undefined; count: number }> {
    const names = (await configurationsOf(tree)).map(({ name }) => name);
    const chosen = chosenConfiguration(this.state, tree);
    return {
      name: names.length === 1 ? names[0] : names.find((name) => name === chosen),
      count: names.length,
    };
  }

  /** Undefined in a checkout that has none. Of several with none chosen it asks, and throws if the user declines. */
  async forRun(tree: CheckoutTree, wanted?: string): Promise<string | undefined> {
    if (wanted !== undefined) {
      // As with make's CONF, a part of the name will do.
      const fitting = (await configurationsOf(tree)).filter(({ name }) => name.includes(wanted));
      return fitting.length === 1 ? fitting[0]?.name : wanted;
    }
    const { name, count } = await this.current(tree);
    const chosen = name ?? (count > 0 ? await this.pick(tree) : undefined);
    if (count > 0 && chosen === undefined) throw new vscode.CancellationError();
    return chosen;
  }

  async pick(tree: CheckoutTree): Promise<string | undefined> {
    const items = (await configurationsOf(tree)).map(({ name, debugLevel, variants }) => ({
      label: name,
      description: [debugLevel, ...variants].filter(Boolean).join(', '),
    }));
    const { jdkHome } = runSettingsOf(tree);
    if (items.length === 0 && jdkHome) {
      showInformation(
        `Tests run on ${jdkHome}, as jdkLens.jdkHome says. Run 'bash configure' to test a build of ${tree.item.label}.`,
      );
      return undefined;
    }
    if (items.length === 0) {
      throw new UserError(
        `${tree.item.label} has no build configuration. Run 'bash configure' in it, or set jdkLens.jdkHome to test a JDK that is already built.`,
      );
    }
    const title = `Build Configuration of ${tree.item.label}`;
    const chosen = await vscode.window.showQuickPick(items, { title });
    if (!chosen) return undefined;
    await this.state.update(keyOf(tree), chosen.label);
    this.changed.fire();
    return chosen.label;
  }
}

export function configurationsOf(tree: CheckoutTree): Promise<readonly Configuration[]> {
  return tree.catalog.ask('configurations', specFilesOf(tree));
}

/** It may no longer exist. */
export function chosenConfiguration(
  state: vscode.Memento,
  checkout: { readonly root: string },
): string | undefined {
  return state.get<string>(keyOf(checkout));
}

function keyOf({ root }: { readonly root: string }): string {
  return `configuration:${root}`;
}

/** In a path, `~` is the home folder, and a relative one starts at the checkout. A bare program is sought on the PATH. */
export function runSettingsOf({ root }: { readonly root: string }): RunSettings {
  const settings = vscode.workspace.getConfiguration('jdkLens', uriOf(root));
  const launcher = settings.get<unknown>('make.launcher');
  if (!Array.isArray(launcher) || !launcher.every((word) => typeof word === 'string')) {
    throw new UserError(
      'The setting jdkLens.make.launcher must be a list of strings, such as ["wsl.exe", "--exec"].',
    );
  }
  const text = (name: string): string | undefined => {
    const value = settings.get<unknown>(name) ?? '';
    if (typeof value !== 'string')
      throw new UserError(`The setting jdkLens.${name} must be a path, in quotes.`);
    return value.trim() || undefined;
  };
  // Under a launcher a path may be one of the other system.
  const resolved = (value: string | undefined): string | undefined =>
    value === undefined || launcher.length > 0 ? value : pathFrom(root, value);
  const make = text('make.path');
  return {
    makePath: make && /[\\/]/.test(make) ? resolved(make) : make,
    launcher,
    jdkHome: resolved(text('jdkHome')),
    jtregHome: resolved(text('jtregHome')),
    testImage: resolved(text('testImage')),
    specFiles: specFilesOf({ root }),
    keepsClasses: settings.get('keepCompiledClasses') !== false,
  };
}

export function specFilesOf({ root }: { readonly root: string }): string[] {
  const named = vscode.workspace.getConfiguration('jdkLens', uriOf(root)).get<unknown>('specFiles');
  return [named]
    .flat()
    .flatMap((file) => (typeof file === 'string' && file.trim() !== '' ? pathFrom(root, file.trim()) : []));
}

function pathFrom(root: string, named: string): string {
  return path.resolve(
    root,
    named.replace(/^~(?=$|[\\/])/, () => os.homedir()),
  );
}
