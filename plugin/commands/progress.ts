const LARGE_TREE = 100;

/** Shows on standard error how far a long job is: in place on a terminal, else a line at a time. */
export function showProgress(message: string): void {
  process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${message}` : `${message}\n`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
}

/** The files one by one, with a count if there are many. */
export function* withProgress<File>(activity: string, files: File[]): Generator<File> {
  const interval = process.stderr.isTTY ? 1 : Math.ceil(files.length / 10);
  for (const [index, file] of files.entries()) {
    if (files.length >= LARGE_TREE && index % interval === 0) {
      showProgress(`${activity} file ${index + 1} of ${files.length}`);
    }
    yield file;
  }
  clearProgress();
}
