import { describeProgress, type MovieProgress } from '@meshwire/dataflow';
import { tell } from './command.js';

const TERMINAL_MILLISECONDS = 100;
const LOG_MILLISECONDS = 5000;

/** Progress on standard error: one line that changes on a terminal, and a line now and then in a log. */
export class ProgressLine {
  private readonly isTerminal = process.stderr.isTTY;
  private shownAt = performance.now();

  show(progress: MovieProgress): void {
    const isLast = progress.phase === 'draw' && progress.done === progress.total;
    const pause = this.isTerminal ? TERMINAL_MILLISECONDS : LOG_MILLISECONDS;
    if (!isLast && performance.now() - this.shownAt < pause) return;
    this.shownAt = performance.now();
    if (this.isTerminal) process.stderr.write(`\r${describeProgress(progress)}\x1b[K`);
    else tell(describeProgress(progress));
  }

  /** Call it before anything else is written. */
  clear(): void {
    if (this.isTerminal) process.stderr.write('\r\x1b[K');
  }
}
