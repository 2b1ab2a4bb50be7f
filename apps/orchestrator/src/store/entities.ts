import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';

// Only column types that SQLite and PostgreSQL share. JSON and ISO 8601 times are kept as text.

@Entity('graph')
export class GraphRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  name!: string;

  @Column('text')
  document!: string;

  @Column('text')
  directory!: string;

  @Column('integer')
  revision!: number;

  @Column('text')
  changed!: string;

  /** Identifies the files that the graph was made from, so that opening them again finds it. */
  @Index('graph_origin', { unique: true })
  @Column('text', { nullable: true })
  origin!: string | null;

  /** When it was put in the bin. */
  @Column('text', { nullable: true })
  deleted!: string | null;

  /** The graph file that it was opened from or saved to. */
  @Column('text', { nullable: true })
  file!: string | null;

  /** Of that file's contents at the time. */
  @Column('text', { nullable: true })
  fileDigest!: string | null;
}

@Entity('history_step')
export class StepRow {
  @PrimaryColumn('text')
  @ForeignKey(() => GraphRow, { name: 'history_step_graph', onDelete: 'CASCADE' })
  graphId!: string;

  @PrimaryColumn('integer')
  position!: number;

  @Column('text')
  label!: string;

  @Column('text')
  changes!: string;

  @Column('boolean')
  undone!: boolean;

  @Column('text', { nullable: true })
  mergeKey!: string | null;
}

/** Tells an edit that is sent again from a new one. */
@Entity('applied_edit')
@Index('applied_edit_revision', ['graphId', 'revision'])
export class AppliedEditRow {
  @PrimaryColumn('text')
  @ForeignKey(() => GraphRow, { name: 'applied_edit_graph', onDelete: 'CASCADE' })
  graphId!: string;

  @PrimaryColumn('text')
  editId!: string;

  @Column('integer')
  revision!: number;
}
