import { readFileSync } from 'node:fs';

const dataIn = (text) =>
  Array.from(text.matchAll(/<script type="application\/json">(.*?)<\/script>/g), ([, json]) => JSON.parse(json));

export const plotsIn = (file) => dataIn(readFileSync(file, 'utf8')).filter(({ curves }) => curves);

export const reelIn = (text) => dataIn(text).find(({ frames }) => frames);
