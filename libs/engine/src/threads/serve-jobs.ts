import type { MessagePort } from 'node:worker_threads';
import { jobNamed, partAt, partCount } from '@meshwire/mesh';
import { collectGarbage } from '../memory/collect-garbage.js';
import { type JobOrder, type JobReport, takePart, type ThreadMessage } from './parts.js';

function work({ id, job, args, items, itemsPerPart, counter }: JobOrder): JobReport {
  const report: JobReport = { id, taken: 0, results: [] };
  const parts = partCount(items, itemsPerPart);
  try {
    for (let index = takePart(counter, parts); index !== undefined; index = takePart(counter, parts)) {
      report.taken++;
      report.results.push([index, jobNamed(job).run(args as never, partAt(index, items, itemsPerPart))]);
    }
  } catch (error) {
    report.error = error instanceof Error ? error.message : String(error);
  }
  return report;
}

/** The whole life of a worker thread. Its entry must also import the modules that define jobs. */
export function serveJobs(port: MessagePort): void {
  port.on('message', (message: ThreadMessage) => {
    if (message === 'collect garbage') return collectGarbage();
    const report = work(message);
    if (report.taken > 0) port.postMessage(report);
  });
}
