import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { builtAppIn } from '../../hosts/built-app';
import { BuildError } from '../../shared/diagnostics/report';
import { didYouMean } from '../../shared/diagnostics/suggest';
import { MAIN_PAGE, type BuiltFiles } from '../../split/page/built-app';
import { SetupError } from '../verify/browser';
import { printError } from './terminal';

export interface Command {
  summary: string;
  flags: Record<string, Flag>;
  /** What may follow its name. */
  examples: string[];
  /** Gives the exit status. */
  run(root: string, flags: Flags): number | Promise<number>;
}

interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  value?: string;
  /** Whether the value may be left out. It is then the empty string. */
  isValueOptional?: boolean;
  help: string;
}

/** The command was called wrongly, as opposed to the app having a mistake. */
export class UsageError extends Error {}

export const ENTRY_FLAG: Flag = {
  value: 'NAME',
  help: 'a component to treat as an entry point; repeatable',
};

export const BUILT_FLAG: Flag = {
  value: 'DIR',
  help: 'a finished production build, in which to measure the global CSS and the scripts',
};

export class Flags {
  constructor(private readonly given: Record<string, unknown>) {}

  has(name: string): boolean {
    return this.given[name] !== undefined;
  }

  all(name: string): string[] {
    return (this.given[name] as string[] | undefined) ?? [];
  }

  one(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  choice<T extends string>(name: string, choices: readonly [T, ...T[]]): T {
    const value = this.one(name) ?? choices[0];
    if (choices.includes(value as T)) return value as T;
    throw new UsageError(`--${name} must be ${choices.join(' or ')}, not \`${value}\`.`);
  }

  counts(name: string): number[] {
    return this.all(name).map((value) => {
      if (/^\d+$/.test(value)) return Number(value);
      throw new UsageError(`--${name} must be a whole number, not \`${value}\`.`);
    });
  }

  /** The finished build that `--built` names, or else the one in a `usual` folder, if it is there. */
  built(usual?: string): BuiltFiles | undefined {
    const folder = this.one('built') ?? usual;
    if (folder && fs.existsSync(path.join(folder, MAIN_PAGE))) return builtAppIn(folder);
    if (!this.has('built')) return undefined;
    throw new UsageError(
      `There is no ${MAIN_PAGE} in \`${folder}\`. Build the app for production, and give --built its output folder.`,
    );
  }

  /** The options that the flags set, which take the place of the config file's. */
  options(): object {
    return this.has('entry') ? { entries: this.all('entry') } : {};
  }
}

export function parseCall(command: Command, args: string[]): { root: string; flags: Flags } {
  const known = Object.keys(command.flags).map((name) => `--${name}`);
  const unknown = args
    .map((arg) => arg.split('=')[0]!)
    .find((arg) => /^-./.test(arg) && !known.includes(arg));
  if (unknown)
    throw new UsageError(`There is no flag ${unknown}. ${didYouMean(unknown, known, '')}`);

  const options = Object.fromEntries(
    Object.entries(command.flags).map(([name, { value }]) => [
      name,
      value ? { type: 'string' as const, multiple: true } : { type: 'boolean' as const },
    ]),
  );
  const lacksValue = (arg: string, next = '-'): boolean =>
    !!command.flags[arg.slice(2)]?.isValueOptional && arg.startsWith('--') && next.startsWith('-');
  args = args.map((arg, i) => (lacksValue(arg, args[i + 1]) ? `${arg}=` : arg));

  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }

  const [folder = '.', extra] = parsed.positionals;
  if (extra !== undefined)
    throw new UsageError(`Unexpected argument \`${extra}\`. Give only one app folder.`);
  if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory()) {
    throw new UsageError(`There is no folder \`${folder}\`.`);
  }
  return { root: path.resolve(folder), flags: new Flags(parsed.values) };
}

/** Prints a failure that the user can fix, and gives the exit status. Our own bugs are rethrown. */
export function reportFailure(error: unknown): number {
  const { syscall, message } = error as NodeJS.ErrnoException;
  if (error instanceof BuildError || error instanceof SetupError) printError(message);
  else if (syscall)
    printError(`${message}\n  Fix: Check that path, its permissions, and the space left.`);
  else throw error;
  return 1;
}
