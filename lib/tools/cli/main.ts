import { once } from 'node:events';
import { didYouMean } from '../../shared/diagnostics/suggest';
import { lazy } from '../../shared/lazy';
import { table } from '../../shared/diagnostics/format';
import { parseCall, reportFailure, UsageError, type Command } from './command';
import { print, printError } from './terminal';

const COMMANDS = ['build', 'check', 'graph', 'init', 'lsp', 'report', 'verify'];

/** Each has a file by its name, which is loaded only when it is needed. */
const commandOf = (name: string): Command =>
  lazy<Record<string, Command>>(`../tools/cli/${name}`)()[name]!;

/** Runs the command line, and gives the exit status: 1 for a mistake in the app, 2 in the call. */
export async function main([name, ...args]: string[]): Promise<number> {
  const command = name !== undefined && COMMANDS.includes(name) ? commandOf(name) : undefined;
  if (name === '--version') {
    print(module.require('../../../package.json').version);
    return 0;
  }
  if (name === 'help' || [name, ...args].some((arg) => arg === '--help' || arg === '-h')) {
    print(command ? helpFor(name!, command) : overview());
    return 0;
  }

  try {
    if (name === undefined) throw new UsageError(overview());
    if (!command) {
      throw new UsageError(`There is no command \`${name}\`. ${didYouMean(name, COMMANDS, '')}`);
    }
    const { root, flags } = parseCall(command, args);
    return await unlessStalled(command.run(root, flags));
  } catch (error) {
    if (!(error instanceof UsageError)) return reportFailure(error);
    printError(
      `${error.message.trim()}\n\nSee \`stylegraph ${command ? name : 'COMMAND'} --help\`.`,
    );
    return 2;
  }
}

/** Node would leave quietly, with status 0, once there is nothing left that could end the wait. */
async function unlessStalled(work: number | Promise<number>): Promise<number> {
  const status = await Promise.race([work, once(process, 'beforeExit')]);
  if (typeof status === 'number') return status;
  printError(
    'The build stopped, because a preprocessor or plugin never gave its result.\n  Fix: Check that each one in your configs settles the promise that it returns.',
  );
  return 1;
}

function overview(): string {
  const commands = COMMANDS.map((name) => [name, commandOf(name)] as const);
  const examples = commands.map(([name, command]) => [`stylegraph ${name} ${command.examples[0]}`]);
  return [
    'Usage: stylegraph COMMAND [app-dir] [flags]',
    table(commands.map(([name, { summary }]) => [name, summary])),
    `Examples:\n${table(examples)}`,
  ].join('\n\n');
}

function helpFor(name: string, { summary, flags, examples }: Command): string {
  return [
    `Usage: stylegraph ${name} [app-dir] [flags]`,
    summary,
    table(
      Object.entries(flags).map(([flag, { value = '', help }]) => [`--${flag} ${value}`, help]),
    ),
    `Examples:\n${table(examples.map((example) => [`stylegraph ${name} ${example}`]))}`,
  ].join('\n\n');
}
