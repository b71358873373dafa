import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const QUIET = '--disable-gpu --disable-quic --disable-background-networking --disable-component-update --disable-sync';

/** Opens a file in headless Chromium, and fails if using it gives an error or a request. */
export async function withPage(file, use) {
  const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath, args: QUIET.split(' ') });
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    const address = pathToFileURL(file).href;
    const faults = [];
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => request.url() !== address && faults.push(`asked for ${request.url()}`));
    await page.goto(address);
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
}
