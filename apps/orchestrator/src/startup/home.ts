import { randomBytes } from 'node:crypto';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { messageOf } from '@meshwire/dataflow';
import Libsql from 'libsql';
import * as z from 'zod';
import { Refusal } from '../refusal.js';

const addressSchema = z.object({ host: z.string(), port: z.int(), pid: z.int() });

export type ServerAddress = z.infer<typeof addressSchema>;

export function defaultHome({ env, platform }: Pick<NodeJS.Process, 'env' | 'platform'> = process): string {
  if (env.MESHWIRE_HOME) return resolve(env.MESHWIRE_HOME);
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Meshwire');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Meshwire');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'meshwire');
}

/** The folder of saved state, which one server uses at a time. */
export class Home {
  private lock?: Libsql.Database;

  constructor(readonly folder: string) {}

  /** False where another server has it. The lock is the system's, so it ends with the process however that ends. */
  claim(): boolean {
    let lock: Libsql.Database | undefined;
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      lock = new Libsql(this.file('lock'));
      lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    } catch (error) {
      lock?.close();
      if ((error as { code?: string }).code === 'SQLITE_BUSY') return false;
      const advice = 'Set MESHWIRE_HOME to a folder that you can write to.';
      throw new Refusal(`Cannot keep saved state in "${this.folder}": ${messageOf(error)}. ${advice}`);
    }
    this.lock = lock;
    rmSync(this.file('server.json'), { force: true });
    return true;
  }

  release(): void {
    if (!this.lock) return;
    rmSync(this.file('server.json'), { force: true });
    this.lock.exec('ROLLBACK');
    this.lock.close();
    this.lock = undefined;
  }

  /** It outlasts the server, so that open tabs and bookmarks still work after a restart. */
  token(): string {
    let token = this.read('token')?.trim() ?? '';
    if (!/^[\w-]{32,}$/.test(token)) {
      token = randomBytes(24).toString('hex');
      writeFileSync(this.file('token'), token, { mode: 0o600 });
    }
    chmodSync(this.file('token'), 0o600);
    return token;
  }

  announce(port: number): void {
    writeFileSync(this.file('server.json'), JSON.stringify({ host: hostname(), port, pid: process.pid }));
  }

  /** Where the server that holds the lock listens. Undefined while it is starting. */
  address(): ServerAddress | undefined {
    try {
      return addressSchema.parse(JSON.parse(this.read('server.json') ?? ''));
    } catch {
      return undefined;
    }
  }

  private file(name: string): string {
    return join(this.folder, name);
  }

  private read(name: string): string | undefined {
    try {
      return readFileSync(this.file(name), 'utf8');
    } catch {
      return undefined;
    }
  }
}
