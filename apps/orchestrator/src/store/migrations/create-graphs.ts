import { type MigrationInterface, type QueryRunner, Table } from 'typeorm';

const belongsToGraph = (name: string) => ({
  name,
  columnNames: ['graphId'],
  referencedTableName: 'graph',
  referencedColumnNames: ['id'],
  onDelete: 'CASCADE',
});

export class CreateGraphs implements MigrationInterface {
  // TypeORM orders migrations by the time at the end of their names.
  readonly name = 'CreateGraphs1797811200000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.createTable(
      new Table({
        name: 'graph',
        columns: [
          { name: 'id', type: 'text', isPrimary: true },
          { name: 'name', type: 'text' },
          { name: 'document', type: 'text' },
          { name: 'directory', type: 'text' },
          { name: 'revision', type: 'integer' },
          { name: 'changed', type: 'text' },
          { name: 'origin', type: 'text', isNullable: true },
        ],
        indices: [{ name: 'graph_origin', columnNames: ['origin'], isUnique: true }],
      }),
    );
    await runner.createTable(
      new Table({
        name: 'history_step',
        columns: [
          { name: 'graphId', type: 'text', isPrimary: true },
          { name: 'position', type: 'integer', isPrimary: true },
          { name: 'label', type: 'text' },
          { name: 'changes', type: 'text' },
          { name: 'undone', type: 'boolean' },
          { name: 'mergeKey', type: 'text', isNullable: true },
        ],
        foreignKeys: [belongsToGraph('history_step_graph')],
      }),
    );
    await runner.createTable(
      new Table({
        name: 'applied_edit',
        columns: [
          { name: 'graphId', type: 'text', isPrimary: true },
          { name: 'editId', type: 'text', isPrimary: true },
          { name: 'revision', type: 'integer' },
        ],
        indices: [{ name: 'applied_edit_revision', columnNames: ['graphId', 'revision'] }],
        foreignKeys: [belongsToGraph('applied_edit_graph')],
      }),
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of ['applied_edit', 'history_step', 'graph']) await runner.dropTable(table);
  }
}
