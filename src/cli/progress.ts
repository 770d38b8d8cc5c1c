import { say } from './terminal.js';

const BAR_CELLS = 24;
/** In a log, where the line cannot be redrawn, it is printed at most this often. */
const LOG_INTERVAL_MS = 10_000;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function progressLine(done: number, total: number, seconds: number): string {
  const cells = Math.floor((BAR_CELLS * done) / total);
  const bar = `[${'#'.repeat(cells).padEnd(BAR_CELLS, '-')}] ${done}/${total}`;
  if (done === 0) return bar;
  const perSecond = done / seconds;
  return `${bar}  ${(60 * perSecond).toFixed(1)} sheets/min  ${duration((total - done) / perSecond)} left`;
}

/** A bar at the foot of the terminal, with messages passing above it. */
export class ProgressBar {
  private done = 0;
  private total = 0;
  private began = Date.now();
  private logged = 0;
  private shown = false;

  plan(count: number): void {
    // A watched folder starts the count afresh after each lull.
    if (this.done === this.total) [this.done, this.total, this.began] = [0, 0, Date.now()];
    this.total += count;
    this.draw();
  }

  advance(): void {
    this.done++;
    this.draw();
  }

  say(message: string): void {
    this.clear();
    say(message);
    if (process.stderr.isTTY) this.draw();
  }

  clear(): void {
    if (this.shown) process.stderr.write('\r\x1b[K');
    this.shown = false;
  }

  private draw(): void {
    this.clear();
    if (this.done >= this.total) return;
    const line = progressLine(this.done, this.total, (Date.now() - this.began) / 1000);
    if (process.stderr.isTTY) {
      process.stderr.write(line.slice(0, (process.stderr.columns || 80) - 1));
      this.shown = true;
    } else if (this.done > 0 && Date.now() - this.logged > LOG_INTERVAL_MS) {
      say(line);
      this.logged = Date.now();
    }
  }
}
