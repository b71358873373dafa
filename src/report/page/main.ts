// The script of every page. It draws the plots, and ties them to the player if there is one.
import { Player } from './player.js';
import { Plot } from './plot.js';

const stage = document.getElementById('player');
const player = stage ? new Player(stage) : undefined;
const plots = Array.from(
  document.querySelectorAll<HTMLElement>('figure.plot'),
  (holder) => new Plot(holder, player && ((time) => player.seek(time))),
);
player?.start((time) => {
  for (const plot of plots) plot.mark(time);
});
