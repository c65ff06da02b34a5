'use strict';

// Loaded into the server. On a signal, it says how much of the heap is in use.

process.on('SIGUSR2', () => {
  globalThis.gc();
  console.error(`heap ${process.memoryUsage().heapUsed}`);
});
