import { join } from 'node:path';
import Libsql from 'libsql';
import type { DataSourceOptions } from 'typeorm';
import { AppliedEditRow, GraphRow, StepRow } from './entities.js';
import { CreateGraphs } from './migrations/create-graphs.js';
import { CreateTemplates } from './migrations/create-templates.js';
import { KeepGraphs } from './migrations/keep-graphs.js';
import { TemplateRow } from './template-row.js';
import { VersionRow } from './version-store.js';

/** libsql takes a lone null or Buffer for an object of named parameters, and fails. A list is always understood. */
class Driver extends Libsql {
  override prepare<Parameters extends unknown[] | object>(sql: string) {
    const statement = super.prepare<unknown[]>(sql);
    const [all, run] = [statement.all.bind(statement), statement.run.bind(statement)];
    statement.all = (...parameters) => all(parameters);
    statement.run = (...parameters) => run(parameters);
    return statement as Libsql.Statement<Parameters>;
  }
}

export const databaseFile = (home: string): string => join(home, 'meshwire.sqlite');

export const databaseOptions = (home: string): DataSourceOptions => ({
  type: 'better-sqlite3',
  driver: Driver,
  database: databaseFile(home),
  enableWAL: true,
  // An acknowledged edit must survive a power cut too.
  prepareDatabase: (database: Libsql.Database) => void database.exec('PRAGMA synchronous = FULL'),
  entities: [GraphRow, StepRow, AppliedEditRow, VersionRow, TemplateRow],
  migrations: [CreateGraphs, KeepGraphs, CreateTemplates],
  migrationsRun: true,
});
