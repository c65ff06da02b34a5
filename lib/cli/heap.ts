import v8 from 'node:v8';

/**
 * A build keeps most of what it makes. V8's defaults suit the opposite: they copy it about in a
 * small nursery, and then let the heap grow to four times what is in use. Only the command sets
 * these, as the process is its own.
 */
export function tuneHeap(): void {
  v8.setFlagsFromString('--semi-space-growth-factor=16');
  v8.setFlagsFromString('--heap-growing-percent=30');
}
