import type { Progress } from '../job/events';

const PHASES = { copy: 'reading', layout: 'laying out', paint: 'painting', done: 'saving' };
const CLEAR_LINE = '\r\x1b[K';

/** All that the command says. It goes to standard error, since standard output may be the PDF. */
export class Reporter {
  private readonly terminal = process.stderr.isTTY;

  constructor(private readonly quiet = false) {}

  progress(name: string, { phase, page, pages, ratio }: Progress): void {
    if (!this.terminal || this.quiet) return;
    const line = `${Math.floor(ratio * 100)}% ${PHASES[phase]}${pages ? ` ${page}/${pages}` : ''} ${name}`;
    process.stderr.write(CLEAR_LINE + printable(line).slice(0, (process.stderr.columns || 80) - 1));
  }

  done(name: string, output: string, bytes: number): void {
    if (this.terminal && !this.quiet) this.print(`${name} → ${output} (${Math.ceil(bytes / 1000)} kB)`);
  }

  warning(name: string, message: string): void {
    if (!this.quiet) this.print(`${name}: warning: ${message}`);
  }

  error(name: string, message: string): void {
    this.print(`${name}: error: ${message}`);
  }

  private print(line: string): void {
    process.stderr.write(`${this.terminal ? CLEAR_LINE : ''}${printable(line)}\n`);
  }
}

/** Messages quote the document, which must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}
