/** The latest steps say most about those to come, and the first pays for starting up. */
const RECENT_STEPS = 30;

/** Guesses the time left from when the latest steps ended. */
export class Pace {
  private readonly times: number[] = [];

  /** Notes the end of a step, and gives the seconds that `left` more will take, once there is a basis. */
  step(left: number, now = performance.now()): number | undefined {
    const { times } = this;
    if (times.push(now) > RECENT_STEPS) times.shift();
    return times.length < 2 ? undefined : (left * (now - times[0])) / (times.length - 1) / 1000;
  }
}
