// The Playwright configuration imports this file too, so it imports nothing from the workspace.
import { accessSync, constants, statSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

/** WebGL in software, which gives the same pixels on every machine and needs no display. */
export const BROWSER_FLAGS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
];
const MAC_APPS = ['Chromium', 'Google Chrome', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Chromium/Application/chrome.exe',
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(command: string, env: NodeJS.ProcessEnv): string[] {
  return (env.PATH ?? '').split(delimiter).flatMap((folder) => (folder ? [join(folder, command)] : []));
}

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'win32') {
    const folders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter((one) => one !== undefined);
    return WINDOWS_PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program)));
  }
  const commands = COMMANDS.flatMap((command) => onPath(command, env));
  if (process.platform !== 'darwin') return commands;
  const folders = ['/Applications', join(homedir(), 'Applications')];
  const apps = MAC_APPS.flatMap((app) => folders.map((folder) => join(folder, `${app}.app/Contents/MacOS`, app)));
  return [...apps, ...commands];
}

/** Named for the version in package.json, so that a newer one is unpacked afresh. */
const PACKAGED_FOLDER = 'chromium-147';

async function packagedBrowser(env: NodeJS.ProcessEnv): Promise<string | undefined> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const cache = join(env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'meshwire');
  const program = join(cache, PACKAGED_FOLDER, 'chromium');
  if (isProgram(program)) return program;
  // A name in a variable keeps the optional package out of bundles and type checks.
  const name = '@sparticuz/chromium';
  const loading = import(/* @vite-ignore */ name) as Promise<{ default: { executablePath(): Promise<string> } }>;
  const packaged = await loading.catch(() => undefined);
  if (!packaged) return undefined;

  // Left alone, it unpacks into the shared temporary folder, and trusts any program that it finds there.
  await mkdir(cache, { recursive: true });
  const aside = await mkdtemp(join(cache, 'unpacking-'));
  const { TMPDIR } = process.env;
  process.env.TMPDIR = aside;
  try {
    await packaged.default.executablePath();
    // This fails where another process was quicker, whose copy is as good.
    await rename(aside, join(cache, PACKAGED_FOLDER)).catch(() => undefined);
  } finally {
    if (TMPDIR === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = TMPDIR;
    await rm(aside, { recursive: true, force: true });
  }
  return isProgram(program) ? program : undefined;
}

/** The path of a browser: `MESHWIRE_BROWSER`, then an installed Chromium, Chrome or Edge, then the packaged one. */
export async function findBrowser(env: NodeJS.ProcessEnv = process.env): Promise<string> {
  const chosen = env.MESHWIRE_BROWSER;
  if (chosen) {
    const path = [chosen, ...onPath(chosen, env)].find(isProgram);
    if (!path) throw new Error(`MESHWIRE_BROWSER is "${chosen}", which is not a program that can be run.`);
    return path;
  }
  const path = usualPlaces(env).find(isProgram) ?? (await packagedBrowser(env));
  if (!path) {
    throw new Error('No browser to draw with. Install Chromium, Chrome or Edge, or set MESHWIRE_BROWSER to its path.');
  }
  return path;
}
