import { describeProgress, isVideoFormat, type MovieJob } from '@meshwire/dataflow';
import { CircleAlert, Clapperboard, Download, X } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useEffect } from 'react';
import { styled } from 'styled-components';
import { movieResultAddress } from '../server/api.js';
import { useDocument } from '../state/graph.js';
import { Button, IconButton, OutlinedButton } from '../ui/buttons.js';
import { Callout } from '../ui/Callout.js';
import { baseName, counted } from '../ui/format.js';
import { floating } from '../ui/menu.js';
import { Faint, Line, Row, Stack } from '../ui/text.js';
import { dismissJob, isUnderWay, refreshJobs, showMovies, useMovies } from './jobs.js';
import { MovieDialog } from './MovieDialog.js';

const List = styled(Popover.Content)`
  ${floating}
  width: 380px;
  max-height: min(520px, var(--radix-popover-content-available-height));
  overflow-y: auto;

  li {
    padding: 6px 6px 10px 10px;
  }
  li + li {
    border-top: 1px solid var(--line);
  }
`;

const Track = styled.div`
  height: 4px;
  border-radius: 2px;
  overflow: hidden;
  background: var(--line);

  > div {
    height: 100%;
    background: var(--accent);
  }
`;

const Link = styled.a`
  display: flex;
  align-items: center;
  gap: 6px;
  height: var(--control);
  padding: 0 6px;
  border-radius: var(--radius);
  color: var(--accent);
  text-decoration: none;

  &:hover {
    background: var(--hover);
  }
`;

const percentOf = ({ progress }: MovieJob) =>
  progress?.phase === 'draw' ? Math.floor((100 * progress.done) / progress.total) : 0;

function stateOf({ state, progress }: MovieJob): string {
  if (state === 'running') return progress ? describeProgress(progress) : 'Starting';
  return { waiting: 'Waiting for the movie before it', done: 'Saved', failed: 'Failed', cancelled: 'Cancelled' }[state];
}

function Job({ job }: { job: MovieJob }) {
  const paths = job.settings.outputs.map(({ path }) => path);
  const title = paths.map(baseName).join(', ');
  return (
    <Stack as="li" aria-label={title}>
      <Row>
        <Line title={paths.join('\n')} style={{ fontWeight: 600 }}>
          {title}
        </Line>
        {isUnderWay(job) ? (
          <OutlinedButton onClick={() => dismissJob(job)}>Cancel</OutlinedButton>
        ) : (
          <IconButton label="Remove from the list" icon={X} onClick={() => dismissJob(job)} />
        )}
      </Row>
      {job.state === 'running' && (
        <Track role="progressbar" aria-label="Frames drawn" aria-valuenow={percentOf(job)}>
          <div style={{ width: `${percentOf(job)}%` }} />
        </Track>
      )}
      <Faint>{stateOf(job)}</Faint>
      {job.message && <Callout level="error">{job.message}</Callout>}
      {job.results.map(({ path, format, frames, kept, width, height }, index) => (
        <Link key={path} href={movieResultAddress(job.id, index)} download title={path}>
          <Download />
          <Line>{baseName(path)}</Line>
          <Faint>
            {width}×{height} · {counted(frames, 'frame')}
            {kept > 0 && `, ${kept} kept`}
            {!isVideoFormat(format) && ' · ZIP'}
          </Faint>
        </Link>
      ))}
      {job.warnings.map((warning) => (
        <Callout key={warning} level="warning">
          {warning}
        </Callout>
      ))}
    </Stack>
  );
}

function Summary({ jobs }: { jobs: MovieJob[] }) {
  const running = jobs.findLast(isUnderWay);
  const hasFailed = !running && jobs[0].state === 'failed';
  return (
    <>
      {hasFailed ? <CircleAlert color="var(--danger)" /> : <Clapperboard color={running && 'var(--accent)'} />}
      {running ? `Movie ${percentOf(running)}%` : hasFailed ? 'Movie failed' : counted(jobs.length, 'movie')}
    </>
  );
}

/** The top bar's button for movie jobs, while there are any. It also hosts the dialog that starts one. */
export function MovieJobs() {
  const { jobs, shown } = useMovies();
  const connected = useDocument((state) => state.connected);
  useEffect(() => {
    if (!connected) return;
    // Another tab may have started one.
    const refresh = () => void refreshJobs();
    refresh();
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, [connected]);

  return (
    <>
      {shown === 'dialog' && <MovieDialog />}
      {jobs.length > 0 && (
        <Popover.Root open={shown === 'jobs'} onOpenChange={(open) => showMovies(open ? 'jobs' : undefined)}>
          <Popover.Trigger asChild>
            <Button aria-label="Movie jobs" style={{ fontVariantNumeric: 'tabular-nums' }}>
              <Summary jobs={jobs} />
            </Button>
          </Popover.Trigger>
          <Popover.Portal>
            <List
              aria-label="Movie jobs"
              align="end"
              sideOffset={6}
              collisionPadding={8}
              // With the focus on Cancel, the key that started the movie could end it.
              onOpenAutoFocus={(event) => {
                event.preventDefault();
                (event.currentTarget as HTMLElement).focus();
              }}
              // The dialog hands the focus back as it closes.
              onFocusOutside={(event) => event.preventDefault()}
            >
              <ul>
                {jobs.map((job) => (
                  <Job key={job.id} job={job} />
                ))}
              </ul>
            </List>
          </Popover.Portal>
        </Popover.Root>
      )}
    </>
  );
}
