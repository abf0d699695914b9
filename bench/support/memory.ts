import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';

/** Of a process and its children, other than this one. */
export function residentMegabytes(pid: number): number {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n');
  const processes = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([id]) => id !== process.pid);
  return (
    processes.reduce((sum, [id, parent, rss]) => sum + (id === pid || parent === pid ? rss! : 0), 0) / 1024
  );
}

/**
 * Gives a function that tells how many megabytes this process and its workers have held at most since it was last
 * asked. Another process samples, because the engine may be at its largest while it is too busy for a timer.
 */
export function watchMemory(): () => Promise<number> {
  const watcher = fork(import.meta.filename);
  watcher.unref();
  watcher.channel?.unref();
  return async () => {
    watcher.send('peak');
    watcher.channel?.ref();
    const [peak] = (await once(watcher, 'message')) as [number];
    watcher.channel?.unref();
    return peak;
  };
}

if (import.meta.main) {
  let peak = 0;
  const sample = () => (peak = Math.max(peak, residentMegabytes(process.ppid)));
  setInterval(sample, 500).unref();
  process.on('message', () => {
    process.send!(sample());
    peak = 0;
  });
}
