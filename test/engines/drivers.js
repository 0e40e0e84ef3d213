// Each driver starts a browser and gives { version, run(url, expression), close() }.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { launch, serve } from '../support/browser.js';

function find(setting, names, debianPackages) {
  const onPath = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const path = process.env[setting] ?? onPath.find(existsSync);
  if (path) return path;
  throw new Error(`${names[0]} is not on PATH. Set ${setting}, or on Debian run: apt-get install ${debianPackages}`);
}

async function tabDriver(browser) {
  const tab = await browser.newPage();
  const run = (url, expression) => tab.goto(url).then(() => tab.evaluate(expression));
  return { version: await browser.version(), run, close: () => browser.close() };
}

export function launchFirefox(extraPrefsFirefox) {
  const executablePath = find('FIREFOX_PATH', ['firefox-esr', 'firefox'], 'firefox-esr');
  return puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox, timeout: 120_000 });
}

const firefox = async (preferences) => tabDriver(await launchFirefox(preferences));

/** WebKitGTK speaks classic WebDriver, and has no headless mode. */
async function webkit() {
  const driver = find('WEBKIT_DRIVER_PATH', ['WebKitWebDriver'], 'webkit2gtk-driver');
  const xvfb = find('XVFB_RUN_PATH', ['xvfb-run'], 'xvfb xauth');
  const { origin, close: freePort } = await serve({});
  freePort();
  const args = ['-a', driver, '--host=127.0.0.1', `--port=${new URL(origin).port}`];
  // In a group of its own, so that the display, the driver and the browser end together.
  const child = spawn(xvfb, args, { detached: true, stdio: 'ignore' });
  const stop = () => child.exitCode === null && process.kill(-child.pid);
  const call = async (path, body, method = 'POST') => {
    const { value } = await (await fetch(origin + path, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };

  try {
    while (!(await fetch(`${origin}/status`).catch(() => false))) {
      if (child.exitCode !== null) throw new Error(`WebKitWebDriver ended with code ${child.exitCode}.`);
      await sleep(200);
    }
    const { sessionId, capabilities } = await call('/session', {
      capabilities: { alwaysMatch: { timeouts: { script: 170_000 } } },
    });
    const session = `/session/${sessionId}`;
    return {
      version: capabilities.browserVersion,
      run: async (url, expression) => {
        await call(`${session}/url`, { url });
        const execute = (code) => call(`${session}/execute/sync`, { script: `return ${code}`, args: [] });
        // The driver may answer before the page has loaded.
        while ((await execute('document.readyState')) !== 'complete') await sleep(50);
        return execute(expression);
      },
      close: () => call(session, undefined, 'DELETE').finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

export const DRIVERS = { chromium: async () => tabDriver(await launch()), firefox, webkit };
