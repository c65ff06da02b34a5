import { BuildError } from '../../shared/diagnostics/report';
import { SetupError } from '../verify/browser';
import { printError } from './terminal';

/** Prints a failure that the user can mend, and gives the exit status. Our own faults are thrown on. */
export function reportFailure(error: unknown): number {
  const { syscall, message } = error as NodeJS.ErrnoException;
  if (error instanceof BuildError || error instanceof SetupError) printError(message);
  else if (syscall)
    printError(`${message}\n  Fix: Check that path, its permissions, and the space left.`);
  else throw error;
  return 1;
}
