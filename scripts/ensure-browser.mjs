// Makes sure that the tests have a Chrome or Chromium that starts: finds one, installs one, or says how to.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { findBrowser } from './find-browser.mjs';

const DOWNLOAD = 'npx playwright-core install chromium';
const LINUX_INSTALLS = [
  ['/usr/bin/apt-get', 'apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y chromium'],
  ['/usr/bin/dnf', 'dnf install -y chromium'],
  ['/usr/bin/pacman', 'pacman -S --noconfirm chromium'],
  ['/usr/bin/zypper', 'zypper --non-interactive install chromium'],
  ['/sbin/apk', 'apk add chromium'],
];

/** Why no browser starts; nothing if one does. */
async function fault() {
  try {
    const browser = await chromium.launch({ executablePath: findBrowser() });
    await browser.close();
    return undefined;
  } catch (error) {
    return error.message.split('\n')[0];
  }
}

function giveUp(message) {
  console.error(`\n${message}\n`);
  process.exit(1);
}

let cause = await fault();
if (cause && process.env.CHROME_PATH) giveUp(`The browser in CHROME_PATH does not start: ${cause}`);

const system = LINUX_INSTALLS.find(([manager]) => existsSync(manager))?.[1];
const isRoot = process.getuid?.() === 0;
for (const command of [isRoot && system, DOWNLOAD].filter(Boolean)) {
  if (!cause) break;
  console.log(`The tests need Chrome or Chromium. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit' });
  cause = await fault();
}

if (cause) {
  const byPlatform = { darwin: 'brew install --cask google-chrome', win32: 'winget install Google.Chrome' };
  const command = system ? `${isRoot ? '' : 'sudo '}sh -c '${system}'` : (byPlatform[process.platform] ?? DOWNLOAD);
  giveUp(`No Chrome or Chromium starts (${cause}).\nSet CHROME_PATH to one, or install it with:\n\n  ${command}`);
}
