import v8 from 'node:v8';
import type { Progress } from '../../project/host';

const LARGE_HEAP = 250e6;

/**
 * V8 lets a heap grow to four times what is in use, which for a very large app is gigabytes. Collecting
 * more often costs time, so it starts only once the work has shown itself to be large. This is for
 * the command alone, as the process is its own.
 */
export function watchingHeap(progress: Progress): Progress {
  let isLimited = false;
  return (label, done = 0, total) => {
    if (!isLimited && done % 100 === 0 && v8.getHeapStatistics().used_heap_size > LARGE_HEAP) {
      v8.setFlagsFromString('--heap-growing-percent=30');
      isLimited = true;
    }
    progress(label, done, total);
  };
}
