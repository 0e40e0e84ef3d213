import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env.CHROME_PATH ?? onPath.find(existsSync);
}
