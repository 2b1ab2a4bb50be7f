import { type MigrationInterface, type QueryRunner, Table } from 'typeorm';

export class CreateTemplates implements MigrationInterface {
  readonly name = 'CreateTemplates1797831990000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.createTable(
      new Table({
        name: 'template',
        columns: [
          { name: 'id', type: 'text', isPrimary: true },
          { name: 'document', type: 'text' },
          { name: 'created', type: 'text' },
        ],
      }),
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.dropTable('template');
  }
}
