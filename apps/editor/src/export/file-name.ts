/** A name that any file system takes, with nothing in it that stands for a frame's number. */
export const fileNameOf = (name: string | undefined, fallback: string): string =>
  name?.replace(/[\p{Cc}\\/:*?"<>|#%]+/gu, '-').replace(/^[.\s]+|[.\s]+$/g, '') || fallback;
