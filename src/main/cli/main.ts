import { enableCompileCache } from 'node:module';

// Before the program loads, so that its modules come from the cache.
enableCompileCache();

// The launcher was killed: stop too, rather than hold the project unseen.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.channel?.unref();
// A reader such as `head` has had enough.
process.stdout.on('error', () => process.exit(0));

const { runProgram } = await import('./program.ts');
process.exitCode = await runProgram(process.argv);
