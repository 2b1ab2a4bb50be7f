export type ImageType = 'image/png' | 'image/jpeg';

/** One picture for the headless page to draw. */
export interface RenderJob {
  id: number;
  /** A window's `Scene`. */
  scene: object;
  width: number;
  height: number;
  type: ImageType;
}

/** Relative to the headless page. A key or a job's id follows those that end in a slash. */
export const RENDER_ROUTES = {
  /** An event stream with a message for each job. */
  jobs: 'jobs',
  bundle: 'bundle/',
  image: 'image/',
  failure: 'failure/',
} as const;

/** Numbers that JSON lacks travel in an object, as a string could be the user's own text. */
export const encodeRenderJob = (job: RenderJob): string =>
  JSON.stringify(job, (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value,
  );

export const decodeRenderJob = (text: string): RenderJob =>
  JSON.parse(text, (_, value: unknown) =>
    typeof value === 'object' && value !== null && '$number' in value ? Number(value.$number) : value,
  ) as RenderJob;
