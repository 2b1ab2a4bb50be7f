import { setFlagsFromString } from 'node:v8';

/**
 * While kernels keep every core busy, V8's background compiler must compete with the very loops that wait for it, and
 * they run unoptimized for longer. Compiling in place took a fifth off a sweep of cuts. It is only for the V8 of
 * Node 20, on which that was measured; later ones have a quicker compiler for this stage.
 */
export function tuneCompiler(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--no-concurrent-recompilation');
  setFlagsFromString('--no-concurrent-osr');
}
