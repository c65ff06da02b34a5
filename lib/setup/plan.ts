import fs from 'node:fs';
import path from 'node:path';

export interface Log {
  say(text: string): void;
  warn(text: string): void;
}

/** Setting a project up: it writes files at once, and gathers what is left to do by hand. */
export class Plan {
  /** A step may have several lines. */
  readonly steps: string[] = [];
  readonly warnings: string[] = [];
  /** The tool that the project has used so far, if any. */
  movesFrom?: string;

  constructor(
    private readonly root: string,
    private readonly log: Log,
    private readonly isDryRun: boolean,
  ) {}

  write(file: string, text: string, summary: string): void {
    if (!this.isDryRun) fs.writeFileSync(path.join(this.root, file), text);
    this.log.say(`  ${summary}`);
  }

  print(): void {
    const { say, warn } = this.log;
    if (this.movesFrom) say(`This project uses ${this.movesFrom}. To finish moving over:`);
    else if (this.steps.length > 0) say('To finish:');
    this.steps.forEach((step, i) => {
      const number = `  ${i + 1}. `;
      say(number + step.replaceAll('\n', `\n${' '.repeat(number.length)}`));
    });
    for (const warning of this.warnings) warn(warning);
  }
}
