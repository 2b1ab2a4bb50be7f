import { type Engine, type Evaluation, type EvaluationRequest, messageOf, type Progress } from '@meshwire/dataflow';
import { filter, map, merge, Observable, type OperatorFunction, share, switchAll, throttle, timer } from 'rxjs';

/** An evaluation younger than this may finish although a newer one waits, or a drag would never show anything. */
export const PATIENCE_MILLISECONDS = 400;

/** How long an unwanted evaluation goes on, so that its successor can join the tasks that they share. */
export const HANDOVER_MILLISECONDS = 150;

export type EvaluationEvent<Request> = { request: Request } & (
  { kind: 'started' } | { kind: 'progress'; progress: Progress } | { kind: 'answered'; evaluation: Evaluation }
);

function evaluation$<Request extends EvaluationRequest>(engine: Pick<Engine, 'evaluate'>, request: Request) {
  return new Observable<EvaluationEvent<Request>>((subscriber) => {
    const { plan, target, summarize, cachedOnly } = request;
    const controller = new AbortController();
    const onProgress = (progress: Progress) => subscriber.next({ request, kind: 'progress', progress });
    let isAnswered = false;
    subscriber.next({ request, kind: 'started' });
    void engine
      .evaluate({ plan, target, summarize, cachedOnly }, { signal: controller.signal, onProgress })
      .catch((error: unknown): Evaluation => {
        const message = `${plan.nodes[target].title}: ${messageOf(error)}`;
        return { failure: { kind: 'error', node: target, message }, warnings: [], timings: {} };
      })
      .then((evaluation) => {
        isAnswered = true;
        subscriber.next({ request, kind: 'answered', evaluation });
        subscriber.complete();
      });
    return () => {
      if (!isAnswered) setTimeout(() => controller.abort(), HANDOVER_MILLISECONDS).unref();
    };
  });
}

/** Evaluates the newest of the requests: a short evaluation finishes first, and a long one is cancelled. */
export function evaluateNewest<Request extends EvaluationRequest>(
  engine: Pick<Engine, 'evaluate'>,
): OperatorFunction<Request, EvaluationEvent<Request>> {
  return (requests) =>
    requests.pipe(
      map((request) => evaluation$(engine, request).pipe(share())),
      throttle(
        (events) => merge(events.pipe(filter(({ kind }) => kind === 'answered')), timer(PATIENCE_MILLISECONDS)),
        {
          leading: true,
          trailing: true,
        },
      ),
      switchAll(),
    );
}
