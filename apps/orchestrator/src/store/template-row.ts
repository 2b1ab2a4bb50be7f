import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A saved template, or the copy of a built-in one that holds its thumbnail. */
@Entity('template')
export class TemplateRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  document!: string;

  @Column('text')
  created!: string;
}
