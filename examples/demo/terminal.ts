import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';
import { printable } from 'commandry';

/** Standard input and output, whether a person or a pipe is at the other end. */
export class Terminal {
  readonly interactive = process.stdin.isTTY && process.stdout.isTTY;
  private reader: Interface | undefined;

  /** Prints above the prompt. Chat comes from other people, so it cannot carry escapes. */
  print(line: string): void {
    if (this.reader?.terminal) {
      cursorTo(process.stdout, 0);
      clearLine(process.stdout, 0);
    }
    console.log(printable(line));
    if (this.reader?.terminal) this.reader.prompt(true);
  }

  /** The lines that are typed or piped in, until the input ends or Ctrl-C is pressed. */
  async *lines(): AsyncGenerator<string> {
    const reader = createInterface({
      input: process.stdin,
      ...(this.interactive && { output: process.stdout }),
      prompt: 'Steve> ',
    });
    this.reader = reader;
    reader.on('close', () => (this.reader = undefined));
    reader.on('SIGINT', () => process.emit('SIGINT'));
    if (this.interactive) reader.on('line', () => reader.prompt()).prompt();
    for await (const line of reader) if (line.trim() !== '') yield line.trim();
  }

  close(): void {
    if (this.reader?.terminal) console.log();
    this.reader?.close();
  }
}
