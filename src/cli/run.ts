import { readFileSync } from 'node:fs';
import { SharedBrowser } from './browser';
import { convert } from './convert';
import { exportSettings, type ExportSettings } from './export-settings';
import { EXIT, Fatal, causeOf } from './failure';
import { readFlags, type Flags } from './flags';
import { HELP } from './help';
import { readInput } from './input';
import { writePdf } from './output';
import { Reporter } from './reporter';
import { withoutOrigin } from './site';
import { STANDARD, planTasks, type Task } from './tasks';

interface Batch {
  flags: Flags;
  settings: ExportSettings;
  browser: SharedBrowser;
  reporter: Reporter;
}

/** Runs the command, and gives its exit code. */
export async function run(args: string[]): Promise<number> {
  try {
    const { flags, inputs } = readFlags(args);
    if (!flags.help && !flags.version) return await runTasks(planTasks(inputs, flags), flags);
    process.stdout.write(flags.help ? HELP : `${version()}\n`);
    return EXIT.done;
  } catch (error) {
    if (!(error instanceof Fatal)) throw error;
    new Reporter().error('html2pdf-paged', error.message);
    return error.exitCode;
  }
}

function version(): string {
  return JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version;
}

async function runTasks(tasks: Task[], flags: Flags): Promise<number> {
  const browser = new SharedBrowser(flags);
  const batch = { flags, settings: exportSettings(flags), browser, reporter: new Reporter(flags.quiet) };
  const queue = tasks.values();
  let exitCode: number = EXIT.done;
  const work = async (): Promise<void> => {
    for (const task of queue) if (!(await runTask(task, batch))) exitCode = EXIT.inputFailed;
  };
  try {
    await Promise.all(tasks.slice(0, Math.ceil(Number(flags.jobs ?? 1))).map(work));
    return exitCode;
  } finally {
    await browser.close();
  }
}

/** Whether the PDF was written. */
async function runTask(task: Task, { flags, settings, browser, reporter }: Batch): Promise<boolean> {
  const name = task.input === STANDARD ? 'standard input' : task.input;
  const warnings = new Set<string>();
  const warn = (message: string): void => {
    if (!warnings.has(message)) reporter.warning(name, withoutOrigin(message));
    warnings.add(message);
  };
  try {
    const input = await readInput(task.input, flags);
    const progress = reporter.progress.bind(reporter, name);
    const pdf = await convert(await browser.get(), { input, flags, settings, warn, progress });
    if (flags.strict && warnings.size > 0) throw new Error('it gave a warning, and --strict is set.');
    await writePdf(task.output, pdf);
    reporter.done(name, task.output, pdf.length);
    return true;
  } catch (error) {
    if (error instanceof Fatal) throw error;
    reporter.error(name, withoutOrigin(causeOf(error)));
    return false;
  }
}
