import type { MovieJob, MovieSettings } from '@meshwire/dataflow';
import { create } from 'zustand';
import { cancelMovie, createMovie, fetchMovies, forgetMovie } from '../server/api.js';
import { documentStore } from '../state/graph.js';
import { log, notifyOf } from '../state/output.js';
import { until } from '../state/watch.js';

const POLL_MILLISECONDS = 500;

interface Movies {
  /** The orchestrator's, the newest first. */
  jobs: MovieJob[];
  /** Which of the two is open. */
  shown?: 'dialog' | 'jobs';
}

export const useMovies = create<Movies>(() => ({ jobs: [] }));

export const showMovies = (shown: Movies['shown']): void => useMovies.setState({ shown });

export const isUnderWay = ({ state }: MovieJob): boolean => state === 'waiting' || state === 'running';

let newest: Promise<MovieJob[] | undefined> | undefined;
let poll: ReturnType<typeof setTimeout> | undefined;

/** Goes on asking for as long as a job is under way. */
export async function refreshJobs(): Promise<void> {
  clearTimeout(poll);
  // The top bar says when the orchestrator is gone, and coming back asks again.
  const request = (newest = fetchMovies().catch(() => undefined));
  const jobs = await request;
  if (!jobs || request !== newest) return;
  const watched = useMovies.getState().jobs.filter(isUnderWay);
  for (const { id, state, message = '' } of jobs)
    if (state === 'failed' && watched.some((job) => job.id === id)) log({ level: 'error', text: `Movie: ${message}` });
  useMovies.setState({ jobs });
  if (jobs.some(isUnderWay)) poll = setTimeout(() => void refreshJobs(), POLL_MILLISECONDS);
}

/** The job takes the graph as it is stored, so it waits for the last edit. */
export async function startMovie(settings: MovieSettings): Promise<void> {
  const { state } = documentStore;
  await until(() => state.getState().unsaved === 0);
  await createMovie({ graphId: state.getState().id!, ...settings });
  await refreshJobs();
  showMovies('jobs');
}

/** Cancels a job that is under way, and takes one that has ended off the list. */
export function dismissJob(job: MovieJob): void {
  void (isUnderWay(job) ? cancelMovie : forgetMovie)(job.id).catch(notifyOf).then(refreshJobs);
}
