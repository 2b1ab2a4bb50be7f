import { UPLOAD_LIMITS } from '@meshwire/dataflow';

export interface DroppedFile {
  /** Its path within the drop, with forward slashes. */
  name: string;
  file: File;
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A browser hands over a folder a hundred entries at a time.
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (more.length === 0) return children;
    children.push(...more);
  }
}

/** All files of a drop, also those within folders, but no hidden ones. Call it before the event is over. */
export async function filesOf({ items }: DataTransfer): Promise<DroppedFile[]> {
  const tops = [...items].flatMap((item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? []);
  const found: DroppedFile[] = [];
  const visit = async (entry: FileSystemEntry | File, folder: string) => {
    const name = folder + entry.name;
    if (entry.name.startsWith('.')) return;
    if (entry instanceof File) found.push({ name, file: entry });
    else if (entry.isFile)
      found.push({ name, file: await new Promise((take, fail) => (entry as FileSystemFileEntry).file(take, fail)) });
    else for (const child of await childrenOf(entry as FileSystemDirectoryEntry)) await visit(child, `${name}/`);
    if (found.length > UPLOAD_LIMITS.files) {
      throw new Error(
        `At most ${UPLOAD_LIMITS.files.toLocaleString('en')} files can be dropped at once. Open them under Files, which makes no copy.`,
      );
    }
  };
  for (const top of tops) await visit(top, '');
  return found;
}
