const BASE64 = Buffer.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const COMMA = 44;
const SEMICOLON = 59;
const LONGEST_ENTRY = 24;

/**
 * Writes the `mappings` of a map with one source. A codec would need every entry as an array
 * first, which costs more than the rest of making the map.
 */
export class MappingsWriter {
  private bytes: Buffer;
  private length = 0;
  private isLineEmpty = true;
  private column = 0;
  private sourceLine = 0;
  private sourceColumn = 0;

  constructor(expectedLength: number) {
    this.bytes = Buffer.allocUnsafe(expectedLength + LONGEST_ENTRY);
  }

  add(column: number, sourceLine: number, sourceColumn: number): void {
    this.makeRoom();
    if (!this.isLineEmpty) this.bytes[this.length++] = COMMA;
    this.writeNumber(column - this.column);
    this.writeNumber(0);
    this.writeNumber(sourceLine - this.sourceLine);
    this.writeNumber(sourceColumn - this.sourceColumn);
    this.isLineEmpty = false;
    this.column = column;
    this.sourceLine = sourceLine;
    this.sourceColumn = sourceColumn;
  }

  endLine(): void {
    this.makeRoom();
    this.bytes[this.length++] = SEMICOLON;
    this.isLineEmpty = true;
    this.column = 0;
  }

  toString(): string {
    return this.bytes.toString("latin1", 0, this.length);
  }

  private makeRoom(): void {
    if (this.length + LONGEST_ENTRY <= this.bytes.length) return;
    this.bytes = Buffer.concat([this.bytes], 2 * this.bytes.length);
  }

  /** Five bits to a digit, lowest first, with the sign in the lowest bit. */
  private writeNumber(value: number): void {
    let rest = value < 0 ? (-value << 1) | 1 : value << 1;
    for (; rest > 31; rest >>>= 5) this.bytes[this.length++] = BASE64[(rest & 31) | 32] as number;
    this.bytes[this.length++] = BASE64[rest] as number;
  }
}
