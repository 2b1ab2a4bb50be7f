import { spawn } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { BROWSER_FLAGS } from './find-browser.js';

const FLAGS = [
  ...BROWSER_FLAGS,
  '--headless',
  // Nothing is sent through this pipe. The browser quits when it closes, so it cannot outlive a killed parent.
  '--remote-debugging-pipe',
  '--no-first-run',
  '--no-default-browser-check',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-component-extensions-with-background-pages',
  '--disable-default-apps',
  '--disable-extensions',
  '--disable-sync',
  '--disable-breakpad',
  '--disable-dev-shm-usage',
  // A large mesh drawn in software looks like a hung GPU.
  '--disable-gpu-watchdog',
  // The software GPU is far slower at 2D drawing than the plain rasterizer.
  '--disable-accelerated-2d-canvas',
  '--password-store=basic',
  '--use-mock-keychain',
  '--force-color-profile=srgb',
  '--font-render-hinting=none',
];

/** The browser puts a socket in its temporary folder, and a socket's whole path may have only some 100 bytes. */
const LONGEST_TEMPORARY_PATH = 55;
const KEPT_OUTPUT = 600;

export interface Browser {
  /** Says why it is gone, once it is. */
  ended: Promise<Error>;
  /** Ends it and removes its profile. */
  close(): Promise<void>;
}

/** Opens a page in a headless browser with a scratch profile. */
export async function launchBrowser(program: string, url: string): Promise<Browser> {
  const scratch = await mkdtemp(join(tmpdir(), 'meshwire-'));
  const hasGroups = process.platform !== 'win32';
  // Chromium refuses to start its sandbox as root.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const child = spawn(resolve(program), [...FLAGS, ...sandbox, `--user-data-dir=${join(scratch, 'profile')}`, url], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    detached: hasGroups,
    cwd: scratch,
    env: {
      ...process.env,
      TMPDIR: scratch.length > LONGEST_TEMPORARY_PATH ? '.' : scratch,
      XDG_CONFIG_HOME: scratch,
      XDG_CACHE_HOME: scratch,
    },
  });
  let output = '';
  child.stderr?.on('data', (chunk: Buffer) => (output = (output + chunk.toString()).slice(-KEPT_OUTPUT)));
  for (const pipe of child.stdio) pipe?.on('error', () => undefined);

  const ended = new Promise<Error>((settle) => {
    child.on('error', (cause) => settle(new Error(`Cannot start the browser "${program}": ${cause.message}`)));
    child.on('exit', (code, signal) =>
      // Its last words may still be in the pipe.
      setImmediate(() => {
        const said = output.trim() && ` Its last output:\n${output.trim()}`;
        settle(new Error(`The browser "${program}" stopped (${signal ?? `exit status ${code}`}).${said}`));
      }),
    );
  });

  return {
    ended,
    async close() {
      try {
        if (hasGroups && child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
        else child.kill();
      } catch {
        // It has gone already.
      }
      await ended;
      for (const pipe of child.stdio) pipe?.destroy();
      await rm(scratch, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
