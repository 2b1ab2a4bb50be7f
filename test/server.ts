import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../apps/cli/bin/meshwire.js', import.meta.url));

/** The built `meshwire`, on a scratch home and in a scratch folder. */
export class MeshwireServer {
  private readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), 'meshwire-test-')));
  readonly home = join(this.scratch, 'home');
  /** Its current folder, and so one of its roots: the place for a test's files. */
  readonly folder = join(this.scratch, 'files');
  /** What it printed, with the token. */
  url = '';
  /** All that it and its engine have written to standard error. */
  stderr = '';
  /** Whether the test has ever stopped or killed it. */
  wasStopped = false;
  private child?: ChildProcess;
  private args: string[] = [];

  constructor() {
    mkdirSync(this.folder);
  }

  get pid() {
    return this.child?.pid;
  }

  get origin() {
    return new URL(this.url).origin;
  }

  get token() {
    return new URL(this.url).searchParams.get('token');
  }

  /** Gives the address once it listens. Later starts take the same port, so that an open page finds it again. */
  async start(...args: string[]): Promise<string> {
    this.args = args;
    const child = (this.child = this.spawn('--port', this.url ? new URL(this.url).port : '0', ...args));
    child.stderr.on('data', (text) => (this.stderr += text));
    this.url = await new Promise((resolve, reject) => {
      createInterface(child.stdout).once('line', resolve);
      child.once('close', (status) => reject(new Error(`meshwire ended with status ${status}: ${this.stderr}`)));
    });
    return this.url;
  }

  /** Runs another `meshwire` on the same home, to its end. */
  async another(...args: string[]) {
    const child = this.spawn(...args);
    const output = { stdout: '', stderr: '' };
    child.stdout.on('data', (text) => (output.stdout += text));
    child.stderr.on('data', (text) => (output.stderr += text));
    const [status] = await once(child, 'close');
    return { status, ...output };
  }

  /** Gives the exit status. It waits for the engine too, which shares the server's standard error. */
  async stop(signal: NodeJS.Signals = 'SIGINT'): Promise<number | null> {
    const { child } = this;
    this.child = undefined;
    if (!child || child.exitCode !== null || child.signalCode !== null) return child?.exitCode ?? null;
    this.wasStopped = true;
    child.kill(signal);
    return (await once(child, 'close'))[0];
  }

  async kill(): Promise<void> {
    await this.stop('SIGKILL');
  }

  /** Stops it, if it runs, and starts it with the same arguments. */
  async restart(): Promise<string> {
    await this.stop();
    return this.start(...this.args);
  }

  /** The JSON of a route, such as `/api/engine`. With a body it posts. */
  async api(path: string, body?: object) {
    const response = await fetch(this.origin + path, {
      headers: { authorization: `Bearer ${this.token}` },
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response.json();
  }

  /** Stores a document as a new graph, and gives the address of its page. */
  async urlOf(document: object): Promise<string> {
    const { id } = await this.api('/api/graphs', { document });
    return `${this.origin}/?token=${this.token}&graph=${id}`;
  }

  async dispose(): Promise<void> {
    await this.kill();
    rmSync(this.scratch, { recursive: true, force: true });
  }

  private spawn(...args: string[]) {
    const env = { ...process.env, MESHWIRE_HOME: this.home };
    return spawn(process.execPath, [COMMAND, '--no-open', ...args], { cwd: this.folder, env });
  }
}
