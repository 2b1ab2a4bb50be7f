// Has ffprobe and ffmpeg, which must be on the PATH, check the movies of the built `meshwire`.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { colorError, turningGraph, writeState } from '../test/movie-samples.js';

const COMMAND = fileURLToPath(new URL('../apps/cli/bin/meshwire.js', import.meta.url));
const [FRAMES, FPS] = [7, 25];
const VIDEO = { pix_fmt: 'yuv420p', color_range: 'tv', color_space: 'bt709' };

/** `tolerance` is in levels of 255. The wrong matrix or range would be off by 15 or more. */
const MOVIES = [
  { file: 'odd.mp4', tolerance: 4, stream: { codec_name: 'h264', width: 322, height: 242, ...VIDEO } },
  { file: 'odd.webm', tolerance: 4, stream: { codec_name: 'vp9', width: 321, height: 241, ...VIDEO } },
  { file: 'odd.gif', tolerance: 1, stream: { codec_name: 'gif', width: 321, height: 241 } },
];

const folder = mkdtempSync(join(tmpdir(), 'meshwire-movies-'));

function output(program, args) {
  const { status, stdout, stderr, error } = spawnSync(program, ['-v', 'error', ...args], {
    cwd: folder,
    maxBuffer: 1e8,
  });
  assert(!error, `Cannot run ${program}: ${error?.message}`);
  assert(status === 0 && stderr.length === 0, `${program} complained: ${stderr}`);
  return stdout;
}

function check({ file, tolerance, stream: wanted }) {
  const { streams, format } = JSON.parse(
    output('ffprobe', ['-count_frames', '-show_streams', '-show_format', '-of', 'json', file]),
  );
  const expected = { ...wanted, nb_read_frames: String(FRAMES), r_frame_rate: `${FPS}/1` };
  const found = Object.fromEntries(Object.keys(expected).map((name) => [name, streams[0][name]]));
  assert.deepEqual({ file, streams: streams.length, ...found }, { file, streams: 1, ...expected });
  assert(Math.abs(format.duration - FRAMES / FPS) < 0.002, `${file} lasts ${format.duration} s.`);

  const { width, height } = wanted;
  const size = 4 * width * height;
  const pixels = output('ffmpeg', ['-i', file, '-f', 'rawvideo', '-pix_fmt', 'rgba', '-']);
  assert.equal(pixels.length / size, FRAMES, `${file} decodes to ${pixels.length / size} frames.`);
  const errors = Array.from({ length: FRAMES }, (_, frame) =>
    colorError({ data: pixels.subarray(frame * size), width, height }, frame),
  );
  assert(Math.max(...errors) <= tolerance, `The colours of ${file} are off, frame by frame, by ${errors.join(', ')}.`);
  console.log(`${file}: ${FRAMES} frames of ${width}x${height} at ${FPS}/s, colours within ${Math.max(...errors)}`);
}

try {
  for (let state = 0; state < FRAMES; state++) writeState(folder, state);
  writeFileSync(join(folder, 'graph.json'), JSON.stringify(turningGraph()));
  const options = ['--size', '321x241', '--fps', String(FPS), ...MOVIES.flatMap(({ file }) => ['-o', file])];
  execFileSync(process.execPath, [COMMAND, 'movie', 'graph.json', ...options], { cwd: folder, stdio: 'inherit' });
  MOVIES.forEach(check);
} finally {
  rmSync(folder, { recursive: true });
}
