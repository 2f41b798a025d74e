// Loaded into the server by the load test: answers each message with the memory in use.
import { setTimeout } from 'node:timers/promises';

process.on('message', async () => {
  globalThis.gc();
  // Native objects, such as SQLite's statements, are freed a moment after a collection.
  await setTimeout(100);
  globalThis.gc();
  process.send(process.memoryUsage());
});
