// Finds an installed Chrome or Chromium. The scripts compile this file alone, so it imports only from Node.
import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

// A headless shell is the same engine and starts faster. Edge is Chromium too, and every Windows has it.
const COMMANDS = [
  'chromium-headless-shell',
  'chrome-headless-shell',
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
  'chrome',
  'microsoft-edge',
];
const LINUX_FOLDERS = ['/usr/bin', '/usr/local/bin', '/opt/google/chrome', '/snap/bin'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_APPS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

/** Every path at which a browser may be, the most wanted first. */
export function browserPlaces(env = process.env, platform = process.platform): string[] {
  const { join, delimiter } = platform === 'win32' ? win32 : posix;
  const inFolders = (folders: (string | undefined)[], names: string[]): string[] =>
    folders.flatMap((folder) => (folder ? names.map((name) => join(folder, name)) : []));
  const path = (env.PATH ?? '').split(delimiter);
  if (platform === 'win32') {
    const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
    return [...inFolders(path, ['chrome.exe', 'chromium.exe']), ...WINDOWS_APPS.flatMap((a) => inFolders(roots, [a]))];
  }
  const apps = MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`);
  const usual =
    platform === 'darwin'
      ? inFolders(['/Applications', join(homedir(), 'Applications')], apps)
      : inFolders(LINUX_FOLDERS, COMMANDS);
  return [...inFolders(path, COMMANDS), ...usual];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The browser's path. Without one, Playwright falls back on a browser that it has downloaded itself. */
export function findBrowser(env = process.env): string | undefined {
  if (!env.CHROME_PATH) return browserPlaces(env).find(isFile);
  if (isFile(env.CHROME_PATH)) return env.CHROME_PATH;
  throw new Error(`CHROME_PATH is "${env.CHROME_PATH}", which is not a file. Set it to Chrome's program, or unset it.`);
}
