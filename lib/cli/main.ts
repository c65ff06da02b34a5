import { didYouMean } from '../diagnostics/suggest';
import { build } from './build';
import { check } from './check';
import { type Command, parseCall, UsageError } from './command';
import { reportFailure } from './failure';
import { graph } from './graph';
import { verify } from './verify';

const COMMANDS: Record<string, Command> = { build, check, graph, verify };

/** Runs the command line, and gives the exit status: 1 for a mistake in the app, 2 in the call. */
export async function main([name, ...args]: string[]): Promise<number> {
  const command = name !== undefined && Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (name === '--version') {
    console.log(module.require('../../package.json').version);
    return 0;
  }
  if (name === 'help' || [name, ...args].some((arg) => arg === '--help' || arg === '-h')) {
    console.log(command ? helpFor(name!, command) : overview());
    return 0;
  }

  try {
    if (name === undefined) throw new UsageError(overview());
    if (!command) {
      throw new UsageError(
        `There is no command \`${name}\`. ${didYouMean(name, Object.keys(COMMANDS), '')}`,
      );
    }
    const { root, flags } = parseCall(command, args);
    return await command.run(root, flags);
  } catch (error) {
    if (!(error instanceof UsageError)) return reportFailure(error);
    console.error(
      `${error.message.trim()}\n\nSee \`stylegraph ${command ? name : 'COMMAND'} --help\`.`,
    );
    return 2;
  }
}

function overview(): string {
  const rows = Object.entries(COMMANDS).map(([name, { summary }]): Row => [name, summary]);
  return `Usage: stylegraph COMMAND [app-dir] [flags]\n\n${table(rows)}`;
}

function helpFor(name: string, { summary, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { value = '', help }]): Row => [
    `--${flag} ${value}`,
    help,
  ]);
  return `Usage: stylegraph ${name} [app-dir] [flags]\n\n${summary}\n\n${table(rows)}`;
}

type Row = [term: string, meaning: string];

function table(rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n');
}
