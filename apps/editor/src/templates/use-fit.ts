import { applyChanges, type Change, type FitAnswer, type FitRequest, messageOf } from '@meshwire/dataflow';
import { useEffect, useState } from 'react';
import { fetchFit } from './api.js';
import { drawThumbnail } from './thumbnail.js';

interface Fit {
  /** The choices that it answers. */
  given?: Change[];
  answer?: FitAnswer;
  picture?: string;
  fault?: string;
}

/** A template with the user's choices, suited to its data and drawn. The last answer stays until the next is there. */
export function useFit(base: FitRequest, given: Change[]): Fit & { busy: boolean } {
  const [fit, setFit] = useState<Fit>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const ask = async () => {
      const { document } = applyChanges(base.document, given);
      const answer = await fetchFit({ ...base, document, fixed: given.map(({ path }) => path) }, signal);
      const picture = answer.scene && (await drawThumbnail(answer.scene, true));
      if (!signal.aborted) setFit({ given, answer, picture });
    };
    ask().catch((error: unknown) => signal.aborted || setFit({ given, fault: messageOf(error) }));
    return () => controller.abort();
  }, [base, given]);
  return { ...fit, busy: fit.given !== given };
}
