import { type MigrationInterface, type QueryRunner, Table } from 'typeorm';

const NEW_COLUMNS = ['deleted', 'file', 'fileDigest'];

/** Adds the bin, the tie between a graph and its file, and named versions. */
export class KeepGraphs implements MigrationInterface {
  readonly name = 'KeepGraphs1797830417000';

  async up(runner: QueryRunner): Promise<void> {
    // `addColumn` would copy and drop the table in SQLite, and the histories hang on it.
    for (const column of NEW_COLUMNS) await runner.query(`ALTER TABLE "graph" ADD COLUMN "${column}" text`);
    await runner.createTable(
      new Table({
        name: 'graph_version',
        columns: [
          { name: 'graphId', type: 'text', isPrimary: true },
          { name: 'id', type: 'text', isPrimary: true },
          { name: 'name', type: 'text' },
          { name: 'document', type: 'text' },
          { name: 'created', type: 'text' },
        ],
        foreignKeys: [
          {
            name: 'graph_version_graph',
            columnNames: ['graphId'],
            referencedTableName: 'graph',
            referencedColumnNames: ['id'],
            onDelete: 'CASCADE',
          },
        ],
      }),
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.dropTable('graph_version');
    for (const column of NEW_COLUMNS) await runner.query(`ALTER TABLE "graph" DROP COLUMN "${column}"`);
  }
}
