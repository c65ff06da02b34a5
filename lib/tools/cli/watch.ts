import { Files } from '../../project/files';
import { WatchedFiles, Watcher } from '../../project/watcher';
import { reportFailure } from './command';

/** An editor's save is often several changes in a row. */
const SETTLE_MS = 30;

/** Builds now and after every change, until the process is ended. */
export function watch(root: string, build: (files: Files) => Promise<void>): Promise<never> {
  let timer: NodeJS.Timeout | undefined;

  function schedule(location: string): void {
    const now = new Files(root);
    if (now.isOutput(now.pathOf(location))) return;
    clearTimeout(timer);
    timer = setTimeout(() => (running = running.then(run)), SETTLE_MS);
  }

  const watcher = new Watcher(schedule, (error) => {
    throw error;
  });
  const run = (): Promise<unknown> => build(new WatchedFiles(root, watcher)).catch(reportFailure);
  let running = run();
  return new Promise(() => {});
}
